package regimen.sampler;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Block;
import regimen.spec.Prior;
import regimen.spec.State;
import regimen.spec.capability.Gradient;
import regimen.spec.capability.LatentSeries;
import regimen.spec.prior.Variates;

/**
 * The prior x[t] ~ normal(Σ w[k]·x[t−k], sd), whose weights are some lags plus geometric decays.
 * With decays it declares a memory, and without them a reach.
 */
record Autoregression(
    Block x, Block scale, double[] lags, double[] rates, double[] sizes, boolean isGaussian)
    implements Prior, Gradient, LatentSeries {

  double weight(int lag) {
    double sum = lag <= lags.length ? lags[lag - 1] : 0;
    for (int m = 0; m < rates.length; m++) {
      sum += sizes[m] * Math.pow(rates[m], lag - 1);
    }
    return sum;
  }

  private double[] weights() {
    return IntStream.rangeClosed(1, rates.length > 0 ? x.size() : lags.length)
        .mapToDouble(this::weight)
        .toArray();
  }

  private double mean(State state, double[] weights, int t) {
    double sum = 0;
    for (int k = 1; k <= Math.min(t, weights.length); k++) {
      sum += weights[k - 1] * state.get(x, t - k);
    }
    return sum;
  }

  @Override
  public String name() {
    return "autoregression";
  }

  @Override
  public List<Block> blocks() {
    return List.of(x, scale);
  }

  @Override
  public List<Block> targets() {
    return List.of(x);
  }

  @Override
  public List<Block> differentiable() {
    return blocks();
  }

  @Override
  public List<Block> series() {
    return targets();
  }

  @Override
  public int reach() {
    return rates.length > 0 ? 0 : lags.length;
  }

  @Override
  public double logDensity(State state) {
    return addGradient(state, 0, state.coordinates());
  }

  @Override
  public double addGradient(State state, double weight, double[] gradient) {
    double[] weights = weights();
    double sd = state.get(scale);
    double sum = -x.size() * Math.log(sd * Math.sqrt(2 * Math.PI));
    for (int t = 0; t < x.size(); t++) {
      double z = (state.get(x, t) - mean(state, weights, t)) / sd;
      sum -= 0.5 * z * z;
      gradient[scale.coordinate(0)] += weight * (z * z - 1) / sd;
      gradient[x.coordinate(t)] -= weight * z / sd;
      for (int k = 1; k <= Math.min(t, weights.length); k++) {
        gradient[x.coordinate(t - k)] += weight * weights[k - 1] * z / sd;
      }
    }
    return sum;
  }

  @Override
  public boolean draw(State state, UniformRandomProvider random) {
    double[] weights = weights();
    for (int t = 0; t < x.size(); t++) {
      state.set(
          x.coordinate(t), mean(state, weights, t) + state.get(scale) * Variates.normal(random));
    }
    return true;
  }

  private record Decays(double[] lags, double[] rates, double[] sizes, double sd)
      implements Memory {
    @Override
    public double sd(int element) {
      return sd;
    }
  }

  @Override
  public Optional<Memory> memory(State state) {
    return rates.length > 0
        ? Optional.of(new Decays(lags, rates, sizes, state.get(scale)))
        : Optional.empty();
  }
}
