package regimen.sampler.kernel.conjugate;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.sampler.kernel.Conjugacy;
import regimen.spec.Block;
import regimen.spec.State;
import regimen.spec.capability.Counts;
import regimen.spec.prior.Beta;
import regimen.spec.prior.Variates;

/** The beta or Dirichlet law that a probability block's prior and counts add up to. */
final class CountConditional {
  private final State state;
  private final Block block;
  private final Counts[] sources;
  private final double[] start;
  private final double[] weights;
  private final double[] values;

  CountConditional(State state, Block block) {
    this.state = state;
    this.block = block;
    Conjugacy graph = new Conjugacy(state);
    sources = graph.offers(block, Counts.class).toArray(Counts[]::new);
    weights = new double[Math.max(2, block.size())];
    values = new double[weights.length];
    Arrays.fill(weights, 1);
    start =
        graph.baseLaw(block).orElse(null) instanceof Beta beta ? beta.weights() : weights.clone();
  }

  /** Computes the weights at the state's other values; false if they are no valid law. */
  boolean gather() {
    System.arraycopy(start, 0, weights, 0, weights.length);
    for (Counts source : sources) {
      source.addCounts(state, block, weights);
    }
    for (double weight : weights) {
      if (!(weight > 0)) {
        return false;
      }
    }
    return true;
  }

  void draw(UniformRandomProvider random) {
    Variates.dirichlet(weights, random, values);
    state.set(block, values);
  }

  /** The log density at the block's value, without its constant. */
  double logKernel() {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      double p = i < block.size() ? state.get(block, i) : 1 - state.get(block);
      sum += (weights[i] - 1) * Math.log(p);
    }
    return sum;
  }

  /**
   * Moves a scalar block to its mean, and returns minus the log density there. Added to the joint
   * log density, that integrates the block out (the identity of Chib 1995).
   */
  double integrateAtMean() {
    state.set(block, weights[0] / (weights[0] + weights[1]));
    return org.apache.commons.math3.special.Beta.logBeta(weights[0], weights[1]) - logKernel();
  }
}
