package regimen.classical.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import regimen.spec.Interval;

/**
 * Finds the cuts with the least sum of squares: by the dynamic programme of Bai and Perron (2003)
 * when every coefficient switches, and otherwise by trying every split. Where that would take too
 * long, it searches a coarser grid and then moves one cut at a time.
 */
public final class SplitSearch {
  private static final double MOST_SPLITS = 2e7;
  private static final int MOST_POSITIONS = 8000;

  private final Arrangement arrangement;
  private final SplitSums sums;
  private int[] cuts;
  private double least = Double.POSITIVE_INFINITY;
  private final boolean exhaustive;

  public SplitSearch(Arrangement arrangement, SplitSums sums) {
    this.arrangement = arrangement;
    this.sums = sums;
    cuts = arrangement.earliest().orElseThrow();
    boolean dynamic = sums.isSeparable() && cuts.length > 1;
    int stride =
        dynamic ? 1 + arrangement.gaps().length / MOST_POSITIONS : arrangement.stride(MOST_SPLITS);
    int[][] grid = arrangement.grid(stride);
    if (dynamic) {
      programme(grid);
    } else {
      arrangement.forEachSplit(grid, this::consider);
    }
    exhaustive = stride == 1;
    for (double before = Double.POSITIVE_INFINITY; !exhaustive && least < before; ) {
      before = least;
      for (int j = 0; j < cuts.length; j++) {
        int[] trial = cuts.clone();
        for (int position : arrangement.moves(cuts, j)) {
          trial[j] = position;
          consider(trial);
        }
      }
    }
  }

  public Arrangement arrangement() {
    return arrangement;
  }

  public int[] cuts() {
    return cuts.clone();
  }

  public double sumOfSquares() {
    return least;
  }

  public boolean isExhaustive() {
    return exhaustive;
  }

  /**
   * The values of one threshold that Hansen's (2000) likelihood ratio does not reject, the others
   * staying at their estimates: n·(S − Ŝ)/Ŝ ≤ −2·log(1 − √level).
   */
  public List<Interval> confidenceSet(int cut, double level) {
    double limit = least * (1 - 2 * Math.log(1 - Math.sqrt(level)) / arrangement.rows());
    List<Interval> pieces = new ArrayList<>();
    int[] trial = cuts.clone();
    boolean joined = false;
    for (int position : arrangement.moves(cuts, cut)) {
      trial[cut] = position;
      boolean inside = sums.of(trial) <= limit;
      if (inside) {
        double value = arrangement.value(position);
        double lower = joined ? pieces.remove(pieces.size() - 1).lower() : value;
        pieces.add(new Interval(lower, value));
      }
      joined = inside;
    }
    return pieces;
  }

  /** That likelihood ratio at each value of one threshold, in rising order of the values. */
  public Map<Double, Double> likelihoodRatios(int cut) {
    Map<Double, Double> ratios = new TreeMap<>();
    int[] trial = cuts.clone();
    for (int position : arrangement.moves(cuts, cut)) {
      trial[cut] = position;
      ratios.put(arrangement.value(position), arrangement.rows() * (sums.of(trial) / least - 1));
    }
    return ratios;
  }

  private void consider(int[] trial) {
    double sum = sums.of(trial);
    if (sum < least) {
      least = sum;
      cuts = trial.clone();
    }
  }

  private void programme(int[][] grid) {
    int[][] ends = Arrays.copyOf(grid, grid.length + 1);
    ends[grid.length] = new int[] {arrangement.rows()};
    int[][] previous = new int[ends.length][];
    int[] starts = {0};
    double[] before = {0};
    for (int j = 0; j < ends.length; j++) {
      double[] best = new double[ends[j].length];
      Arrays.fill(best, Double.POSITIVE_INFINITY);
      previous[j] = new int[best.length];
      for (int e = 0; e < best.length; e++) {
        for (int s = 0; s < starts.length && starts[s] + arrangement.fewest() <= ends[j][e]; s++) {
          double sum =
              before[s] < best[e] ? before[s] + sums.segment(j, starts[s], ends[j][e]) : before[s];
          if (sum < best[e]) {
            best[e] = sum;
            previous[j][e] = s;
          }
        }
      }
      starts = ends[j];
      before = best;
    }
    int[] found = new int[grid.length];
    for (int j = grid.length, e = 0; j > 0; j--) {
      e = previous[j][e];
      found[j - 1] = grid[j - 1][e];
    }
    if (Double.isFinite(before[0])) {
      consider(found);
    }
  }
}
