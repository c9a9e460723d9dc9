package regimen.likelihood.regime;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.likelihood.Arranged;
import regimen.likelihood.Observations;
import regimen.spec.Block;
import regimen.spec.State;

/**
 * Regimes that occur once each, in order. A date is a regime's first row, from 1, with presample.
 *
 * @param rows the number of modelled rows
 */
public record BreakDates(List<Block> blocks, int presample, int rows) implements Arranged {
  @Override
  public int count() {
    return blocks.size() + 1;
  }

  @Override
  public void assign(State state, byte[] regimes) {
    int from = 0;
    for (int j = 0; j < count(); j++) {
      int to = j < blocks.size() ? boundary(state, j) : rows;
      Arrays.fill(regimes, from, to, (byte) j);
      from = to;
    }
  }

  @Override
  public int next(
      State state, Observations data, int row, int previous, UniformRandomProvider random) {
    return (int) blocks.stream().filter(date -> state.get(date) <= row + 1).count();
  }

  @Override
  public int arrangement(State state) {
    return 0;
  }

  @Override
  public int[] order(int arrangement) {
    return IntStream.range(0, rows).toArray();
  }

  @Override
  public int boundary(State state, int regime) {
    return Math.min(rows, (int) state.get(blocks.get(regime)) - 1 - presample);
  }

  /** The number of modelled rows in a regime. */
  public int duration(State state, int regime) {
    return (regime < blocks.size() ? boundary(state, regime) : rows)
        - (regime > 0 ? boundary(state, regime - 1) : 0);
  }
}
