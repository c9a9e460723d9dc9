package regimen.language.regime;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Block;
import regimen.spec.State;
import regimen.spec.capability.CausalStep;
import regimen.spec.capability.MarkovLaw;
import regimen.spec.prior.Variates;

/**
 * Equal probabilities for all paths. It stands in for chains that have no transition matrix: the
 * likelihood then carries the ratio of their true law to this one, so the product is the same.
 */
final class UniformPath extends PathPrior implements MarkovLaw {
  private final RowSteps steps;
  private final List<Block> blocks;

  /** The blocks are the path, and those that a start reads. */
  UniformPath(RowSteps steps, Block path, List<Block> blocks) {
    super(steps.chains, path);
    this.steps = steps;
    this.blocks = blocks;
  }

  @Override
  public String name() {
    return path() + ", whose law the likelihood carries";
  }

  @Override
  public List<Block> blocks() {
    return blocks;
  }

  @Override
  public double logDensity(State state) {
    return -path().size() * Math.log(regimes());
  }

  @Override
  public void probabilities(State state, double[] first, double[][] transitions) {
    Arrays.fill(first, 1.0 / regimes());
    Arrays.stream(transitions).forEach(row -> Arrays.fill(row, 1.0 / regimes()));
  }

  @Override
  public boolean draw(State state, UniformRandomProvider random) {
    byte[] path = state.editPath(path());
    for (int t = 0; t < path.length; t++) {
      path[t] = (byte) random.nextInt(regimes());
    }
    return true;
  }

  /** Draws each regime given the rows up to its own, so that it makes no move that cannot occur. */
  @Override
  public boolean start(State state, UniformRandomProvider random) {
    CausalStep step = steps.newStep().at(state);
    byte[] path = state.editPath(path());
    double[] past = new double[step.width()];
    for (int t = 0; t < path.length; t++) {
      double best = Double.NEGATIVE_INFINITY;
      for (int regime = 0; regime < regimes(); regime++) {
        if (t == 0) {
          step.begin(regime, past);
        }
        double gumbel = step.logDensity(past, t, regime) - Math.log(Variates.exponential(random));
        if (gumbel > best) {
          best = gumbel;
          path[t] = (byte) regime;
        }
      }
      if (t == 0) {
        step.begin(path[0], past);
      }
      step.advance(past, t, path[t], past);
    }
    return true;
  }
}
