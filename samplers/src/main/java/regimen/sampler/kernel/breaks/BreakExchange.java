package regimen.sampler.kernel.breaks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.prior.Variates;

/**
 * Proposes to delete some breaks and to insert others. They go singly, or as the two ends of one
 * regime: a spare break seldom pays alone, but two that bracket a short episode do. Where the count
 * is sampled, the numbers deleted and inserted may differ (Green 1995).
 *
 * <p>The way back deletes what was inserted and inserts what was deleted, in reverse order. Each
 * kind of exchange is as likely as its reverse.
 */
final class BreakExchange {
  /** How many breaks go at each deletion, and at each insertion. */
  private record Kind(List<Integer> deleted, List<Integer> inserted) {}

  private static final List<Integer> NONE = List.of();
  private static final List<Integer> SINGLE = List.of(1);
  private static final List<Integer> PAIR = List.of(2);
  private static final List<Integer> SINGLES = List.of(1, 1);
  // The first band of a regime's duration holds at least this many, and each next twice as many.
  private static final int FIRST_BAND = 4;

  private final Segmentation segmentation;
  private final BreakPlaces places;
  private final List<Kind> kinds = new ArrayList<>();
  private final int[] bands;
  private final double[] bandWeights;

  private int[] edges = {};
  private int breaks;

  BreakExchange(Segmentation segmentation, BreakPlaces places) {
    this.segmentation = segmentation;
    this.places = places;
    add(SINGLE, SINGLE, 2);
    add(PAIR, PAIR, 1);
    add(PAIR, SINGLES, 2);
    add(SINGLES, SINGLES, 1);
    if (segmentation.isCountSampled()) {
      add(NONE, SINGLE, 4);
      add(NONE, PAIR, 3);
      add(SINGLE, PAIR, 2);
    }
    int least = segmentation.law().minDuration();
    int width = Math.max(FIRST_BAND, least / 4);
    bands =
        IntStream.iterate(0, extra -> extra / 2 < segmentation.rows(), extra -> 2 * extra + width)
            .map(extra -> least + extra)
            .toArray();
    bandWeights = new double[Math.max(1, bands.length - 1)];
    Arrays.setAll(bandWeights, k -> 1.0 / (k + 2));
    double total = Arrays.stream(bandWeights).sum();
    Arrays.setAll(bandWeights, k -> bandWeights[k] / total);
  }

  private void add(List<Integer> deleted, List<Integer> inserted, int copies) {
    boolean fits =
        Stream.of(deleted, inserted)
            .allMatch(sizes -> sizes.stream().mapToInt(n -> n).sum() < segmentation.regimes());
    for (int k = 0; k < copies && fits; k++) {
      kinds.add(new Kind(deleted, inserted));
      kinds.add(new Kind(inserted, deleted));
    }
  }

  /**
   * Changes some edges, and returns log q(old | new) − log q(new | old); or negative infinity, if
   * the proposal is impossible.
   */
  double propose(int[] changed, UniformRandomProvider random) {
    edges = changed;
    breaks = segmentation.breaks(edges);
    Kind kind = kinds.get(random.nextInt(kinds.size()));
    double ratio = 1;
    for (int size : kind.deleted()) {
      ratio *= ratio > 0 ? delete(size, random) : 0;
    }
    for (int size : kind.inserted()) {
      ratio *= ratio > 0 ? insert(size, random) : 0;
    }
    return Math.log(ratio);
  }

  private double delete(int size, UniformRandomProvider random) {
    int choices = breaks - size + 1;
    if (choices < 1) {
      return 0;
    }
    int first = 1 + random.nextInt(choices);
    double ratio = choices * chance(edges[first], edges[first + size - 1], size);
    System.arraycopy(edges, first + size, edges, first, edges.length - first - size);
    breaks -= size;
    Arrays.fill(edges, breaks + 1, edges.length, segmentation.rows());
    return ratio;
  }

  private double insert(int size, UniformRandomProvider random) {
    int start = places.draw(0, segmentation.rows(), random);
    int end = start;
    if (size == 2) {
      int k = Variates.categorical(bandWeights, bandWeights.length, random);
      boolean forward = random.nextBoolean();
      int from = forward ? start + bands[k] : start - bands[k + 1] + 1;
      int to = from + bands[k + 1] - bands[k];
      if (!(places.mass(from, to) > 0)) {
        return 0;
      }
      int other = places.draw(from, to, random);
      end = Math.max(start, other);
      start = Math.min(start, other);
    }
    int next = 1;
    while (edges[next] < start) {
      next++;
    }
    if (start == 0 || end >= edges[next] || breaks + size >= segmentation.regimes()) {
      return 0;
    }
    System.arraycopy(edges, next, edges, next + size, edges.length - next - size);
    edges[next] = start;
    edges[next + size - 1] = end;
    breaks += size;
    return 1 / ((breaks - size + 1) * chance(start, end, size));
  }

  /** The probability that an insertion of this size gives these breaks. */
  private double chance(int start, int end, int size) {
    if (size == 1) {
      return places.mass(start, start + 1);
    }
    for (int k = 0; k + 1 < bands.length; k++) {
      if (end - start >= bands[k] && end - start < bands[k + 1]) {
        double forward = places.mass(start + bands[k], start + bands[k + 1]);
        double backward = places.mass(end - bands[k + 1] + 1, end - bands[k] + 1);
        double ends = places.mass(start, start + 1) * places.mass(end, end + 1);
        return bandWeights[k] * ends * (0.5 / forward + 0.5 / backward);
      }
    }
    return 0;
  }
}
