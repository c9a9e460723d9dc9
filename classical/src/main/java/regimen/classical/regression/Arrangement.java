package regimen.classical.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import regimen.likelihood.RegimeProcess;
import regimen.likelihood.regime.BreakDates;
import regimen.likelihood.regime.Thresholds;
import regimen.spec.Block;
import regimen.spec.Model;
import regimen.spec.ModelException;
import regimen.spec.State;
import regimen.zoo.SeriesModel;

/**
 * The modelled rows sorted by what decides their regime: the threshold variable at one delay, or
 * time. A cut is a position in that order, the number of rows below it. Ties are never split.
 */
public final class Arrangement {
  private final Model graph;
  private final List<Block> blocks;
  private final Optional<Block> delayBlock;
  private final int delay;
  private final int fewest;
  private final int[] order;
  private final double[] sorted;
  private final int[] gaps;
  private final int[][] candidates;

  private Arrangement(SeriesModel model, int[] used, int delay, int fewest) {
    graph = model.graph();
    this.delay = delay;
    this.fewest = fewest;
    int presample = model.equation().presample();
    RegimeProcess process = model.equation().regimes();
    double[] keys;
    if (process instanceof Thresholds thresholds) {
      blocks = thresholds.cuts();
      delayBlock = Optional.of(thresholds.delay());
      double[] q = model.data().column(thresholds.variable());
      keys = Arrays.stream(used).mapToDouble(t -> q[presample - delay + t]).toArray();
    } else {
      blocks = process instanceof BreakDates breaks ? breaks.blocks() : List.of();
      delayBlock = Optional.empty();
      keys = Arrays.stream(used).mapToDouble(t -> presample + t + 1).toArray();
    }
    order =
        IntStream.range(0, keys.length)
            .boxed()
            .sorted(Comparator.comparingDouble(t -> keys[t]))
            .mapToInt(Integer::intValue)
            .toArray();
    sorted = Arrays.stream(order).mapToDouble(t -> keys[t]).toArray();
    gaps =
        IntStream.rangeClosed(fewest, rows() - fewest)
            .filter(p -> sorted[p - 1] < sorted[p])
            .toArray();
    candidates = new int[blocks.size()][];
    State fixed = graph.newState();
    for (int j = 0; j < candidates.length; j++) {
      double value = fixed.get(blocks.get(j));
      candidates[j] =
          isFree(j) ? gaps : new int[] {(int) Arrays.stream(keys).filter(q -> q < value).count()};
    }
  }

  /**
   * One for each delay that can be split; without thresholds or breaks, one with no cuts.
   *
   * @param needed the rows that a regime needs whatever the model file allows
   */
  public static List<Arrangement> of(SeriesModel model, int needed) {
    return of(model, CompleteRows.all(model), needed);
  }

  /** The same for some of the modelled rows, which are then numbered among themselves. */
  public static List<Arrangement> of(SeriesModel model, int[] used, int needed) {
    int rows = used.length;
    RegimeProcess process = model.equation().regimes();
    int fewest = Math.max(needed, model.recipe().fewestInRegime(rows));
    List<Arrangement> all = new ArrayList<>();
    for (int delay : process instanceof Thresholds ? model.recipe().delays() : List.of(0)) {
      all.add(new Arrangement(model, used, delay, fewest));
    }
    all.removeIf(arrangement -> arrangement.earliest().isEmpty());
    if (all.isEmpty()) {
      throw new ModelException(
          ("The %d modelled rows cannot be split so that each of %d regimes has %d. Use more rows"
               + " or fewer regimes, lower min_share or min_duration, or move a fixed threshold or"
               + " break.")
              .formatted(rows, process.count(), fewest));
    }
    return all;
  }

  public int rows() {
    return order.length;
  }

  public int count() {
    return blocks.size();
  }

  int fewest() {
    return fewest;
  }

  /** The modelled row at each position. */
  public int[] order() {
    return order;
  }

  /** Every position at which a cut that is free may lie. */
  public int[] gaps() {
    return gaps;
  }

  public Block block(int cut) {
    return blocks.get(cut);
  }

  public boolean isFree(int cut) {
    return !graph.isFixed(blocks.get(cut));
  }

  public boolean isByThreshold() {
    return delayBlock.isPresent();
  }

  /** The smallest value above a cut: a threshold, or the row at which a regime starts. */
  public double value(int position) {
    return sorted[position];
  }

  /** Sets the delay and the free cuts. */
  public void apply(int[] cuts, State state) {
    delayBlock.ifPresent(block -> state.set(block, delay));
    for (int j = 0; j < cuts.length; j++) {
      if (isFree(j)) {
        state.set(blocks.get(j), value(cuts[j]));
      }
    }
  }

  /** The admissible split whose cuts are all lowest, if any is admissible. */
  public Optional<int[]> earliest() {
    int[] cuts = new int[count()];
    for (int j = 0; j < cuts.length; j++) {
      int from = (j == 0 ? 0 : cuts[j - 1]) + fewest;
      cuts[j] = Arrays.stream(candidates[j]).filter(p -> p >= from).findFirst().orElse(rows());
      if (cuts[j] > rows() - fewest) {
        return Optional.empty();
      }
    }
    return Optional.of(cuts);
  }

  public boolean admits(int[] cuts) {
    return IntStream.range(0, count())
        .allMatch(j -> Arrays.binarySearch(moves(cuts, j), cuts[j]) >= 0);
  }

  /** The positions that one cut may take while the others stay. */
  public int[] moves(int[] cuts, int cut) {
    int from = (cut == 0 ? 0 : cuts[cut - 1]) + fewest;
    int to = (cut == cuts.length - 1 ? rows() : cuts[cut + 1]) - fewest;
    return Arrays.stream(candidates[cut]).filter(p -> p >= from && p <= to).toArray();
  }

  /** Each cut's candidates, thinned to every {@code stride}th but keeping an admissible split. */
  public int[][] grid(int stride) {
    int[] safe = earliest().orElseThrow();
    int[][] grid = new int[count()][];
    for (int j = 0; j < grid.length; j++) {
      int[] all = candidates[j];
      int kept = safe[j];
      grid[j] =
          IntStream.range(0, all.length)
              .filter(i -> i % stride == 0 || all[i] == kept)
              .map(i -> all[i])
              .toArray();
    }
    return grid;
  }

  /** The smallest stride whose grid has about so many splits or fewer. */
  public int stride(double splits) {
    long free = IntStream.range(0, count()).filter(this::isFree).count();
    double orderings = Math.exp(Gamma.logGamma(free + 1.0));
    return free == 0 ? 1 : (int) Math.ceil(gaps.length / Math.pow(splits * orderings, 1.0 / free));
  }

  /** Visits every admissible split of a grid, in one array that is used again. */
  public void forEachSplit(int[][] grid, Consumer<int[]> visitor) {
    visit(grid, new int[count()], 0, visitor);
  }

  private void visit(int[][] grid, int[] cuts, int cut, Consumer<int[]> visitor) {
    if (cut == cuts.length) {
      visitor.accept(cuts);
      return;
    }
    for (int p : grid[cut]) {
      if (p >= (cut == 0 ? 0 : cuts[cut - 1]) + fewest
          && p <= rows() - (cuts.length - cut) * fewest) {
        cuts[cut] = p;
        visit(grid, cuts, cut + 1, visitor);
      }
    }
  }
}
