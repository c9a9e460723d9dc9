package regimen.sampler.kernel.switching;

import com.google.common.math.IntMath;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import regimen.spec.Block;
import regimen.spec.JointRegimes;
import regimen.spec.Model;
import regimen.spec.State;
import regimen.spec.capability.LatentTerms;

/**
 * The histories of some latent chains that a row's density can tell apart. With K regimes, the
 * history at row t is the number Σ s[t−k]·K^k over the lags k that any factor reads. Immutable.
 */
public final class Histories {
  private static final int MOST = 1024;
  // Tables hold a number for each history and row.
  private static final double MOST_CELLS = 4e6;
  // A window of w continuous values costs w² evaluations for each history, and w³ for each step.
  private static final int WIDEST_WINDOW = 9;

  final List<Block> chains;
  final JointRegimes regimes;
  final int rows;
  // The longest lag at which a factor reads a chain.
  final int depth;
  private final int count;

  private Histories(List<Block> chains, JointRegimes regimes, int rows, int depth) {
    this.chains = chains;
    this.regimes = regimes;
    this.rows = rows;
    this.depth = depth;
    count = count(depth + 1);
  }

  /** The histories of some chains, unless they are too many to list. */
  public static Optional<Histories> of(Model model, List<Block> chains) {
    int depth = reach(model, chains);
    return JointRegimes.of(chains.stream().map(model::support).toList(), MOST)
        .filter(regimes -> depth < Integer.SIZE)
        .filter(regimes -> Math.pow(regimes.count(), depth + 1.0) <= MOST)
        .map(regimes -> new Histories(chains, regimes, rows(model, chains), depth))
        .filter(histories -> (double) histories.count() * histories.rows <= MOST_CELLS);
  }

  /** The longest lag at which any factor reads some latent series. */
  public static int reach(Model model, List<Block> series) {
    return Arrays.stream(model.factorsOf(series))
        .map(
            f ->
                model
                    .factors()
                    .get(f)
                    .capability(LatentTerms.class)
                    .map(terms -> reach(terms, series))
                    .orElse(LatentTerms.UNBOUNDED))
        .max()
        .orElse(0);
  }

  /** Whether every factor that reads some series has a term for each row. */
  public static boolean haveTerms(Model model, List<Block> series) {
    return Arrays.stream(model.factorsOf(series))
        .allMatch(f -> model.factors().get(f).capability(LatentTerms.class).isPresent());
  }

  static int reach(LatentTerms terms, List<Block> series) {
    return series.stream().mapToInt(terms::reach).max().orElse(-1);
  }

  /** The rows of the terms that read some series, or without any the rows of the series. */
  static int rows(Model model, List<Block> series) {
    return Arrays.stream(model.factorsOf(series))
        .mapToObj(model.factors()::get)
        .flatMap(factor -> factor.capability(LatentTerms.class).stream())
        .mapToInt(LatentTerms::rows)
        .findFirst()
        .orElse(series.get(0).size());
  }

  /** Whether each history's density can be tabulated as a quadratic in some continuous series. */
  public boolean allowsWindowOf(Model model, List<Block> series) {
    double width = series.stream().mapToDouble(each -> reach(model, List.of(each)) + 1.0).sum();
    return width <= WIDEST_WINDOW && (width + 1) * (width + 2) / 2 * count() * rows <= MOST_CELLS;
  }

  public int count() {
    return count;
  }

  /** The number of histories of so many rows. */
  int count(int length) {
    return IntMath.pow(regimes.count(), length);
  }

  /** The history at a row of a path. Rows before the first lie in regime 0, which no term reads. */
  int at(int[] path, int row) {
    int history = 0;
    for (int t = Math.max(0, row - depth); t <= row; t++) {
      history = history * regimes.count() + path[t];
    }
    return history;
  }

  /** The log of the number of regimes that a row cannot tell apart, since chains begin later. */
  double logCopies(int row) {
    double sum = 0;
    for (int c = 0; c < chains.size(); c++) {
      sum += row < rows - chains.get(c).size() ? Math.log(regimes.count(c)) : 0;
    }
    return sum;
  }

  void read(State state, int[] path) {
    Arrays.setAll(path, t -> regimes.regime(state, chains, t, rows));
  }

  void write(int[] path, State state) {
    for (int c = 0; c < chains.size(); c++) {
      Block chain = chains.get(c);
      for (int i = 0, first = rows - chain.size(); i < chain.size(); i++) {
        state.set(chain.coordinate(i), regimes.value(c, path[first + i]));
      }
    }
  }
}
