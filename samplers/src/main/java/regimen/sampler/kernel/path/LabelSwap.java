package regimen.sampler.kernel.path;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.sampler.kernel.Adaptation;
import regimen.sampler.kernel.MetropolisKernel;
import regimen.sampler.kernel.Target;
import regimen.spec.Block;
import regimen.spec.RegimeLabels;

/**
 * Proposes to exchange two regimes of a Markov chain, with their parameters, transitions and rows.
 * This weighs the labellings where priors tell regimes apart. A parameter that is kept in order, or
 * is fixed, stays where it is.
 */
public final class LabelSwap extends MetropolisKernel {
  private static final double FREQUENCY = 0.1;

  private final RegimeLabels labels;
  private final int[] swap;

  public LabelSwap(Target target, List<Block> blocks) {
    super(target);
    RegimeLabels all = state.model().labels().orElseThrow();
    List<List<Block>> moved = all.switching().stream().filter(blocks::containsAll).toList();
    List<Block> rows = blocks.containsAll(all.transitions()) ? all.transitions() : List.of();
    labels =
        new RegimeLabels(all.count(), moved, rows, all.path(), all.ordered(), all.exchangeable());
    swap = new int[labels.count()];
  }

  @Override
  public void update(UniformRandomProvider random, boolean adapting) {
    if (random.nextDouble() < FREQUENCY) {
      super.update(random, adapting);
    }
  }

  @Override
  protected void move(UniformRandomProvider random, boolean adapting) {
    int first = random.nextInt(swap.length);
    int second = (first + 1 + random.nextInt(swap.length - 1)) % swap.length;
    Arrays.setAll(swap, j -> j == first ? second : j == second ? first : j);
    labels.permute(state, swap);
    decide(0, random);
  }

  @Override
  protected void undo() {
    labels.permute(state, swap);
  }

  @Override
  public void checkpoint(Adaptation adaptation) {
    checkpointAcceptance(adaptation);
  }
}
