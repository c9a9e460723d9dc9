package regimen.language.regime;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Exponentials;
import regimen.spec.State;
import regimen.spec.prior.Variates;

/**
 * The filter and the smoother of an {@link EnlargedChain}, whose moves are sparse and may change by
 * row. Densities are taken relative to each row's largest, so an outlier cannot underflow it. It
 * serves one thread. O(rows·moves).
 */
final class ForwardBackward {
  // A row this unlikely is dominated by a state that cannot be reached, and needs its logs.
  private static final double UNLIKELY = 1e-60;

  private final EnlargedChain chain;
  private final Tables.Frame frame;
  private final int rows;
  private final int states;
  private final List<Moves> stretches = new ArrayList<>();
  private final Map<Integer, double[]> weightsByTable = new LinkedHashMap<>();
  private final Set<Integer> chanceTables = new LinkedHashSet<>();
  private final double[] peaks;
  private final double[] scales;
  // The probability of each state before each row and after the last, given the rows so far.
  private final double[] filtered;

  ForwardBackward(EnlargedChain chain) {
    this.chain = chain;
    frame = chain.tables.newFrame();
    rows = chain.chains.analysis.rows();
    states = chain.states();
    peaks = new double[rows];
    scales = new double[rows];
    filtered = new double[(rows + 1) * states];
    filtered[0] = 1;
    chain.stretches.stream()
        .filter(stretch -> stretch.from() <= rows)
        .forEach(stretch -> stretches.add(new Moves(stretch)));
  }

  /** The log-likelihood with the regimes summed out. */
  double filter(State state) {
    frame.run(state::get);
    Arrays.fill(peaks, -Double.MAX_VALUE);
    chanceTables.forEach(table -> clean(frame.values(table)));
    weightsByTable.keySet().forEach(table -> raisePeaks(frame.values(table)));
    weightsByTable.forEach((table, out) -> Exponentials.of(frame.values(table), peaks, 1, out));
    double sum = 0;
    double product = 1;
    for (Moves moves : stretches) {
      for (int t = moves.from; t < moves.to; t++) {
        double total = moves.forward(t);
        if (!(total > UNLIKELY) || peaks[t] == -Double.MAX_VALUE) {
          moves.weighAgain(t);
          total = moves.forward(t);
        }
        if (!(total > Double.MIN_NORMAL)) {
          Arrays.fill(scales, t, rows, Double.POSITIVE_INFINITY);
          return Double.NEGATIVE_INFINITY;
        }
        double scale = 1 / total;
        for (int i = (t + 1) * states; i < (t + 2) * states; i++) {
          filtered[i] *= scale;
        }
        scales[t] = scale;
        sum += peaks[t];
        if (product < UNLIKELY || total < UNLIKELY) {
          sum += Math.log(product);
          product = 1;
        }
        product *= total;
      }
    }
    return sum + Math.log(product);
  }

  /** After {@link #filter}: the log density of a row, from zero, given those before it. */
  double term(int row) {
    return peaks[row] - Math.log(scales[row]);
  }

  private static void clean(double[] chances) {
    for (int t = 0; t < chances.length - 1; t++) {
      if (!(chances[t] >= 0)) {
        chances[t] = 0;
      }
    }
  }

  private void raisePeaks(double[] logs) {
    for (int t = 0; t < rows; t++) {
      if (!(logs[t] < Double.POSITIVE_INFINITY)) {
        logs[t] = Double.NEGATIVE_INFINITY;
      }
    }
    for (int t = 0; t < rows; t++) {
      peaks[t] = Math.max(peaks[t], logs[t]);
    }
  }

  /**
   * After a finite {@link #filter}: adds a multiple of its gradient, which is that of the joint
   * density averaged over the smoothed moves.
   */
  void addGradient(double weight, double[] gradient) {
    double[] after = new double[states];
    double[] before = new double[states];
    Arrays.fill(after, weight);
    for (Moves moves : Lists.reverse(stretches)) {
      double[][] ofChance = moves.each(move -> frame.adjoints(move.chance()));
      double[][] ofEmission = moves.each(move -> frame.adjoints(move.emission()));
      for (int t = moves.to - 1; t >= moves.from; t--) {
        Arrays.fill(before, 0);
        for (int m = 0; m < ofChance.length; m++) {
          double source = filtered[t * states + moves.sources[m]];
          double chance = moves.chances[m][t & moves.masks[m]];
          if (source > Double.MIN_NORMAL && chance > 0 && moves.logs[m][t] > -Double.MAX_VALUE) {
            double ahead = moves.weights[m][t] * scales[t] * after[moves.targets[m]];
            before[moves.sources[m]] += chance * ahead;
            ofChance[m][t & moves.masks[m]] += source * ahead;
            ofEmission[m][t] += source * chance * ahead;
          }
        }
        double[] spare = after;
        after = before;
        before = spare;
      }
    }
    frame.reverse(0, gradient);
  }

  /** After a finite {@link #filter}: draws the regimes given all rows (Chib 1996). */
  void drawPath(byte[] path, UniformRandomProvider random) {
    double[] odds = Arrays.copyOfRange(filtered, rows * states, filtered.length);
    int state = Variates.categorical(odds, states, random);
    for (Moves moves : Lists.reverse(stretches)) {
      odds = new double[moves.sources.length];
      for (int t = moves.to - 1; t >= Math.max(moves.from, chain.chains.skipped); t--) {
        int[] ways = moves.into[state];
        for (int k = 0; k < ways.length; k++) {
          odds[k] = moves.weight(ways[k], t);
        }
        int way = ways[Variates.categorical(odds, ways.length, random)];
        path[t - chain.chains.skipped] = (byte) moves.list.get(way).regime();
        state = moves.sources[way];
      }
    }
  }

  /** The moves of some rows, counted from zero, in arrays. */
  private final class Moves {
    private final List<EnlargedChain.Move> list;
    private final int from;
    private final int to;
    private final int[] sources;
    private final int[] targets;
    private final int[] masks;
    private final int[][] into;
    private final double[][] chances;
    private final double[][] logs;
    private final double[][] weights;

    Moves(EnlargedChain.Stretch stretch) {
      list = stretch.moves();
      from = stretch.from() - 1;
      to = Math.min(stretch.to(), rows);
      sources = list.stream().mapToInt(EnlargedChain.Move::source).toArray();
      targets = list.stream().mapToInt(EnlargedChain.Move::target).toArray();
      masks = list.stream().mapToInt(move -> chain.tables.mask(move.chance())).toArray();
      into = new int[states][0];
      for (int m = 0; m < targets.length; m++) {
        into[targets[m]] = Ints.concat(into[targets[m]], new int[] {m});
      }
      list.forEach(move -> chanceTables.add(move.chance()));
      chances = each(move -> frame.values(move.chance()));
      logs = each(move -> frame.values(move.emission()));
      weights =
          each(move -> weightsByTable.computeIfAbsent(move.emission(), k -> new double[rows]));
    }

    double[][] each(Function<EnlargedChain.Move, double[]> array) {
      return list.stream().map(array).toArray(double[][]::new);
    }

    double weight(int m, int t) {
      return filtered[t * states + sources[m]] * (chances[m][t & masks[m]] * weights[m][t]);
    }

    /** Fills in the weights of the states after a row, and returns their sum. */
    double forward(int t) {
      double total = 0;
      for (int state = 0; state < states; state++) {
        double sum = 0;
        for (int m : into[state]) {
          sum += weight(m, t);
        }
        filtered[(t + 1) * states + state] = sum;
        total += sum;
      }
      return total;
    }

    /** Weighs a row relative to the largest density among the moves that it can make. */
    void weighAgain(int t) {
      peaks[t] = -Double.MAX_VALUE;
      for (int m = 0; m < sources.length; m++) {
        if (filtered[t * states + sources[m]] * chances[m][t & masks[m]] > Double.MIN_NORMAL) {
          peaks[t] = Math.max(peaks[t], logs[m][t]);
        }
      }
      for (int m = 0; m < sources.length; m++) {
        weights[m][t] = Math.exp(Math.min(0, logs[m][t] - peaks[t]));
      }
    }
  }
}
