package regimen.likelihood.regime;

import java.math.BigDecimal;
import java.math.RoundingMode;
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
import regimen.spec.CutLattice;
import regimen.spec.State;

/**
 * Regime j holds when r[j−1] ≤ q_(t−delay) < r[j], for an observed column q.
 *
 * @param variable the name of that column
 * @param byDelay its values for the modelled rows at each delay, in rising order
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Thresholds(
    List<Block> cuts,
    String variable,
    Block delay,
    double[] values,
    int presample,
    Map<Integer, double[]> byDelay)
    implements Arranged {

  /** Thresholds on a column; the delay block, fixed or free, takes one of {@code delays}. */
  public Thresholds(
      List<Block> cuts,
      String variable,
      Block delay,
      List<Integer> delays,
      Observations data,
      int presample) {
    this(List.copyOf(cuts), variable, delay, data.column(variable), presample, new TreeMap<>());
    for (int lag : delays) {
      byDelay.put(
          lag, Arrays.stream(values, presample - lag, values.length - lag).sorted().toArray());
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
    return CutLattice.countBelow(q, q.length, state.get(cuts.get(regime)));
  }

  /** The fewest of so many rows that make up a share. */
  public static int rowsOf(double share, int rows) {
    return BigDecimal.valueOf(share)
        .multiply(BigDecimal.valueOf(rows))
        .setScale(0, RoundingMode.CEILING)
        .intValue();
  }

  public Set<Integer> delays() {
    return byDelay.keySet();
  }

  double[] sorted(int lag) {
    return Objects.requireNonNull(byDelay.get(lag));
  }
}
