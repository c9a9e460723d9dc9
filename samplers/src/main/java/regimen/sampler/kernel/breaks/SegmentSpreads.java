package regimen.sampler.kernel.breaks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import regimen.sampler.kernel.Adaptation;
import regimen.sampler.kernel.generic.Ellipsoid;

/**
 * What draws say that the {@link SegmentFit}s miss: a long tail, or what a regime owes to the one
 * before it. A spread holds the moments that draws had on the fits' standardised scale. Ranges of
 * rows that the chains often gave to one regime have their own, and other ranges share that of
 * their expansion. Immutable.
 *
 * @param ranges the first row and the end of each frequent range, in turn
 * @param spreads those of the frequent ranges, then those of the expansions
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record SegmentSpreads(double[] ranges, List<Ellipsoid> spreads) {
  static final SegmentSpreads NONE = new SegmentSpreads(new double[0], List.of());

  // Ranges are alike if their ends together differ by at most this share of the length.
  private static final double ALIKE = 0.3;
  private static final int MOST_RANGES = 64;
  private static final int LEAST_DRAWS_EACH = 8;
  // A covariance is shrunk toward the standard normal's as if by so many draws.
  private static final int PRIOR_DRAWS = 12;

  /** One regime of one draw: its rows, the expansion that serves them, and its positions. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Visit(int from, int to, int expansion, double[] positions) {}

  static SegmentSpreads of(List<Visit> visits, int expansions, int dimension) {
    List<List<Visit>> groups = new ArrayList<>();
    for (Visit visit : visits) {
      List<Visit> group =
          groups.stream()
              .filter(
                  g ->
                      difference(g.get(0).from(), g.get(0).to(), visit.from(), visit.to()) <= ALIKE)
              .findFirst()
              .orElse(null);
      if (group == null) {
        groups.add(new ArrayList<>(List.of(visit)));
      } else {
        group.add(visit);
      }
    }
    List<List<Visit>> frequent =
        groups.stream()
            .filter(group -> group.size() >= LEAST_DRAWS_EACH * dimension)
            .sorted(Comparator.comparingInt(group -> -group.size()))
            .limit(MOST_RANGES)
            .toList();
    Stream<List<Visit>> byExpansion =
        IntStream.range(0, expansions)
            .mapToObj(k -> visits.stream().filter(visit -> visit.expansion() == k).toList());
    return new SegmentSpreads(
        frequent.stream()
            .flatMapToDouble(group -> DoubleStream.of(group.get(0).from(), group.get(0).to()))
            .toArray(),
        Stream.concat(frequent.stream(), byExpansion)
            .map(some -> spread(some, dimension))
            .toList());
  }

  private static double difference(double from, double to, int otherFrom, int otherTo) {
    return (Math.abs(from - otherFrom) + Math.abs(to - otherTo)) / Math.max(1, to - from);
  }

  private static Ellipsoid spread(List<Visit> visits, int dimension) {
    double[] mean = new double[dimension];
    Arrays.setAll(
        mean, i -> visits.stream().mapToDouble(v -> v.positions()[i]).average().orElse(0));
    double[][] prior = new double[2 * dimension * Math.max(2, PRIOR_DRAWS / (2 * dimension))][];
    for (int k = 0; k < prior.length; k++) {
      prior[k] = mean.clone();
      prior[k][k / 2 % dimension] += k % 2 == 0 ? Math.sqrt(dimension) : -Math.sqrt(dimension);
    }
    double[][] all =
        Stream.concat(Arrays.stream(prior), visits.stream().map(Visit::positions))
            .toArray(double[][]::new);
    return Ellipsoid.of(all).or(() -> Ellipsoid.of(prior)).orElseThrow();
  }

  /** The spread for some rows that an expansion serves; null if none is known. */
  @Nullable Ellipsoid of(int from, int to, int expansion) {
    int nearest = ranges.length / 2 + expansion;
    double least = ALIKE;
    for (int k = 0; k < ranges.length; k += 2) {
      double difference = difference(ranges[k], ranges[k + 1], from, to);
      if (difference < least) {
        least = difference;
        nearest = k / 2;
      }
    }
    return spreads.isEmpty() ? null : spreads.get(nearest);
  }

  /** Saves the spreads, or restores others. */
  SegmentSpreads kept(Adaptation adaptation) {
    List<Ellipsoid> kept = new ArrayList<>();
    for (int k = 0, size = adaptation.keep(spreads.size()); k < size; k++) {
      Ellipsoid own = k < spreads.size() ? spreads.get(k) : null;
      kept.add(Objects.requireNonNull(Ellipsoid.keep(own, adaptation)));
    }
    return new SegmentSpreads(adaptation.keepAnyLength(ranges), kept);
  }
}
