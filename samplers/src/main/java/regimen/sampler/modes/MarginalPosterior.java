package regimen.sampler.modes;

import java.util.concurrent.CancellationException;
import regimen.sampler.kernel.Target;
import regimen.spec.State;
import regimen.spec.Unconstrained;
import regimen.spec.capability.Gradient;

/**
 * The log posterior of a {@link SearchSpace} on the unconstrained scale, up to a constant. Each
 * thread needs its own.
 */
final class MarginalPosterior {
  // Finite differences span this many conditional standard deviations.
  private static final double SPAN = 1e-3;

  private final SearchSpace space;
  private final State state;
  private final Target target;
  private final Unconstrained map;
  private final LogBarrier barrier;
  private final int[] factors;
  private int evaluations;

  /** A copy of a state at a valid point serves as its workspace. */
  MarginalPosterior(SearchSpace space, State valid) {
    this.space = space;
    state = space.model().newState();
    state.copyFrom(valid);
    target = space.target(state);
    map = space.map();
    barrier = new LogBarrier(space, valid);
    factors = space.model().factorsOf(space.moved());
  }

  int dimension() {
    return map.dimension();
  }

  /** The densities and gradients computed so far. */
  int evaluations() {
    return evaluations;
  }

  /** The state at the point that was last evaluated. */
  State state() {
    return state;
  }

  double logDensity(double[] point) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("The search for modes was stopped.");
    }
    for (double x : point) {
      if (!Double.isFinite(x)) {
        return Double.NEGATIVE_INFINITY;
      }
    }
    evaluations++;
    double sum = map.write(point, state);
    sum += Double.isFinite(sum) ? target.logDensity() : 0;
    return Double.isFinite(sum) ? sum : Double.NEGATIVE_INFINITY;
  }

  /** The log density on the parameters' own scale, which is how people see it. */
  double logNaturalDensity(double[] point) {
    double density = logDensity(point);
    return density > Double.NEGATIVE_INFINITY ? density - map.write(point, state) : density;
  }

  /** What is maximised: the log density with the {@link LogBarrier}. */
  double objective(double[] point) {
    double density = logDensity(point);
    return density > Double.NEGATIVE_INFINITY ? density + barrier.at(state) : density;
  }

  /** The objective with one coordinate shifted. */
  double beside(double[] point, int i, double shift) {
    double[] shifted = point.clone();
    shifted[i] += shift;
    return objective(shifted);
  }

  /**
   * The objective's gradient at a point where it has a finite value.
   *
   * @param widths roughly each coordinate's standard deviation given the others
   */
  double[] gradient(double[] point, double value, double[] widths) {
    double[] gradient = new double[point.length];
    if (space.hasGradient()) {
      exactGradient(point, widths, gradient);
    }
    for (int i = 0; i < point.length; i++) {
      double step = SPAN * widths[i];
      if (!space.hasGradient()) {
        gradient[i] = (beside(point, i, step) - value) / step;
      }
      if (!Double.isFinite(gradient[i])) {
        double backward = (value - beside(point, i, -step)) / step;
        gradient[i] = Double.isFinite(backward) ? Math.min(0, backward) : 0;
      }
    }
    return gradient;
  }

  private void exactGradient(double[] point, double[] widths, double[] gradient) {
    evaluations++;
    map.write(point, state);
    double[] byCoordinate = new double[state.coordinates().length];
    for (int f : factors) {
      Gradient offered = state.factor(f).capability(Gradient.class).orElse(null);
      if (offered != null) {
        offered.addGradient(state, 1, byCoordinate);
      }
    }
    map.pullBack(state, byCoordinate, gradient);
    double here = barrier.at(state);
    for (int i = 0; i < point.length && !barrier.isEmpty(); i++) {
      double[] shifted = point.clone();
      shifted[i] += SPAN * widths[i];
      map.write(shifted, state);
      gradient[i] += (barrier.at(state) - here) / (SPAN * widths[i]);
    }
  }
}
