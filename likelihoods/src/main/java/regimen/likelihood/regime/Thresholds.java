package regimen.likelihood.regime;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.likelihood.Arranged;
import regimen.likelihood.Observations;
import regimen.spec.Block;
import regimen.spec.State;

/** Regime j holds when r[j−1] ≤ q_(t−delay) < r[j], for an observed column q. */
public final class Thresholds implements Arranged {
  private final List<Block> cuts;
  private final Block delay;
  private final String variable;
  private final double[] values;
  private final int presample;
  private final Map<Integer, double[]> sorted = new TreeMap<>();

  /** Thresholds on a column; the delay block, fixed or free, takes one of {@code delays}. */
  public Thresholds(
      List<Block> cuts,
      String variable,
      Block delay,
      List<Integer> delays,
      Observations data,
      int presample) {
    this.cuts = List.copyOf(cuts);
    this.delay = delay;
    this.variable = variable;
    this.presample = presample;
    values = data.column(variable);
    for (int lag : delays) {
      double[] lagged = Arrays.copyOfRange(values, presample - lag, values.length - lag);
      Arrays.sort(lagged);
      sorted.put(lag, lagged);
    }
  }

  @Override
  public int count() {
    return cuts.size() + 1;
  }

  @Override
  public List<Block> blocks() {
    return Stream.concat(cuts.stream(), Stream.of(delay)).toList();
  }

  @Override
  public void assign(State state, byte[] regimes) {
    int offset = presample - arrangement(state);
    Arrays.fill(regimes, (byte) 0);
    for (Block cut : cuts) {
      double r = state.get(cut);
      for (int t = 0; t < regimes.length; t++) {
        regimes[t] += (byte) (values[offset + t] >= r ? 1 : 0);
      }
    }
  }

  @Override
  public int next(
      State state, Observations data, int row, int previous, UniformRandomProvider random) {
    double q = data.get(variable, row - arrangement(state));
    int regime = 0;
    while (regime < cuts.size() && q >= state.get(cuts.get(regime))) {
      regime++;
    }
    return regime;
  }

  @Override
  public int arrangement(State state) {
    return (int) state.get(delay);
  }

  @Override
  public int[] order(int lag) {
    return IntStream.range(0, values.length - presample)
        .boxed()
        .sorted(Comparator.comparingDouble(t -> values[presample - lag + t]))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  @Override
  public int boundary(State state, int regime) {
    double[] q = sorted(arrangement(state));
    double r = state.get(cuts.get(regime));
    int low = 0;
    int high = q.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (q[middle] < r) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  public List<Block> cuts() {
    return cuts;
  }

  public Block delay() {
    return delay;
  }

  /** The name of the column that decides the regimes. */
  public String variable() {
    return variable;
  }

  public Set<Integer> delays() {
    return sorted.keySet();
  }

  /** The threshold variable of the modelled rows at a delay, in rising order. */
  double[] sorted(int lag) {
    return Objects.requireNonNull(sorted.get(lag));
  }
}
