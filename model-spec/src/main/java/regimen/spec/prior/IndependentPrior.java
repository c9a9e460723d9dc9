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
import regimen.spec.capability.Gradient;
import regimen.spec.capability.IndependentLaw;

/** The same law for each element of a block; for an ordered block, the sorted values of that. */
public final class IndependentPrior implements Prior, IndependentLaw, Gradient {
  private final Block block;
  private final Distribution law;
  private final boolean ordered;
  private final double logOrderings;

  public IndependentPrior(Block block, Distribution law) {
    if (block.kind() == Block.Kind.SIMPLEX || block.kind() == Block.Kind.PATH) {
      throw new ModelException(block + " is no list of separate numbers, so it cannot be " + law);
    }
    if (law.isDiscrete() == block.isContinuous()) {
      throw new ModelException(
          "%s needs a %s prior, and %s is not one."
              .formatted(block, block.isContinuous() ? "continuous" : "whole-number", law));
    }
    this.block = block;
    this.law = law;
    ordered = block.kind() == Block.Kind.ORDERED;
    logOrderings = ordered ? Gamma.logGamma(block.size() + 1.0) : 0;
  }

  @Override
  public String name() {
    return block + " ~ " + law;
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
  public Distribution law() {
    return law;
  }

  @Override
  public Interval support(Block target) {
    return law.support();
  }

  @Override
  public double logDensity(State state) {
    double sum = logOrderings;
    for (int i = 0; i < block.size(); i++) {
      if (ordered && i > 0 && state.get(block, i) <= state.get(block, i - 1)) {
        return Double.NEGATIVE_INFINITY;
      }
      sum += law.logDensity(state.get(block, i));
    }
    return sum;
  }

  @Override
  public boolean draw(State state, UniformRandomProvider random) {
    double[] values = new double[block.size()];
    Arrays.setAll(values, i -> law.draw(random));
    if (ordered) {
      Arrays.sort(values);
    }
    state.set(block, values);
    return true;
  }

  @Override
  public List<Block> differentiable() {
    return block.isContinuous() ? blocks() : List.of();
  }

  @Override
  public double addGradient(State state, double weight, double[] gradient) {
    for (int i = 0; i < block.size(); i++) {
      gradient[block.coordinate(i)] += weight * law.logDensitySlope(state.get(block, i));
    }
    return logDensity(state);
  }
}
