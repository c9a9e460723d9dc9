package regimen.sampler.kernel.switching;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import regimen.spec.Block;
import regimen.spec.State;
import regimen.spec.capability.LatentTerms;

/**
 * One factor's tempered term for each row and each history of the regimes, as −v′·A·v/2 in the
 * values v of a {@link Window}. The quadratic passes through the term at the window's centre and
 * one spread away from it, so it is exact where the term is Gaussian.
 *
 * <p>The factor computes all rows at once. So series are given patterns whose period is their reach
 * plus one, which show every row each history, and each pair of its values, in turn.
 */
final class TermTable {
  final int factor;
  private final State state;
  private final LatentTerms terms;
  private final Histories histories;
  private final Window window;
  // The period of the regimes' patterns; zero if the factor reads none.
  private final int period;
  // The values that it reads: of each, its series, its lag, and that series' period.
  private final int[] seriesOf;
  private final int[] lags;
  private final int[] periods;
  // Where each entry of the upper triangle of A lies in a matrix over the whole window.
  private final int[] cells;
  // By history: the entries of row after row. The last of a row is the constant's.
  private final double[][] entries;
  private final int[] path;
  private final double[] atCentre;
  // By pattern: the terms with one value lowered, and with one or two raised.
  private final double[][] lowered;
  private final double[][][] raised;

  private TermTable(State state, int factor, Histories histories, Window window) {
    this.state = state;
    this.factor = factor;
    this.histories = histories;
    this.window = window;
    terms = state.factor(factor).capability(LatentTerms.class).orElseThrow();
    period = Histories.reach(terms, histories.chains) + 1;
    int[] lengths = window.series.stream().mapToInt(each -> terms.reach(each) + 1).toArray();
    seriesOf =
        IntStream.range(0, lengths.length)
            .flatMap(b -> IntStream.range(0, lengths[b]).map(lag -> b))
            .toArray();
    lags = Arrays.stream(lengths).flatMap(length -> IntStream.range(0, length)).toArray();
    periods = Arrays.stream(seriesOf).map(b -> lengths[b]).toArray();
    int width = lags.length;
    IntUnaryOperator place = i -> i < width ? window.place(seriesOf[i], lags[i]) : window.size - 1;
    cells =
        IntStream.rangeClosed(0, width)
            .flatMap(
                i ->
                    IntStream.rangeClosed(i, width)
                        .map(j -> place.applyAsInt(i) * window.size + place.applyAsInt(j)))
            .toArray();
    entries = new double[histories.count(period)][window.rows * cells.length];
    path = new int[window.rows];
    atCentre = new double[window.rows];
    lowered = new double[width][window.rows];
    raised = new double[width][][];
    Arrays.setAll(raised, i -> new double[i + 1][window.rows]);
  }

  /** A table for each factor that reads the chains or the window's series. */
  static TermTable[] of(State state, Histories histories, Window window) {
    List<Block> all = Stream.concat(histories.chains.stream(), window.series.stream()).toList();
    return Arrays.stream(state.model().factorsOf(all))
        .mapToObj(factor -> new TermTable(state, factor, histories, window))
        .toArray(TermTable[]::new);
  }

  /** Tabulates at the state's other blocks, and leaves the chains and the series anywhere. */
  void fill() {
    int count = histories.regimes.count();
    int[] digits = new int[Math.max(1, period)];
    int[] seen = new int[digits.length];
    for (int pattern = 0; pattern < entries.length; pattern++) {
      for (int k = 0, rest = pattern; k < period; k++, rest /= count) {
        digits[k] = rest % count;
      }
      for (int k = 0; k < period; k++) {
        seen[k] = 0;
        for (int lag = period - 1; lag >= 0; lag--) {
          seen[k] = seen[k] * count + digits[Math.floorMod(k - lag, period)];
        }
      }
      if (period > 0) {
        Arrays.setAll(path, t -> digits[t % period]);
        histories.write(path, state);
      }
      evaluate();
      for (int t = 0; t < path.length; t++) {
        fit(t, entries[seen[t % seen.length]]);
      }
    }
  }

  private void evaluate() {
    for (int i = 0; i < lags.length; i++) {
      move(i, 0);
    }
    terms.logDensities(state, atCentre);
    for (int i = 0; i < lags.length; i++) {
      move(i, -1);
      terms.logDensities(state, lowered[i]);
      move(i, 1);
      terms.logDensities(state, raised[i][i]);
      for (int j = 0; j < i; j++) {
        move(j, 1);
        terms.logDensities(state, raised[i][j]);
        move(j, 0);
      }
      move(i, 0);
    }
  }

  /** Sets a series in the rows of one pattern: the first, second or a later row of each period. */
  private void move(int pattern, double value) {
    for (int t = lags[pattern]; t < window.rows; t += periods[pattern]) {
      window.set(state, seriesOf[pattern], t, value);
    }
  }

  /** The pattern that moves one of the values that a row reads. */
  private int pattern(int value, int row) {
    return value - lags[value] + (row + periods[value] - lags[value]) % periods[value];
  }

  private void fit(int t, double[] out) {
    double weight = state.weight(factor);
    double base = atCentre[t];
    double all = base;
    int at = t * cells.length;
    for (int i = 0; i < lags.length; i++) {
      int p = pattern(i, t);
      double up = raised[p][p][t] - base;
      double down = lowered[p][t] - base;
      out[at++] = -weight * (up + down);
      for (int j = i + 1; j < lags.length; j++) {
        int q = pattern(j, t);
        double both = raised[Math.max(p, q)][Math.min(p, q)][t];
        out[at++] = -weight * (both - raised[q][q][t] - up);
        all += both;
      }
      out[at++] = -weight * (up - down) / 2;
      all += up + down;
    }
    out[at] = -2 * weight * base;
    if (!Double.isFinite(all)) {
      Arrays.fill(out, t * cells.length, at, 0);
      out[at] = Double.POSITIVE_INFINITY;
    }
  }

  /** The term at the window's centre. */
  double logDensity(int row, int history) {
    return -0.5 * entries[history % entries.length][(row + 1) * cells.length - 1];
  }

  /** Adds A to the upper triangle of a matrix over the window. */
  void addTo(double[] matrix, int row, int history) {
    double[] own = entries[history % entries.length];
    for (int k = 0, at = row * cells.length; k < cells.length; k++) {
      matrix[cells[k]] += own[at + k];
    }
  }

  /** How far, in spreads, the farthest peak of a term in one of its values lies. */
  double farthestPeak() {
    double farthest = 0;
    for (int i = 0, diagonal = 0; i < lags.length; diagonal += lags.length + 1 - i++) {
      for (int at = diagonal; at < entries[0].length; at += cells.length) {
        double peak = Math.abs(entries[0][at + lags.length - i] / entries[0][at]);
        farthest = Double.isFinite(peak) ? Math.max(farthest, peak) : farthest;
      }
    }
    return farthest;
  }
}
