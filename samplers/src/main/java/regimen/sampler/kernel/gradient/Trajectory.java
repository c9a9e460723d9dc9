package regimen.sampler.kernel.gradient;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import regimen.spec.prior.Variates;

/**
 * One transition of the multinomial no-U-turn sampler (Hoffman and Gelman 2014; Betancourt 2017).
 * The trajectory doubles, forwards or backwards at random, until it or a part of it turns back.
 * Momenta are standard normal, in the space that the {@link Metric} whitens.
 */
final class Trajectory {

  private static final double DIVERGENT_ERROR = 1000;

  private final SmoothDensity density;
  private final double[] work;
  private final End[] ends = new End[2];
  private final Tree whole;
  // For each depth, the later half of a tree that is one deeper.
  private final Tree[] halves = new Tree[Nuts.MAX_DEPTH];
  private Metric metric;
  private double startEnergy;
  private double acceptanceSum;
  private int steps;
  private int depth;
  private boolean divergent;

  Trajectory(SmoothDensity density) {
    this.density = density;
    work = new double[density.map.dimension()];
    metric = new Metric(work.length);
    Arrays.setAll(ends, side -> new End());
    Arrays.setAll(halves, d -> new Tree());
    whole = new Tree();
  }

  Metric metric() {
    return metric;
  }

  void use(Metric learned) {
    metric = learned;
    density.setScales(learned.scales);
  }

  /**
   * Simulates from the state, which it leaves anywhere.
   *
   * @return the point that was drawn, or null if that is the start
   */
  double @Nullable [] draw(double stepSize, int maxDepth, UniformRandomProvider random) {
    acceptanceSum = 0;
    steps = 0;
    depth = 0;
    startEnergy = ends[0].start(random);
    divergent = !Double.isFinite(startEnergy);
    ends[1].copy(ends[0]);
    whole.reset(ends[0], startEnergy);
    boolean moved = false;
    boolean growing = !divergent;
    for (int side = 0; growing && depth < maxDepth; depth++) {
      if (random.nextBoolean()) {
        side = 1 - side;
        whole.reverse();
      }
      Tree added = halves[depth];
      if (!build(ends[side], side == 0 ? stepSize : -stepSize, depth, added, random)) {
        break;
      }
      // Favouring the new half carries the draw further from the start.
      boolean take = -Variates.exponential(random) < added.logWeight - whole.logWeight;
      moved |= take;
      growing = whole.append(added, take);
    }
    return moved ? whole.point : null;
  }

  /** The last draw's {@link regimen.spec.Draws#NUTS_COLUMNS}. */
  void statistics(double stepSize, double[] out) {
    out[0] = acceptance();
    out[1] = stepSize;
    out[2] = depth;
    out[3] = steps;
    out[4] = divergent ? 1 : 0;
    out[5] = whole.energy;
  }

  boolean isDivergent() {
    return divergent;
  }

  /** The mean of the Metropolis probabilities of the last trajectory's points. */
  double acceptance() {
    return acceptanceSum / Math.max(1, steps);
  }

  /**
   * The largest rise in energy over a few steps from the state, which it leaves anywhere. A fall is
   * no fault: far out in the tails, every stable step size gives a vast one.
   */
  double error(double stepSize, int count, UniformRandomProvider random) {
    double start = ends[0].start(random);
    double error = 0;
    for (int n = 0; n < count && error < DIVERGENT_ERROR; n++) {
      double change = ends[0].leapfrog(stepSize) - start;
      error = Double.isNaN(change) ? Double.POSITIVE_INFINITY : Math.max(error, change);
    }
    return error;
  }

  /** Takes 2^level steps from an end. False if they turn back, diverge or meet a constraint. */
  private boolean build(End end, double step, int level, Tree tree, UniformRandomProvider random) {
    if (level == 0) {
      double energy = end.leapfrog(step);
      boolean valid = energy - startEnergy < DIVERGENT_ERROR;
      // A constraint is no fault of the step size, unless the very first step meets it.
      boolean walled = density.isWalled();
      divergent = !valid && !walled;
      acceptanceSum += valid ? Math.min(1, Math.exp(startEnergy - energy)) : 0;
      acceptanceSum += walled ? acceptance() : 0;
      steps++;
      tree.reset(end, energy);
      return valid;
    }
    Tree later = halves[level - 1];
    if (!build(end, step, level - 1, tree, random) || !build(end, step, level - 1, later, random)) {
      return false;
    }
    double odds = Math.exp(tree.logWeight - later.logWeight);
    return tree.append(later, random.nextDouble() * (1 + odds) < 1);
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += a[k] * b[k];
    }
    return sum;
  }

  static void add(double weight, double[] term, double[] sum) {
    for (int k = 0; k < sum.length; k++) {
      sum[k] += weight * term[k];
    }
  }

  private static void copy(double[] from, double[] to) {
    System.arraycopy(from, 0, to, 0, to.length);
  }

  /** One end of the trajectory. Its methods return the energy there. */
  private final class End {
    final double[] point = new double[work.length];
    final double[] momentum = new double[work.length];
    final double[] force = new double[work.length];

    double start(UniformRandomProvider random) {
      double logDensity = density.here(point, force);
      metric.force(force);
      for (int k = 0; k < momentum.length; k++) {
        momentum[k] = Variates.normal(random);
      }
      return 0.5 * dot(momentum, momentum) - logDensity;
    }

    double leapfrog(double step) {
      add(0.5 * step, force, momentum);
      metric.velocity(momentum, work);
      add(step, work, point);
      double logDensity = density.at(point, force);
      metric.force(force);
      add(0.5 * step, force, momentum);
      return 0.5 * dot(momentum, momentum) - logDensity;
    }

    void copy(End other) {
      Trajectory.copy(other.point, point);
      Trajectory.copy(other.momentum, momentum);
      Trajectory.copy(other.force, force);
    }
  }

  /** Successive points: their first, last and summed momenta, their weight, and one drawn by it. */
  private final class Tree {
    double[] first = new double[work.length];
    double[] last = new double[work.length];
    final double[] sum = new double[work.length];
    final double[] point = new double[work.length];
    double energy;
    double logWeight;

    void reset(End end, double itsEnergy) {
      copy(end.momentum, first);
      copy(end.momentum, last);
      copy(end.momentum, sum);
      copy(end.point, point);
      energy = itsEnergy;
      logWeight = startEnergy - itsEnergy;
    }

    void reverse() {
      double[] spare = first;
      first = last;
      last = spare;
    }

    /** Joins the tree that follows. False if the two turn back, as a whole or across their seam. */
    boolean append(Tree next, boolean takeItsDraw) {
      if (takeItsDraw) {
        copy(next.point, point);
        energy = next.energy;
      }
      double gap = Math.abs(logWeight - next.logWeight);
      logWeight = Math.max(logWeight, next.logWeight) + Math.log1p(Math.exp(-gap));
      boolean onward =
          advances(sum, next.sum, first, next.last)
              && advances(sum, next.first, first, next.first)
              && advances(last, next.sum, last, next.last);
      add(1, next.sum, sum);
      copy(next.last, last);
      return onward;
    }

    private boolean advances(double[] part, double[] rest, double[] from, double[] to) {
      return dot(part, from) + dot(rest, from) > 0 && dot(part, to) + dot(rest, to) > 0;
    }
  }
}
