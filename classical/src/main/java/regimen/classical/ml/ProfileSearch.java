package regimen.classical.ml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import regimen.classical.regression.Arrangement;

/**
 * Maximises a likelihood over thresholds or break dates as well as its continuous parameters. It
 * maximises at each split of a coarse grid. From the best few it then scans each cut with the rest
 * held, and maximises again at the most promising places, until none is better. Several cuts are
 * also moved past each other.
 */
public final class ProfileSearch {
  private static final double GRID_SPLITS = 40;
  private static final int REFINED = 3;
  private static final int PROMISING = 6;
  private static final int MOST_SCANNED = 3000;
  private static final double TOLERANCE = 1e-4;

  private final LikelihoodSurface surface;
  private final Arrangement arrangement;

  /** A split, the best continuous parameters found for it, and the log-likelihood there. */
  public static final class Maximum {
    public final int[] cuts;
    public final double[] point;
    public final double value;

    Maximum(LikelihoodSurface surface, Arrangement arrangement, int[] cuts, double[] start) {
      this.cuts = cuts.clone();
      arrangement.apply(cuts, surface.state());
      point = Bfgs.maximise(surface, start, TOLERANCE);
      value = surface.applyAsDouble(point);
    }
  }

  public ProfileSearch(LikelihoodSurface surface, Arrangement arrangement) {
    this.surface = surface;
    this.arrangement = arrangement;
  }

  /**
   * The best maximum from the first start; the other starts are tried at its split.
   *
   * @param guess a split to try beside those of the grid
   */
  public List<Maximum> maxima(List<double[]> starts, Optional<int[]> guess) {
    List<Maximum> grid = new ArrayList<>();
    guess.ifPresent(cuts -> grid.add(new Maximum(surface, arrangement, cuts, starts.get(0))));
    arrangement.forEachSplit(
        arrangement.grid(arrangement.stride(GRID_SPLITS)),
        cuts -> grid.add(new Maximum(surface, arrangement, cuts, starts.get(0))));
    Maximum best = relocated(bestRefined(grid).orElseThrow(), starts.get(0));
    List<Maximum> maxima = new ArrayList<>(List.of(best));
    for (double[] start : starts.subList(1, starts.size())) {
      Maximum other = new Maximum(surface, arrangement, best.cuts, start);
      maxima.add(other.value > best.value + TOLERANCE ? refined(other) : other);
    }
    return maxima;
  }

  /** Takes each free cut out and tries it all along the rows, past the others too. */
  private Maximum relocated(Maximum first, double[] start) {
    int[] gaps = arrangement.gaps();
    int stride = 1 + (int) (gaps.length / GRID_SPLITS);
    Maximum best = first;
    for (double before = Double.NEGATIVE_INFINITY;
        best.cuts.length > 1 && best.value > before + TOLERANCE; ) {
      before = best.value;
      for (int j = 0; j < best.cuts.length; j++) {
        List<Maximum> rivals = new ArrayList<>();
        for (int i = 0; arrangement.isFree(j) && i < gaps.length; i += stride) {
          int[] trial = best.cuts.clone();
          trial[j] = gaps[i];
          Arrays.sort(trial);
          if (arrangement.admits(trial)) {
            rivals.add(new Maximum(surface, arrangement, trial, start));
          }
        }
        Maximum other = bestRefined(rivals).orElse(best);
        best = other.value > best.value ? other : best;
      }
    }
    return best;
  }

  private Optional<Maximum> bestRefined(List<Maximum> maxima) {
    Comparator<Maximum> height = Comparator.comparingDouble(maximum -> maximum.value);
    return maxima.stream().sorted(height.reversed()).limit(REFINED).map(this::refined).max(height);
  }

  private Maximum refined(Maximum start) {
    Maximum best = start;
    for (double before = Double.NEGATIVE_INFINITY; best.value > before + TOLERANCE; ) {
      before = best.value;
      for (int j = 0; j < best.cuts.length; j++) {
        int[] trial = best.cuts.clone();
        for (int position : promising(best, j)) {
          trial[j] = position;
          Maximum maximum = new Maximum(surface, arrangement, trial, best.point);
          best = maximum.value > best.value ? maximum : best;
        }
      }
    }
    return best;
  }

  private List<Integer> promising(Maximum maximum, int cut) {
    int[] moves = arrangement.moves(maximum.cuts, cut);
    int stride = 1 + moves.length / MOST_SCANNED;
    int[] trial = maximum.cuts.clone();
    Map<Integer, Double> heights = new TreeMap<>();
    for (int i = 0; i < moves.length; i++) {
      int distance = Math.abs(moves[i] - maximum.cuts[cut]);
      if (distance > 0 && (i % stride == 0 || distance <= stride)) {
        trial[cut] = moves[i];
        arrangement.apply(trial, surface.state());
        heights.put(moves[i], surface.applyAsDouble(maximum.point));
      }
    }
    return heights.entrySet().stream()
        .sorted(Map.Entry.<Integer, Double>comparingByValue().reversed())
        .limit(PROMISING)
        .map(Map.Entry::getKey)
        .toList();
  }
}
