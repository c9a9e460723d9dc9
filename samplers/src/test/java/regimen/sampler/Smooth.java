package regimen.sampler;

import java.util.List;
import java.util.function.ToDoubleBiFunction;
import regimen.spec.Block;
import regimen.spec.Factor;
import regimen.spec.State;
import regimen.spec.capability.Gradient;

/**
 * A likelihood with a gradient: the function returns the log density, and fills the gradient in.
 */
record Smooth(List<Block> blocks, ToDoubleBiFunction<State, double[]> density)
    implements Factor, Gradient {
  @Override
  public String name() {
    return "smooth";
  }

  @Override
  public double logDensity(State state) {
    return density.applyAsDouble(state, new double[state.coordinates().length]);
  }

  @Override
  public List<Block> differentiable() {
    return blocks;
  }

  @Override
  public double addGradient(State state, double weight, double[] gradient) {
    double[] own = new double[gradient.length];
    double value = density.applyAsDouble(state, own);
    for (int c = 0; c < own.length; c++) {
      gradient[c] += weight * own[c];
    }
    return value;
  }

  /** Each element of a block is observed once, with normal noise. */
  static Smooth observing(Block block, double[] y, double[] sd) {
    return new Smooth(
        List.of(block),
        (state, gradient) -> {
          double sum = 0;
          for (int i = 0; i < y.length; i++) {
            double z = (y[i] - state.get(block, i)) / sd[i];
            gradient[block.coordinate(i)] = z / sd[i];
            sum -= 0.5 * z * z;
          }
          return sum;
        });
  }
}
