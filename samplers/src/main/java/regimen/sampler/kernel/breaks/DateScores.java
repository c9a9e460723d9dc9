package regimen.sampler.kernel.breaks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.CutLattice;

/**
 * Break dates as normal scores under a law that is fitted to their draws (Rosenblatt 1952): any
 * sampled count, then each date given the one before it and the number still to come. Jagged and
 * multimodal dates become nearly standard normal. A date that does not occur has a standard normal
 * score, so the dimension does not change with the count. Immutable.
 */
final class DateScores {
  private static final int LEAST_IN_GROUP = 40;
  private static final int MOST_GROUPS = 24;
  // Each draw is spread evenly over so many rows on both sides, with these shares.
  private static final int[] BLURS = {0, 3, 15, 80};
  private static final double[] BLUR_SHARES = {0.4, 0.3, 0.2, 0.1};
  private static final double DURATION_SHARE = 0.2;
  private static final double FLAT_SHARE = 0.04;

  private final Segmentation segmentation;
  // Entry k is the weight of fewer than k breaks.
  private final double[] fewerBreaks;
  // By the number of breaks to come, then by the least edge before them among a group of draws.
  private final List<NavigableMap<Integer, Group>> groups = new ArrayList<>();

  /** Where the next break fell in some draws, and how long after the one before. */
  private record Group(Sample dates, Sample durations) {}

  DateScores(Segmentation segmentation, List<int[]> draws) {
    this.segmentation = segmentation;
    fewerBreaks = new double[segmentation.regimes() + 1];
    draws.forEach(edges -> fewerBreaks[segmentation.breaks(edges) + 1]++);
    for (int k = 1; k < fewerBreaks.length; k++) {
      fewerBreaks[k] += fewerBreaks[k - 1] + 1;
    }
    IntStream.range(0, segmentation.regimes()).forEach(left -> groups.add(grouped(draws, left)));
  }

  private NavigableMap<Integer, Group> grouped(List<int[]> draws, int left) {
    List<int[]> steps = new ArrayList<>();
    for (int[] edges : draws) {
      int before = segmentation.breaks(edges) - left;
      if (left > 0 && before >= 0) {
        steps.add(new int[] {edges[before], edges[before + 1]});
      }
    }
    steps.sort(Comparator.comparingInt(step -> step[0]));
    NavigableMap<Integer, Group> found = new TreeMap<>();
    int size = Math.max(LEAST_IN_GROUP, steps.size() / MOST_GROUPS);
    for (int from = 0, to; from < steps.size(); from = to) {
      to = from + 2 * size > steps.size() ? steps.size() : from + size;
      while (to < steps.size() && steps.get(to)[0] == steps.get(to - 1)[0]) {
        to++;
      }
      List<int[]> some = steps.subList(from, to);
      found.put(
          from == 0 ? 0 : some.get(0)[0],
          new Group(
              new Sample(some.stream().mapToInt(step -> step[1])),
              new Sample(some.stream().mapToInt(step -> step[1] - step[0]))));
    }
    return found;
  }

  int dimension() {
    return segmentation.blocks().size();
  }

  /**
   * Puts the scores of some edges in a point, from an offset on, and returns the log Jacobian
   * there.
   */
  double read(int[] edges, UniformRandomProvider random, double[] point, int offset) {
    double logJacobian = 0;
    int breaks = segmentation.breaks(edges);
    for (int i = 0; i < dimension(); i++) {
      Law law = law(i, edges, breaks);
      int value = i + 1 < segmentation.regimes() ? edges[i + 1] : breaks;
      double level = law.below(value) + random.nextDouble() * law.mass(value);
      point[offset + i] = Math.sqrt(2) * Erf.erfInv(2 * level - 1);
      logJacobian += law.logJacobian(value, point[offset + i]);
    }
    return logJacobian;
  }

  /** Fills in the edges that a point stands for, and returns the log Jacobian there. */
  double write(double[] point, int offset, int[] edges) {
    int dates = segmentation.regimes() - 1;
    int breaks = dates;
    double logJacobian = 0;
    if (segmentation.isCountSampled()) {
      Law law = law(dates, edges, breaks);
      breaks = law.at(point[offset + dates]);
      logJacobian += law.logJacobian(breaks, point[offset + dates]);
    }
    for (int i = 0; i < dates; i++) {
      Law law = law(i, edges, breaks);
      edges[i + 1] = law.at(point[offset + i]);
      logJacobian += law.logJacobian(edges[i + 1], point[offset + i]);
    }
    edges[dates + 1] = segmentation.rows();
    return logJacobian;
  }

  /** The law of a date given the edges before it; after the dates, that of the breaks' number. */
  private Law law(int date, int[] edges, int breaks) {
    int rows = segmentation.rows();
    if (date + 1 == segmentation.regimes()) {
      return new Law(k -> fewerBreaks[k], 0, segmentation.regimes());
    }
    if (date >= breaks) {
      return new Law(p -> p, rows, rows + 1);
    }
    int least = segmentation.law().minDuration();
    int before = edges[date];
    Map.Entry<Integer, Group> group = groups.get(breaks - date).floorEntry(before);
    return new Law(
        p ->
            FLAT_SHARE * p / rows
                + (group == null
                    ? 0
                    : (1 - DURATION_SHARE) * group.getValue().dates().below(p)
                        + DURATION_SHARE * group.getValue().durations().below(p - before)),
        before + least,
        rows - (breaks - date) * least + 1);
  }

  /** A law on the whole numbers of a range, from the weight below each. */
  private record Law(IntToDoubleFunction weight, int from, int to) {
    private double total() {
      return weight.applyAsDouble(to) - weight.applyAsDouble(from);
    }

    double below(int value) {
      return (weight.applyAsDouble(value) - weight.applyAsDouble(from)) / total();
    }

    double mass(int value) {
      return (weight.applyAsDouble(value + 1) - weight.applyAsDouble(value)) / total();
    }

    int at(double score) {
      double level = weight.applyAsDouble(from) + total() * 0.5 * Erf.erfc(-score / Math.sqrt(2));
      return BreakPlaces.lastAtMost(weight, level, from, to);
    }

    double logJacobian(int value, double score) {
      return -0.5 * (score * score + Math.log(2 * Math.PI)) - Math.log(mass(value));
    }
  }

  /** Some whole numbers, each blurred. */
  private static final class Sample {
    private final double[] sorted;
    private final double[] running;

    Sample(IntStream values) {
      sorted = values.sorted().asDoubleStream().toArray();
      running = new double[sorted.length + 1];
      for (int i = 0; i < sorted.length; i++) {
        running[i + 1] = running[i] + sorted[i];
      }
    }

    /** The share of them below a number. */
    double below(int value) {
      double sum = 0;
      for (int k = 0; k < BLURS.length; k++) {
        int wholly = CutLattice.countBelow(sorted, sorted.length, value - BLURS[k]);
        int partly = CutLattice.countBelow(sorted, sorted.length, value + BLURS[k]);
        double rows =
            (partly - wholly) * (double) (value + BLURS[k]) - (running[partly] - running[wholly]);
        sum += BLUR_SHARES[k] * (wholly + rows / (2 * BLURS[k] + 1));
      }
      return sum / sorted.length;
    }
  }
}
