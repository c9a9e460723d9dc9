package regimen.sampler.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Block;
import regimen.spec.CutLattice;
import regimen.spec.Factor;
import regimen.spec.capability.BreakLaw;
import regimen.spec.capability.CausalStep;
import regimen.spec.capability.Emissions;
import regimen.spec.capability.Regimes;
import regimen.spec.capability.Sequential;

/**
 * Draws all break dates at once, by the forward and backward recursions of Chib (1998). With exact
 * emissions that is a Gibbs step. Otherwise each row's density in each regime is taken given the
 * filter state of the current dates, and the draw is a Metropolis proposal. That proposal favours
 * the current dates, so {@link CutMoves} follow it.
 */
final class DateDraws extends MetropolisKernel {
  private final BreakLaw law;
  private final int likelihood;
  private final Factor factor;
  private final double[][] emissions;
  private final CutLattice lattice;
  private final int[] before;
  private final int[] after;
  private final Optional<Kernel> plainMoves;

  public DateDraws(Target target, List<Block> blocks) {
    super(target);
    Conjugacy graph = new Conjugacy(state);
    law = graph.offers(blocks.get(0), BreakLaw.class).findFirst().orElseThrow();
    likelihood = graph.soleReader(blocks.get(0), Regimes.class).orElseThrow();
    factor = state.factor(likelihood);
    Regimes regimes = factor.capability(Regimes.class).orElseThrow();
    emissions = new double[regimes.regimes()][regimes.rows()];
    before = new int[law.cuts().size()];
    after = new int[before.length];
    lattice = new CutLattice(before.length, regimes.rows(), law.minDuration());
    plainMoves =
        factor.capability(Emissions.class).isPresent()
            ? Optional.empty()
            : Optional.of(new CutMoves(target, blocks));
  }

  @Override
  public void update(UniformRandomProvider random, boolean adapting) {
    super.update(random, adapting);
    plainMoves.ifPresent(moves -> moves.update(random, adapting));
  }

  @Override
  protected void move(UniformRandomProvider random, boolean adapting) {
    Arrays.setAll(before, j -> (int) state.get(law.cuts().get(j)) - law.firstDate());
    double logTotal = weigh();
    if (!Double.isFinite(logTotal)) {
      return;
    }
    lattice.draw(random, after);
    double forward = logWeight(after) - logTotal;
    for (int j = 0; j < after.length; j++) {
      state.set(law.cuts().get(j), law.firstDate() + after[j]);
    }
    logTotal = plainMoves.isEmpty() ? logTotal : weigh();
    decide(logWeight(before) - logTotal - forward, random);
  }

  private double logWeight(int[] positions) {
    return IntStream.range(0, positions.length)
        .mapToDouble(j -> lattice.logWeights(j)[positions[j]])
        .sum();
  }

  private double weigh() {
    factor
        .capability(Emissions.class)
        .ifPresentOrElse(exact -> exact.emissions(state, emissions), this::alongPath);
    double power = state.weight(likelihood);
    for (int j = 0; j < before.length; j++) {
      double[] weights = lattice.logWeights(j);
      double gain = 0;
      for (int p = 0; p < weights.length; p++) {
        weights[p] = power * gain + law.logWeight(state, j, law.firstDate() + p);
        gain += p < emissions[j].length ? emissions[j][p] - emissions[j + 1][p] : 0;
      }
    }
    return lattice.sum();
  }

  private void alongPath() {
    Sequential sequential = factor.capability(Sequential.class).orElseThrow();
    CausalStep step = sequential.roughStep(state);
    byte[] path = sequential.assignment(state);
    double[] filterState = new double[step.width()];
    step.begin(path[0], filterState);
    for (int t = 0; t < path.length; t++) {
      for (int j = 0; j < emissions.length; j++) {
        emissions[j][t] = step.logDensity(filterState, t, j);
      }
      step.advance(filterState, t, path[t], filterState);
    }
  }

  @Override
  public void checkpoint(Adaptation adaptation) {
    checkpointAcceptance(adaptation);
    plainMoves.ifPresent(moves -> moves.checkpoint(adaptation));
  }
}
