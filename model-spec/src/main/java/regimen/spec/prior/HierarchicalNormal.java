package regimen.spec.prior;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Block;
import regimen.spec.ModelException;
import regimen.spec.Prior;
import regimen.spec.State;
import regimen.spec.capability.Capability;
import regimen.spec.capability.Gradient;
import regimen.spec.capability.LocationScale;

/** Each element of a block is normal, with a mean and a variance that are scalar blocks. */
public final class HierarchicalNormal implements Prior, Gradient, LocationScale {
  private final Block block;
  private final Block mean;
  private final Block variance;
  private final LinearRegression deviations;

  public HierarchicalNormal(Block block, Block mean, Block variance) {
    if (block.kind() != Block.Kind.REAL || mean.size() != 1 || variance.size() != 1) {
      throw new ModelException(block + " must be real, and its mean and variance scalars.");
    }
    this.block = block;
    this.mean = mean;
    this.variance = variance;
    double[][] design = new double[block.size()][block.size() + 1];
    for (int i = 0; i < block.size(); i++) {
      design[i][i] = -1;
      design[i][block.size()] = 1;
    }
    String name = "%s ~ normal(mean %s, variance %s)".formatted(block, mean, variance);
    double[] zeros = new double[block.size()];
    deviations = new LinearRegression(name, zeros, design, List.of(block, mean), variance);
  }

  @Override
  public String name() {
    return deviations.name();
  }

  @Override
  public List<Block> blocks() {
    return deviations.blocks();
  }

  @Override
  public List<Block> targets() {
    return List.of(block);
  }

  @Override
  public double logDensity(State state) {
    return deviations.logDensity(state);
  }

  @Override
  public boolean draw(State state, UniformRandomProvider random) {
    double sd = Math.sqrt(state.get(variance));
    for (int i = 0; i < block.size(); i++) {
      state.set(block.coordinate(i), state.get(mean) + sd * Variates.normal(random));
    }
    return sd > 0;
  }

  @Override
  public <C extends Capability> Optional<C> capability(Class<C> type) {
    return Prior.super.capability(type).or(() -> deviations.capability(type));
  }

  @Override
  public List<Block> differentiable() {
    return blocks();
  }

  @Override
  public double addGradient(State state, double weight, double[] gradient) {
    double precision = 1 / state.get(variance);
    for (int i = 0; i < block.size(); i++) {
      double slope = precision * (state.get(block, i) - state.get(mean));
      gradient[block.coordinate(i)] -= weight * slope;
      gradient[mean.coordinate(0)] += weight * slope;
      gradient[variance.coordinate(0)] += 0.5 * weight * (slope * slope - precision);
    }
    return logDensity(state);
  }

  @Override
  public List<Block> standardisable() {
    return targets();
  }

  @Override
  public void locationsAndScales(State state, double[] locations, double[] scales) {
    Arrays.fill(locations, state.get(mean));
    Arrays.fill(scales, Math.sqrt(state.get(variance)));
  }
}
