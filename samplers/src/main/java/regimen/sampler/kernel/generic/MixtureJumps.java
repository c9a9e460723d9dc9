package regimen.sampler.kernel.generic;

import java.util.Objects;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import regimen.sampler.kernel.Adaptation;
import regimen.sampler.kernel.Coordinates;
import regimen.sampler.kernel.Experience;
import regimen.sampler.kernel.Target;

/**
 * Proposals from a mixture fitted to the warm-up draws of all chains. Independent draws carry a
 * chain between the modes that any chain found, with the right weights; smaller steps within a
 * component follow curved ridges. Until warm-up has given it a mixture, it does nothing.
 */
public final class MixtureJumps extends PointKernel {
  // The share kept by earlier windows, so that a mode which the chains left stays in reach.
  private static final double EARLIER_SHARE = 0.15;
  private static final int MOST_FOR_LONG_TAILS = 15;
  private static final double FORGETTING = 0.02;

  private final int steps;

  private final StepSize size = new StepSize(0.7, 0.3, 1);
  private final boolean longTails;
  private @Nullable Mixture fitted;
  private @Nullable Mixture mixture;
  private double jumpRate;

  public MixtureJumps(Target target, Coordinates coordinates, int steps) {
    super(target, coordinates);
    this.steps = steps;
    // They cost the cube of the dimension, which must stay small beside the target's density.
    longTails = !target.isCheap() && coordinates.dimension() <= MOST_FOR_LONG_TAILS;
  }

  @Override
  public void update(UniformRandomProvider random, boolean adapting) {
    if (mixture != null) {
      super.update(random, adapting);
    }
  }

  @Override
  protected void move(UniformRandomProvider random, boolean adapting) {
    Mixture known = Objects.requireNonNull(mixture);
    locate(random);
    double here = known.logDensity(point);
    for (int i = 0; i < steps; i++) {
      boolean independent = i % 2 == 0;
      if (!independent && random.nextDouble() > localShare()) {
        continue;
      }
      if (independent) {
        known.draw(random, proposal);
      } else {
        known.step(point, size.value(), random, proposal);
      }
      double there = known.logDensity(proposal);
      here = offer(here - there, random) ? there : here;
      if (adapting && independent) {
        jumpRate += FORGETTING * (chance() - jumpRate);
      } else if (adapting) {
        size.tune(chance());
      }
    }
  }

  /** Small steps are all taken up to a jump rate of 0.3, and a quarter of them from 0.45. */
  private double localShare() {
    return Math.max(0.25, 1 - 5 * (jumpRate - 0.3));
  }

  @Override
  public void learn(Experience warmup) {
    if (!warmup.isExploratory()) {
      Mixture earlier = fitted;
      warmup
          .mixture(coordinates)
          .ifPresent(
              fit -> {
                fitted = earlier == null ? fit : fit.blend(earlier, EARLIER_SHARE);
                mixture = longTails ? fitted.withLongTails() : fitted;
              });
    }
  }

  @Override
  public void checkpoint(Adaptation adaptation) {
    checkpointAcceptance(adaptation);
    size.checkpoint(adaptation);
    mixture = Mixture.keep(mixture, adaptation);
    jumpRate = adaptation.keep(jumpRate);
  }
}
