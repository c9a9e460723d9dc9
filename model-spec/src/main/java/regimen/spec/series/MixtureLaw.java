package regimen.spec.series;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Interval;
import regimen.spec.prior.Distribution;
import regimen.spec.prior.Variates;

/** A weighted average of laws, such as a predictive law with its latent states summed out. */
public final class MixtureLaw implements Distribution {
  private final List<Distribution> laws;
  private final double[] weights;
  private final double total;

  /** The weights need not sum to one. */
  public MixtureLaw(List<Distribution> laws, double[] weights) {
    this.laws = List.copyOf(laws);
    this.weights = weights.clone();
    total = Arrays.stream(weights).sum();
  }

  /** The number of components. */
  public int size() {
    return weights.length;
  }

  @Override
  public double logDensity(double x) {
    double[] logs = laws.stream().mapToDouble(law -> law.logDensity(x)).toArray();
    double peak = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < logs.length; i++) {
      peak = weights[i] > 0 ? Math.max(peak, logs[i]) : peak;
    }
    double shift = peak;
    return Double.isFinite(peak) ? peak + Math.log(average(i -> Math.exp(logs[i] - shift))) : peak;
  }

  @Override
  public double cdf(double x) {
    return average(i -> laws.get(i).cdf(x));
  }

  @Override
  public double mean() {
    return average(i -> laws.get(i).mean());
  }

  @Override
  public double variance() {
    double mean = mean();
    return average(i -> laws.get(i).variance() + Math.pow(laws.get(i).mean() - mean, 2));
  }

  @Override
  public Interval support() {
    return new Interval(
        laws.stream().mapToDouble(law -> law.support().lower()).min().orElseThrow(),
        laws.stream().mapToDouble(law -> law.support().upper()).max().orElseThrow());
  }

  @Override
  public boolean isDiscrete() {
    return laws.get(0).isDiscrete();
  }

  @Override
  public double draw(UniformRandomProvider random) {
    return laws.get(Variates.categorical(weights, weights.length, random)).draw(random);
  }

  private double average(IntToDoubleFunction term) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] > 0 ? weights[i] * term.applyAsDouble(i) : 0;
    }
    return sum / total;
  }
}
