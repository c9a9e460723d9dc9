package regimen.sampler.kernel.hierarchy;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import regimen.sampler.kernel.Adaptation;
import regimen.spec.State;
import regimen.spec.Unconstrained;
import regimen.spec.capability.LocationScale;

/**
 * Standardises the children of one {@link Level} by an approximation of their law given their
 * parents (Kleppe 2019).
 *
 * <p>An element u, on the unconstrained scale, has a prior with location m and scale s. The data
 * are imitated by one normal observation y of precision p. With w = 1/(1 + p·s²), the element is u
 * = y + w·(m − y) + s·√w·z. At p = 0 that is the non-centred form, and for large p the centred one.
 * In between it is non-centred just where s is small, in the neck of the funnel.
 */
final class Rescaling {
  // The values of p·s² that are tried at a typical s: 0, then powers of 3 from 1/9.
  private static final int CANDIDATES = 12;
  // In units of deviance. Without it, noise would choose y where the data say next to nothing.
  private static final double PENALTY = 3;
  private static final double DOMINANCE = 5;

  final int size;
  private final State state;
  private final LocationScale prior;
  private final Unconstrained map;
  private final int offset;
  private final double[] precisions;
  private final double[] observations;
  private final double[] locations;
  private final double[] scales;
  private final double[] values;
  private final double[] work;
  private final double[] shiftedScales;
  // The log density's derivatives by each value, and by each location and scale with z held.
  private final double[] byValue;
  private final double[] byLocation;
  private final double[] byScale;

  /** The level's z lie in a point from {@code offset} on. */
  Rescaling(State state, Level level, int offset) {
    this.state = state;
    this.offset = offset;
    prior = state.factor(level.factor()).capability(LocationScale.class).orElseThrow();
    map = new Unconstrained(state.model(), level.children());
    size = map.dimension();
    precisions = new double[size];
    observations = new double[size];
    locations = new double[size];
    scales = new double[size];
    values = new double[size];
    work = new double[size];
    shiftedScales = new double[size];
    byValue = new double[size];
    byLocation = new double[size];
    byScale = new double[size];
  }

  /** Any valid numbers give an exact map, so those that the prior cannot give are made up. */
  private void ask(double[] someLocations, double[] someScales) {
    prior.locationsAndScales(state, someLocations, someScales);
    for (int i = 0; i < size; i++) {
      someLocations[i] = Double.isFinite(someLocations[i]) ? someLocations[i] : 0;
      someScales[i] = someScales[i] > 0 && Double.isFinite(someScales[i]) ? someScales[i] : 1;
    }
  }

  private double weight(int i) {
    return 1 / (1 + precisions[i] * scales[i] * scales[i]);
  }

  private double mean(int i) {
    return observations[i] + weight(i) * (locations[i] - observations[i]);
  }

  private double sd(int i) {
    return scales[i] * Math.sqrt(weight(i));
  }

  double read(double[] point) {
    ask(locations, scales);
    double logJacobian = map.read(state, values);
    for (int i = 0; i < size; i++) {
      point[offset + i] = (values[i] - mean(i)) / sd(i);
      logJacobian += Math.log(sd(i));
    }
    return logJacobian;
  }

  double write(double[] point) {
    ask(locations, scales);
    double logJacobian = 0;
    for (int i = 0; i < size; i++) {
      double sd = sd(i);
      values[i] = mean(i) + sd * point[offset + i];
      logJacobian += Math.log(sd);
    }
    return logJacobian + map.write(values, state);
  }

  /** After a read or a write: see {@link Unconstrained#stepsAt}. */
  void stepsAt(double[] steps, double[] byCoordinate) {
    for (int i = 0; i < size; i++) {
      work[i] = steps[offset + i] * sd(i);
    }
    map.stepsAt(state, work, byCoordinate);
  }

  /** After a read or a write: see {@link Unconstrained#pullBack}. */
  void pullBack(double[] gradient, double[] out) {
    map.pullBack(state, gradient, byValue);
    for (int i = 0; i < size; i++) {
      double w = weight(i);
      double meanByLogScale = -2 * w * (1 - w) * (locations[i] - observations[i]);
      out[offset + i] = byValue[i] * sd(i);
      byLocation[i] = byValue[i] * w;
      byScale[i] = (byValue[i] * (meanByLogScale + w * (values[i] - mean(i))) + w) / scales[i];
    }
  }

  /** After {@link #pullBack}: what a small move of a parent since then does through this level. */
  double change() {
    ask(work, shiftedScales);
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += byLocation[i] * (work[i] - locations[i]) + byScale[i] * (shiftedScales[i] - scales[i]);
    }
    return sum;
  }

  /** After {@link #pullBack}: the values, locations, scales and derivatives by the values. */
  double[][] observe() {
    return new double[][] {values.clone(), locations.clone(), scales.clone(), byValue.clone()};
  }

  /** Chooses each p and y by maximum likelihood, so that z depends least on the parents. */
  void fit(List<double[][]> draws) {
    for (int i = 0; i < size; i++) {
      int element = i;
      double[][] seen = new double[4][];
      Arrays.setAll(seen, k -> draws.stream().mapToDouble(draw -> draw[k][element]).toArray());
      fit(i, seen[0], seen[1], seen[2], seen[3]);
    }
  }

  private void fit(int i, double[] u, double[] m, double[] s, double[] slopes) {
    // Draws show the marginal spread. Given the other blocks, such as an intercept, the data may
    // pin the element much more tightly, and the derivatives show that. Quantiles ignore the neck.
    double curvature =
        Math.pow(StatUtils.percentile(Arrays.stream(slopes).map(Math::abs).toArray(), 68), 2);
    double ofPrior = Math.pow(StatUtils.percentile(s, 10), -2);
    double floor = curvature > DOMINANCE * ofPrior ? curvature : 0;
    double typical = Math.exp(Arrays.stream(s).map(Math::log).average().orElseThrow());
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < CANDIDATES; k++) {
      double p = floor + (k == 0 ? 0 : Math.pow(3, k - 3.0) / (typical * typical));
      double excess = 0;
      double share = 0;
      for (int n = 0; n < u.length; n++) {
        double w = 1 / (1 + p * s[n] * s[n]);
        excess += u[n] - w * m[n];
        share += 1 - w;
      }
      double y = p == 0 ? 0 : excess / share;
      double squares = 0;
      double deviance = k == 0 ? 0 : PENALTY;
      for (int n = 0; n < u.length; n++) {
        double w = 1 / (1 + p * s[n] * s[n]);
        double residual = u[n] - y - w * (m[n] - y);
        squares += residual * residual / (w * s[n] * s[n]);
        deviance += Math.log(w * s[n] * s[n]);
      }
      // The metric absorbs any constant factor of the variance, so that is left free.
      deviance += u.length * Math.log(squares);
      if (deviance < least) {
        least = deviance;
        precisions[i] = p;
        observations[i] = y;
      }
    }
  }

  void checkpoint(Adaptation adaptation) {
    adaptation.keep(precisions);
    adaptation.keep(observations);
  }
}
