package regimen.sampler.modes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import regimen.spec.Block;
import regimen.spec.Constraint;
import regimen.spec.State;

/**
 * The log distance to the boundary of each constraint that is no change of variables, averaged over
 * the parameters that it reads. The distances are found by bisection.
 *
 * <p>Added to a log density, it acts as the Jacobian of a log or logit map would. A maximum on the
 * boundary moves inside by about one standard deviation, where it has a curvature: for an
 * exponential law the normal approximation then has the right mean and variance, and 92% of the
 * mass. Not thread-safe.
 */
final class LogBarrier {
  private static final double LOG_FARTHEST = 35;
  private static final int BISECTIONS = 36;

  private final State scratch;
  private final List<Boundary> boundaries = new ArrayList<>();

  LogBarrier(SearchSpace space, State valid) {
    scratch = space.model().newState();
    scratch.copyFrom(valid);
    for (Constraint constraint : space.model().constraints()) {
      List<Block> read = new ArrayList<>(constraint.blocks());
      read.retainAll(space.moved());
      if (!constraint.isIncreasing() && !read.isEmpty()) {
        boundaries.add(new Boundary(constraint, Block.coordinates(read)));
      }
    }
  }

  boolean isEmpty() {
    return boundaries.isEmpty();
  }

  /** Its value at a state that meets the constraints. */
  double at(State state) {
    double sum = 0;
    for (Boundary boundary : boundaries) {
      sum += boundary.at(state);
    }
    return sum;
  }

  private final class Boundary {
    private final Constraint constraint;
    private final int[] coordinates;
    private final double[] last;
    private double value;

    Boundary(Constraint constraint, int[] coordinates) {
      this.constraint = constraint;
      this.coordinates = coordinates;
      last = new double[coordinates.length];
      Arrays.fill(last, Double.NaN);
    }

    double at(State state) {
      boolean moved = false;
      for (int i = 0; i < last.length; i++) {
        moved |= last[i] != state.get(coordinates[i]);
        last[i] = state.get(coordinates[i]);
        scratch.set(coordinates[i], last[i]);
      }
      if (moved) {
        value = 0;
        for (int i = 0; i < last.length; i++) {
          value += (logDistance(i, 1) + logDistance(i, -1)) / last.length;
          scratch.set(coordinates[i], last[i]);
        }
      }
      return value;
    }

    /** Zero if there is no boundary on that side. */
    private double logDistance(int i, int side) {
      if (holds(i, side * Math.exp(LOG_FARTHEST))) {
        return 0;
      }
      double inside = Math.exp(-LOG_FARTHEST);
      double outside = Math.exp(LOG_FARTHEST);
      for (int n = 0; n < BISECTIONS; n++) {
        double middle = Math.sqrt(inside * outside);
        if (holds(i, side * middle)) {
          inside = middle;
        } else {
          outside = middle;
        }
      }
      return Math.log(inside);
    }

    private boolean holds(int i, double shift) {
      scratch.set(coordinates[i], last[i] + shift);
      return constraint.holds().test(scratch);
    }
  }
}
