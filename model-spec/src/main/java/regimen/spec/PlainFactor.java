package regimen.spec;

import java.util.List;
import java.util.function.ToDoubleFunction;

record PlainFactor(String name, List<Block> blocks, ToDoubleFunction<State> density)
    implements Factor {
  @Override
  public double logDensity(State state) {
    return density.applyAsDouble(state);
  }
}
