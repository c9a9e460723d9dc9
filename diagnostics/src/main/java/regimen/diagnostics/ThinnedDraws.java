package regimen.diagnostics;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import regimen.sampler.Posterior;
import regimen.spec.Model;
import regimen.spec.State;

/** Evenly spaced draws of each chain of a posterior, numbered through all the chains. */
public final class ThinnedDraws {
  private final Posterior posterior;
  private final int stride;
  private final int length;

  private ThinnedDraws(Posterior posterior, int most, int unit) {
    this.posterior = posterior;
    int kept = posterior.chains().get(0).size();
    int wanted = Math.max(1, most / posterior.chains().size());
    stride = unit * ((kept - 1) / unit / wanted + 1);
    length = (kept - 1) / stride + 1;
  }

  /** At most so many draws, though at least one of each chain. Their paths are not loaded. */
  public static ThinnedDraws of(Posterior posterior, int most) {
    return new ThinnedDraws(posterior, most, 1);
  }

  /** The same, among the draws that were kept with their latent paths. */
  public static ThinnedDraws whole(Posterior posterior, int most) {
    return new ThinnedDraws(posterior, most, posterior.chains().get(0).pathStride());
  }

  public Model model() {
    return posterior.model();
  }

  public int size() {
    return length * posterior.chains().size();
  }

  /** Moves a state to one of these draws. */
  public void load(int index, State state) {
    posterior.chains().get(index / length).load(index % length * stride, state);
  }

  /** One of the posterior's columns at these draws. */
  public double[] column(String name) {
    double[][] chains = posterior.column(name);
    double[] values = new double[size()];
    Arrays.setAll(values, index -> chains[index / length][index % length * stride]);
    return values;
  }

  /** A function of each of these draws, which are loaded in turn, as {@code [chain][draw]}. */
  public double[][] byChain(State state, ToDoubleFunction<State> value) {
    return byChain(
        index -> {
          load(index, state);
          return value.applyAsDouble(state);
        });
  }

  /** A value for each of these draws, arranged as {@code [chain][draw]}. */
  double[][] byChain(IntToDoubleFunction value) {
    double[][] chains = new double[posterior.chains().size()][length];
    for (int index = 0; index < size(); index++) {
      chains[index / length][index % length] = value.applyAsDouble(index);
    }
    return chains;
  }
}
