package regimen.likelihood.regime;

import static org.apache.commons.math3.special.Beta.logBeta;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.apache.commons.math3.util.MathArrays;
import regimen.spec.Block;
import regimen.spec.Model;
import regimen.spec.ModelException;
import regimen.spec.capability.IndependentLaw;
import regimen.spec.prior.Beta;
import regimen.spec.prior.Distribution;

/**
 * The prior probability that Chib's chain has its breaks within the sample and meets the minimum
 * duration. With the staying probabilities integrated out, the durations are independent, so their
 * sum has the convolution of their laws.
 */
final class ChibMass {
  private ChibMass() {}

  /** Its log for no break, one, and so on. */
  static double[] byBreaks(Model model, List<Block> stay, int rows, int minDuration) {
    double[] logMasses = new double[stay.size() + 1];
    // The law of the latest break's place, given that the breaks so far are admissible.
    double[] place = new double[rows - minDuration + 1];
    place[0] = 1;
    for (int j = 0; j < stay.size(); j++) {
      double[] durations = new double[place.length];
      IntToDoubleFunction logChance = logChance(model, stay.get(j));
      double first = logChance.applyAsDouble(minDuration);
      for (int length = minDuration; length < place.length; length++) {
        durations[length] = Math.exp(logChance.applyAsDouble(length) - first);
      }
      place = convolution(place, durations);
      double total = Arrays.stream(place).sum();
      place = MathArrays.scale(1 / total, place);
      logMasses[j + 1] = logMasses[j] + first + Math.log(total);
    }
    return logMasses;
  }

  /** The log probability that a regime lasts so many rows. */
  private static IntToDoubleFunction logChance(Model model, Block stay) {
    if (model.isFixed(stay)) {
      double p = model.newState().get(stay);
      return length -> (length - 1) * Math.log(p) + Math.log1p(-p);
    }
    Distribution law =
        model.priorOf(stay).capability(IndependentLaw.class).map(IndependentLaw::law).orElse(null);
    if (!(law instanceof Beta beta)) {
      throw new ModelException(
          "With a sampled count, %s takes a number, or a beta law of two numbers.".formatted(stay));
    }
    double[] shapes = beta.weights();
    return length -> logBeta(shapes[0] + length - 1, shapes[1] + 1) - logBeta(shapes[0], shapes[1]);
  }

  /** As many terms as either sequence has. */
  private static double[] convolution(double[] first, double[] second) {
    int size = 4 * Integer.highestOneBit(first.length);
    FastFourierTransformer fft = new FastFourierTransformer(DftNormalization.STANDARD);
    Complex[] a = fft.transform(Arrays.copyOf(first, size), TransformType.FORWARD);
    Complex[] b = fft.transform(Arrays.copyOf(second, size), TransformType.FORWARD);
    Arrays.setAll(a, k -> a[k].multiply(b[k]));
    return Arrays.stream(fft.transform(a, TransformType.INVERSE))
        .limit(first.length)
        .mapToDouble(Complex::getReal)
        .toArray();
  }
}
