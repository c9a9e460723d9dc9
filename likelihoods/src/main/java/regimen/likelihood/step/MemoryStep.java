package regimen.likelihood.step;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import regimen.likelihood.Equation;
import regimen.likelihood.NoiseLaw;
import regimen.likelihood.memory.LagMemory;
import regimen.likelihood.memory.RoughMemory;
import regimen.likelihood.memory.RowSums;
import regimen.spec.State;
import regimen.spec.capability.CausalStep;

/**
 * A quick causal step for proposals, where the fractional filter is all that carries the past. What
 * each row would contribute in each regime is computed beforehand, for the whole series.
 */
public final class MemoryStep implements CausalStep {
  private final int presample;
  private final int orderMask;
  private final double[][] inputs;
  private final double[][] shocks;
  private final double[] precision;
  private final double[] logSd;
  private final NoiseLaw[] noise;
  private final @Nullable RoughMemory rough;
  private final @Nullable LagMemory truncated;

  /** Room for the rows' contributions, which one step after another can use. */
  public static final class Buffers {
    private final double[][] inputs;
    private final double[][] shocks;

    public Buffers(Design design) {
      inputs = new double[design.equation().regimes().count()][design.length()];
      shocks =
          design.equation().drift().isEmpty() ? inputs : new double[inputs.length][design.length()];
    }
  }

  public MemoryStep(Design design, State state, Buffers buffers) {
    Equation equation = design.equation();
    Equation.Memory memory = equation.memory().orElseThrow();
    presample = equation.presample();
    inputs = buffers.inputs;
    shocks = buffers.shocks;
    for (int j = 0; j < inputs.length; j++) {
      subtract(design, design.y(), 0, equation.level().size(), state, j, inputs[j]);
      subtract(
          design, inputs[j], equation.level().size(), design.columns().length, state, j, shocks[j]);
      Arrays.fill(inputs[j], 0, equation.memoryStart(), 0);
    }
    double[] sigma2 = equation.sigma2().values(state, inputs.length);
    precision = Arrays.stream(sigma2).map(v -> 1 / v).toArray();
    logSd = Arrays.stream(sigma2).map(v -> 0.5 * Math.log(v)).toArray();
    noise = NoiseLaw.byRegime(equation, state);
    double[] orders = memory.d().values(state, memory.d().blocks().size());
    orderMask = orders.length == 1 ? 0 : -1;
    int lags = memory.lags(state);
    boolean all = lags >= design.length() - 1;
    rough = all ? new RoughMemory(orders, design.length()) : null;
    truncated = all ? null : LagMemory.of(orders, lags, design.length());
  }

  public static boolean suits(Equation equation) {
    return equation.memory().isPresent()
        && !equation.isStationary()
        && equation.past().isEmpty()
        && !equation.isRecursive()
        && !equation.ownHistory()
        && equation.parts().isEmpty()
        && equation.ar().isEmpty()
        && equation.ma().isEmpty()
        && equation.garch().isEmpty();
  }

  private static void subtract(
      Design design, double[] series, int from, int to, State state, int regime, double[] out) {
    System.arraycopy(series, 0, out, 0, out.length);
    for (int i = from; i < to; i++) {
      double beta = state.get(design.equation().terms().get(i).coefficient().in(regime));
      RowSums.addOne(design.columns()[i], -beta, out, 0, out.length);
    }
  }

  @Override
  public int width() {
    return rough != null ? rough.width() : Objects.requireNonNull(truncated).width();
  }

  @Override
  public void begin(int regime, double[] past) {
    Arrays.fill(past, 0, width(), 0);
    for (int row = -presample; row < 0; row++) {
      advance(past, row, regime, past);
    }
  }

  @Override
  public double logDensity(double[] past, int row, int regime) {
    double e = shocks[regime][presample + row] + past[regime & orderMask];
    return noise[regime].logDensityOfSquare(e * e * precision[regime]) - logSd[regime];
  }

  @Override
  public void advance(double[] past, int row, int regime, double[] next) {
    double input = inputs[regime][presample + row];
    if (rough != null) {
      rough.push(past, input, next);
    } else if (truncated != null) {
      truncated.push(past, 0, input, next);
    }
  }
}
