package regimen.likelihood;

import java.util.List;
import regimen.spec.Block;
import regimen.spec.Internal;
import regimen.spec.State;

/** A parameter of the equation: one scalar block that all regimes share, or one for each regime. */
public record Parameter(List<Block> blocks) {
  public Parameter {
    blocks = List.copyOf(blocks);
  }

  public static Parameter shared(Block block) {
    return new Parameter(List.of(block));
  }

  public boolean switches() {
    return blocks.size() > 1;
  }

  public Block in(int regime) {
    return blocks.get(switches() ? regime : 0);
  }

  /** Its value in each of {@code count} regimes. */
  public double[] values(State state, int count) {
    double[] values = new double[count];
    for (int j = 0; j < count; j++) {
      values[j] = state.get(in(j));
    }
    return values;
  }

  /** The values of several parameters, as [regime][parameter]. */
  @Internal
  public static double[][] table(List<Parameter> parameters, State state, int count) {
    double[][] values = new double[count][parameters.size()];
    for (int j = 0; j < count; j++) {
      for (int i = 0; i < parameters.size(); i++) {
        values[j][i] = state.get(parameters.get(i).in(j));
      }
    }
    return values;
  }
}
