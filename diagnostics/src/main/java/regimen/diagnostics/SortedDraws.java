package regimen.diagnostics;

import java.util.Arrays;

/** The draws of all chains in rising order. Ranks, quantiles and intervals share this one sort. */
@SuppressWarnings("ArrayRecordComponent") // They are read in place, and never compared.
record SortedDraws(double[] values, int[] origins) {

  static SortedDraws of(double[] pooled) {
    int[] origins = RadixOrder.of(pooled);
    double[] values = new double[pooled.length];
    Arrays.setAll(values, i -> pooled[origins[i]]);
    return new SortedDraws(values, origins);
  }

  int size() {
    return values.length;
  }

  double value(int place) {
    return values[place];
  }

  /** Where the draw in this place stood before sorting. */
  int origin(int place) {
    return origins[place];
  }

  /** Linear interpolation between order statistics: R's default, type 7. */
  double quantile(double probability) {
    double rank = 1 + (size() - 1) * probability;
    double below = values[(int) Math.floor(rank) - 1];
    double above = values[(int) Math.ceil(rank) - 1];
    double weight = rank - Math.floor(rank);
    return below == above ? below : (1 - weight) * below + weight * above;
  }

  /** The ends of the shortest interval that holds this share of the draws, as in R's coda. */
  double[] shortestInterval(double share) {
    int steps = Math.min(size() - 1, Math.max(1, (int) Math.rint(size() * share)));
    int best = 0;
    for (int low = 1; low + steps < size(); low++) {
      if (values[low + steps] - values[low] < values[best + steps] - values[best]) {
        best = low;
      }
    }
    return new double[] {values[best], values[best + steps]};
  }

  /** The distances from the median, sorted by merging outwards from it. */
  SortedDraws folded() {
    double median = quantile(0.5);
    double[] distances = new double[size()];
    int[] from = new int[size()];
    int above = size() / 2;
    int below = above - 1;
    for (int i = 0; i < distances.length; i++) {
      boolean takeBelow =
          above == size() || (below >= 0 && median - values[below] <= values[above] - median);
      int place = takeBelow ? below-- : above++;
      distances[i] = Math.abs(values[place] - median);
      from[i] = origins[place];
    }
    return new SortedDraws(distances, from);
  }

  /** Finds the permutation that sorts doubles, in O(n) and without boxing (LSD radix sort). */
  private static final class RadixOrder {
    private static final int DIGIT_BITS = 11;
    private static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;

    private RadixOrder() {}

    /** The indices of the values, from the smallest value to the largest. */
    static int[] of(double[] values) {
      long[] keys = new long[values.length];
      int[] order = new int[values.length];
      for (int i = 0; i < values.length; i++) {
        long bits = Double.doubleToRawLongBits(values[i]);
        // Flipping all bits of a negative, and a positive's sign, makes unsigned order numeric.
        keys[i] = bits ^ ((bits >> 63) | Long.MIN_VALUE);
        order[i] = i;
      }
      int[] spare = new int[values.length];
      for (int shift = 0; shift < Long.SIZE; shift += DIGIT_BITS) {
        distribute(keys, shift, order, spare);
        int[] sorted = spare;
        spare = order;
        order = sorted;
      }
      return order;
    }

    private static void distribute(long[] keys, int shift, int[] from, int[] to) {
      int[] next = new int[DIGIT_MASK + 2];
      for (long key : keys) {
        next[digit(key, shift) + 1]++;
      }
      for (int digit = 0; digit < DIGIT_MASK; digit++) {
        next[digit + 1] += next[digit];
      }
      for (int index : from) {
        to[next[digit(keys[index], shift)]++] = index;
      }
    }

    private static int digit(long key, int shift) {
      return (int) (key >>> shift) & DIGIT_MASK;
    }
  }
}
