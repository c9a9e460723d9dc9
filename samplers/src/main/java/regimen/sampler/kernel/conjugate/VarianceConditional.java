package regimen.sampler.kernel.conjugate;

import java.util.List;
import regimen.sampler.kernel.Conjugacy;
import regimen.spec.Block;
import regimen.spec.State;
import regimen.spec.capability.Regression;
import regimen.spec.capability.SumsOfSquares;
import regimen.spec.prior.InverseGamma;

/** The inverse gamma full conditional of a variance block, before any truncation. */
final class VarianceConditional {
  private final State state;
  private final Block block;
  private final InverseGamma prior;
  private final int[] factors;
  private final Regression[] regressions;
  private double shape;
  private double scale;

  VarianceConditional(State state, Block block) {
    this.state = state;
    this.block = block;
    Conjugacy graph = new Conjugacy(state);
    prior = (InverseGamma) graph.baseLaw(block).orElseThrow();
    factors = graph.offering(List.of(block), Regression.class);
    regressions = graph.offers(block, Regression.class).toArray(Regression[]::new);
  }

  Block block() {
    return block;
  }

  double priorMode() {
    return prior.scale() / (prior.shape() + 1);
  }

  /** Computes the shape and the scale at the state's other values. */
  void gather() {
    shape = prior.shape();
    scale = prior.scale();
    for (int f = 0; f < factors.length; f++) {
      SumsOfSquares sums = regressions[f].sums(state);
      double half = 0.5 * state.weight(factors[f]);
      for (int g = 0; g < sums.size(); g++) {
        if (sums.group(g).varianceCoordinate() == block.coordinate(0)) {
          shape += half * sums.group(g).count();
          scale += half * sums.group(g).squares(state);
        }
      }
    }
  }

  double shape() {
    return shape;
  }

  double scale() {
    return scale;
  }
}
