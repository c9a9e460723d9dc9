package regimen.language.law;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.language.syntax.Printer;
import regimen.spec.Interval;
import regimen.spec.ModelException;
import regimen.spec.prior.Distribution;
import regimen.spec.prior.Variates;

/** Given probabilities on 1, 2, and so on. */
final class Categorical implements Distribution {
  /** How far from one a sum of probabilities may lie. */
  static final double TOLERANCE = 1e-6;

  private final double[] p;

  Categorical(double[] p) {
    this.p = p.clone();
    if (!(Arrays.stream(p).allMatch(x -> x >= 0) && Math.abs(expect(k -> 1) - 1) < TOLERANCE)) {
      throw new ModelException(this + " needs probabilities that sum to one.");
    }
  }

  private double expect(DoubleUnaryOperator function) {
    double sum = 0;
    for (int k = 0; k < p.length; k++) {
      sum += p[k] * function.applyAsDouble(k + 1);
    }
    return sum;
  }

  @Override
  public double logDensity(double x) {
    return Math.log(expect(k -> k == x ? 1 : 0));
  }

  @Override
  public double cdf(double x) {
    return Math.min(1, expect(k -> k <= x ? 1 : 0));
  }

  @Override
  public Interval support() {
    return new Interval(1, p.length);
  }

  @Override
  public double draw(UniformRandomProvider random) {
    return Variates.categorical(p, p.length, random) + 1;
  }

  @Override
  public boolean isDiscrete() {
    return true;
  }

  @Override
  public double mean() {
    return expect(k -> k);
  }

  @Override
  public double variance() {
    double mean = mean();
    return expect(k -> (k - mean) * (k - mean));
  }

  @Override
  public String toString() {
    return Arrays.stream(p)
        .mapToObj(Printer::text)
        .collect(Collectors.joining(", ", "categorical([", "])"));
  }
}
