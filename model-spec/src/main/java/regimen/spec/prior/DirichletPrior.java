package regimen.spec.prior;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Block;
import regimen.spec.Interval;
import regimen.spec.ModelException;
import regimen.spec.Prior;
import regimen.spec.State;
import regimen.spec.capability.Counts;
import regimen.spec.capability.Gradient;

/** The Dirichlet law of a simplex block. */
public final class DirichletPrior implements Prior, Counts, Gradient {
  private final Block block;
  private final double[] weights;
  private final double logConstant;

  public DirichletPrior(Block block, double... weights) {
    if (block.kind() != Block.Kind.SIMPLEX || block.size() != weights.length) {
      throw new ModelException(
          "%s is a prior for %d probabilities that sum to one, and %s is not that."
              .formatted(LawArguments.call("dirichlet", weights), weights.length, block));
    }
    for (double weight : weights) {
      LawArguments.requirePositive("dirichlet", "weight", weight);
    }
    this.block = block;
    this.weights = weights.clone();
    logConstant =
        Gamma.logGamma(Arrays.stream(weights).sum())
            - Arrays.stream(weights).map(Gamma::logGamma).sum();
  }

  @Override
  public String name() {
    return block + " ~ " + LawArguments.call("dirichlet", weights);
  }

  @Override
  public List<Block> blocks() {
    return List.of(block);
  }

  @Override
  public List<Block> targets() {
    return blocks();
  }

  @Override
  public Interval support(Block target) {
    return Interval.UNIT;
  }

  @Override
  public double logDensity(State state) {
    double sum = logConstant;
    for (int i = 0; i < weights.length; i++) {
      sum += (weights[i] - 1) * Math.log(state.get(block, i));
    }
    return sum;
  }

  @Override
  public boolean draw(State state, UniformRandomProvider random) {
    double[] values = new double[weights.length];
    Variates.dirichlet(weights, random, values);
    state.set(block, values);
    return true;
  }

  @Override
  public List<Block> probabilities() {
    return blocks();
  }

  @Override
  public void addCounts(State state, Block probability, double[] counts) {
    for (int i = 0; i < weights.length; i++) {
      counts[i] += weights[i] - 1;
    }
  }

  @Override
  public boolean countsAreAll() {
    return true;
  }

  @Override
  public List<Block> differentiable() {
    return blocks();
  }

  @Override
  public double addGradient(State state, double weight, double[] gradient) {
    for (int i = 0; i < weights.length; i++) {
      gradient[block.coordinate(i)] += weight * (weights[i] - 1) / state.get(block, i);
    }
    return logDensity(state);
  }
}
