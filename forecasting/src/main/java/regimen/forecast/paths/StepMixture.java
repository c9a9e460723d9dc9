package regimen.forecast.paths;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Interval;
import regimen.spec.prior.Distribution;
import regimen.spec.series.MixtureLaw;

/**
 * The average, over simulated paths, of the law of one step given the path before it. That is the
 * predictive distribution with the last shock integrated out exactly.
 */
public final class StepMixture {
  private StepMixture() {}

  /** Equal neighbours make one component: at the first step, that is all the paths of a draw. */
  public static MixtureLaw of(Distribution[] laws) {
    List<Distribution> distinct = new ArrayList<>();
    double[] weights = new double[laws.length];
    for (int p = 0; p < laws.length; p++) {
      if (p == 0 || !laws[p].equals(laws[p - 1])) {
        distinct.add(laws[p]);
      }
      weights[distinct.size() - 1]++;
    }
    return new MixtureLaw(distinct, Arrays.copyOf(weights, distinct.size()));
  }

  /** The same for the step's value plus each path's sum of its earlier ones. */
  public static MixtureLaw of(Distribution[] laws, double[] earlier) {
    Distribution[] shifted = new Distribution[laws.length];
    Arrays.setAll(shifted, p -> new Shifted(laws[p], earlier[p]));
    return of(shifted);
  }

  private record Shifted(Distribution law, double shift) implements Distribution {
    @Override
    public double logDensity(double x) {
      return law.logDensity(x - shift);
    }

    @Override
    public double cdf(double x) {
      return law.cdf(x - shift);
    }

    @Override
    public Interval support() {
      return new Interval(law.support().lower() + shift, law.support().upper() + shift);
    }

    @Override
    public double draw(UniformRandomProvider random) {
      return law.draw(random) + shift;
    }

    @Override
    public boolean isDiscrete() {
      return law.isDiscrete();
    }

    @Override
    public double mean() {
      return law.mean() + shift;
    }

    @Override
    public double variance() {
      return law.variance();
    }
  }
}
