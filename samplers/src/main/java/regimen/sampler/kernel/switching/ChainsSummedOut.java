package regimen.sampler.kernel.switching;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.sampler.kernel.Conjugacy;
import regimen.sampler.kernel.Target;
import regimen.spec.Block;
import regimen.spec.Model;
import regimen.spec.State;
import regimen.spec.prior.Variates;

/**
 * The conditional of some blocks with latent chains summed out by Hamilton's (1989) filter on their
 * {@link Histories}, given any continuous latent series. The chains are then drawn by backward
 * sampling (Chib 1996). Between {@link #begin} and {@link #finish} they hold anything.
 */
public final class ChainsSummedOut implements Target {
  private final State state;
  private final Histories histories;
  private final TermTable[] tables;
  private final List<TermTable> changing;
  private final int[] others;
  // By row: the probability of each history, given the rows so far.
  private final double[][] filtered;
  private final double[] terms;
  private final int[] path;
  // Whether the filter last ran at the point that was last accepted.
  private boolean current;

  public ChainsSummedOut(State state, List<Block> moved, List<Block> chains) {
    this.state = state;
    Model model = state.model();
    histories = Histories.of(model, chains).orElseThrow();
    tables = TermTable.of(state, histories, new Window(model, List.of(), histories.rows));
    int[] reading = model.factorsOf(moved);
    changing = Stream.of(tables).filter(table -> Ints.contains(reading, table.factor)).toList();
    others = new Conjugacy(state).factorsExcept(moved, model.factorsOf(chains));
    filtered = new double[histories.rows][histories.count()];
    terms = new double[histories.rows];
    path = new int[histories.rows];
  }

  @Override
  public State state() {
    return state;
  }

  @Override
  public double begin(UniformRandomProvider random) {
    histories.read(state, path);
    current = true;
    return state.logDensity(others) + filter(Arrays.asList(tables));
  }

  @Override
  public double logDensity() {
    current = false;
    double sum = state.logDensity(others);
    return sum > Double.NEGATIVE_INFINITY ? sum + filter(changing) : sum;
  }

  @Override
  public void accepted() {
    current = true;
  }

  /** Each row's log density given the rows before it. The array is valid until the next call. */
  double[] terms() {
    filter(Arrays.asList(tables));
    return terms;
  }

  private double filter(List<TermTable> stale) {
    stale.forEach(TermTable::fill);
    int count = histories.regimes.count();
    double[] before = new double[histories.count(histories.depth)];
    before[0] = 1;
    double sum = 0;
    for (int t = 0; t < terms.length; t++) {
      double[] weights = filtered[t];
      double peak = Double.NEGATIVE_INFINITY;
      for (int h = 0; h < weights.length; h++) {
        weights[h] = before[h / count] > 0 ? 0 : Double.NEGATIVE_INFINITY;
        for (TermTable table : tables) {
          weights[h] += table.logDensity(t, h);
        }
        peak = Math.max(peak, weights[h]);
      }
      if (!Double.isFinite(peak)) {
        Arrays.fill(terms, t, terms.length, Double.NEGATIVE_INFINITY);
        return Double.NEGATIVE_INFINITY;
      }
      double total = 0;
      for (int h = 0; h < weights.length; h++) {
        weights[h] = before[h / count] * Math.exp(weights[h] - peak);
        total += weights[h];
      }
      Arrays.fill(before, 0);
      for (int h = 0; h < weights.length; h++) {
        before[h % before.length] += weights[h] / total;
      }
      terms[t] = peak + Math.log(total) - histories.logCopies(t);
      sum += terms[t];
    }
    return sum;
  }

  @Override
  public void finish(UniformRandomProvider random) {
    if (!current) {
      filter(changing);
    }
    if (Double.isFinite(terms[terms.length - 1])) {
      drawPath(random);
    }
    histories.write(path, state);
  }

  private void drawPath(UniformRandomProvider random) {
    int count = histories.regimes.count();
    int stride = histories.count(histories.depth);
    double[] odds = new double[count];
    int last = path.length - 1;
    int history = Variates.categorical(filtered[last], filtered[last].length, random);
    path[last] = history % count;
    for (int t = last - 1; t >= 0; t--) {
      int known = history / count;
      for (int oldest = 0; oldest < count; oldest++) {
        odds[oldest] = filtered[t][oldest * stride + known];
      }
      history = Variates.categorical(odds, count, random) * stride + known;
      path[t] = history % count;
    }
  }

  @Override
  public boolean isCheap() {
    return false;
  }
}
