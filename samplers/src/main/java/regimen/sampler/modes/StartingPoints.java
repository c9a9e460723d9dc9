package regimen.sampler.modes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ListSampler;
import regimen.spec.Block;
import regimen.spec.Constraint;
import regimen.spec.Prior;
import regimen.spec.State;
import regimen.spec.Unconstrained;

/** Dispersed points from which to climb. They come from the priors, so units do not matter. */
final class StartingPoints {
  private static final int POOL = 48;
  private static final int ATTEMPTS_FOR_EACH = 100;
  private static final int ATTEMPTS_FOR_START = 10;
  // The prior probability beyond a start at which one coordinate is held.
  private static final double TAIL = 0.06;
  private static final int MIXED = 4;
  private static final double MIXED_SHARE = 0.4;
  private static final int SCAN_STEPS = 8;
  private static final int MOST_SCAN_STEPS = 1024;
  private static final int SCANNED_PEAKS = 8;

  private final UniformRandomProvider random;
  private final List<double[]> pool = new ArrayList<>();
  // Each coordinate's values in the pool, in order.
  private final double[][] sorted;
  private final double[] spreads;

  /** Draws the pool from the priors, and adds a valid point to it. */
  StartingPoints(SearchSpace space, State valid, UniformRandomProvider random) {
    this.random = random;
    State state = space.model().newState();
    state.copyFrom(valid);
    Unconstrained map = space.map();
    List<Prior> priors = new ArrayList<>();
    for (int f = 0; f < space.model().priors().size(); f++) {
      Prior prior = (Prior) state.factor(f);
      if (prior.targets().stream()
          .noneMatch(b -> b.kind() == Block.Kind.PATH || space.held().contains(b))) {
        priors.add(prior);
      }
    }
    offer(map, state);
    for (int n = 0; n < POOL * ATTEMPTS_FOR_EACH && pool.size() < POOL; n++) {
      boolean allowed = true;
      for (Prior prior : priors) {
        allowed = allowed && prior.start(state, random);
      }
      for (Constraint constraint : space.model().constraints()) {
        allowed = allowed && constraint.holds().test(state);
      }
      if (allowed) {
        offer(map, state);
      }
    }
    sorted = new double[map.dimension()][pool.size()];
    spreads = new double[map.dimension()];
    for (int i = 0; i < spreads.length && !pool.isEmpty(); i++) {
      for (int n = 0; n < pool.size(); n++) {
        sorted[i][n] = pool.get(n)[i];
      }
      Arrays.sort(sorted[i]);
      double quartiles = quantile(i, 0.75) - quantile(i, 0.25);
      spreads[i] = quartiles > 0 ? quartiles : 1;
    }
  }

  private void offer(Unconstrained map, State state) {
    double[] point = new double[map.dimension()];
    if (Double.isFinite(map.read(state, point))) {
      pool.add(point);
    }
  }

  /** The interquartile range of each coordinate's prior. */
  double[] spreads() {
    return spreads;
  }

  /** The highest of some draws from the priors. */
  Start best(MarginalPosterior posterior, int draws) {
    double[] best = new double[spreads.length];
    double highest = Double.NEGATIVE_INFINITY;
    for (int n = 0; n < pool.size() && (n < draws || highest == Double.NEGATIVE_INFINITY); n++) {
      double density = posterior.logDensity(pool.get(n));
      best = density > highest ? pool.get(n) : best;
      highest = Math.max(highest, density);
    }
    return Start.at(best);
  }

  /**
   * The starts of one round, counted from zero, which set out from a known maximum. Later rounds
   * have more of them, and finer scans. They are shuffled, since a round may be cut short.
   */
  List<Start> around(MarginalPosterior posterior, Maximum known, int round) {
    List<Start> starts = new ArrayList<>();
    for (int i = 0; i < spreads.length; i++) {
      double tail = (round % 2 == 0 ? TAIL : 3 * TAIL) * (0.5 + random.nextDouble());
      starts.add(new Start(shifted(posterior, known, i, quantile(i, tail)), false, i));
      starts.add(new Start(shifted(posterior, known, i, quantile(i, 1 - tail)), false, i));
    }
    for (int n = 0; n < (round == 0 ? MIXED : 2 * MIXED); n++) {
      starts.add(new Start(mixed(posterior, known.point(), MIXED_SHARE), true, -1));
      if (n % 2 == 0) {
        starts.add(Start.at(mixed(posterior, known.point(), 1)));
      }
    }
    ListSampler.shuffle(random, starts);
    int steps = Math.min(MOST_SCAN_STEPS, SCAN_STEPS << (2 * round));
    List<double[]> peaks = scanned(posterior, known, steps);
    for (int n = 0; n < Math.min(peaks.size(), SCANNED_PEAKS); n++) {
      starts.add(n, Start.at(peaks.get(n)));
    }
    return starts;
  }

  /** A known maximum with one coordinate moved to a value, or as near it as there is mass. */
  private static double[] shifted(MarginalPosterior posterior, Maximum known, int i, double value) {
    double[] point = known.point().clone();
    point[i] = value;
    for (int n = 0; n < ATTEMPTS_FOR_START; n++) {
      if (posterior.logDensity(point) > Double.NEGATIVE_INFINITY) {
        break;
      }
      point[i] = (2 * point[i] + known.point()[i]) / 3;
    }
    return point;
  }

  /** A known point with each coordinate, by some chance, replaced by a draw from its prior. */
  private double[] mixed(MarginalPosterior posterior, double[] known, double chance) {
    double[] point = known;
    for (int n = 0; n < ATTEMPTS_FOR_START; n++) {
      double[] drawn = pool.get(random.nextInt(pool.size()));
      int certain = random.nextInt(known.length);
      point = known.clone();
      for (int i = 0; i < point.length; i++) {
        point[i] = i == certain || random.nextDouble() < chance ? drawn[i] : known[i];
      }
      if (posterior.logDensity(point) > Double.NEGATIVE_INFINITY) {
        break;
      }
    }
    return point;
  }

  /**
   * The other peaks that show when one coordinate at a time runs through quantiles of its prior,
   * highest first. These find what has a narrow basin, such as a frequency.
   */
  private List<double[]> scanned(MarginalPosterior posterior, Maximum known, int steps) {
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Peak(double[] point, double height) {}
    List<Peak> peaks = new ArrayList<>();
    for (int i = 0; i < spreads.length; i++) {
      double[] places = new double[steps + 1];
      double offset = random.nextDouble();
      for (int s = 0; s < steps; s++) {
        places[s] = quantile(i, (s + offset) / steps);
      }
      places[steps] = known.point()[i];
      Arrays.sort(places);
      double[][] line = new double[places.length][];
      double[] heights = new double[places.length + 2];
      Arrays.fill(heights, Double.NEGATIVE_INFINITY);
      for (int s = 0; s < places.length; s++) {
        line[s] = known.point().clone();
        line[s][i] = places[s];
        heights[s + 1] = posterior.logDensity(line[s]);
      }
      for (int s = 0; s < places.length; s++) {
        if (heights[s + 1] > Math.max(heights[s], heights[s + 2])
            && Math.abs(places[s] - known.point()[i]) > 2 * known.widths()[i]) {
          peaks.add(new Peak(line[s], heights[s + 1]));
        }
      }
    }
    peaks.sort(Comparator.comparingDouble(peak -> -peak.height()));
    return peaks.stream().map(Peak::point).toList();
  }

  /** Linear between the pool's values, and a little beyond the outermost. */
  private double quantile(int i, double probability) {
    double[] values = sorted[i];
    int last = values.length - 1;
    double place = probability * (last + 2) - 1;
    if (place <= 0 || place >= last) {
      return place <= 0
          ? values[0] + place * spreads[i]
          : values[last] + (place - last) * spreads[i];
    }
    int below = (int) place;
    return values[below] + (place - below) * (values[below + 1] - values[below]);
  }
}
