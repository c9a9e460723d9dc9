package regimen.diagnostics;

/** The draws of all chains in rising order. Ranks, quantiles and intervals share this one sort. */
@SuppressWarnings("ArrayRecordComponent") // They are read in place, and never compared.
record SortedDraws(double[] values, int[] origins) {

  static SortedDraws of(double[] pooled) {
    int[] origins = RadixOrder.of(pooled);
    double[] values = new double[pooled.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = pooled[origins[i]];
    }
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
}
