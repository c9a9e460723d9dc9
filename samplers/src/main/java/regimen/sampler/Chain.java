package regimen.sampler;

import com.google.common.io.ByteArrayDataOutput;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.RestorableUniformRandomProvider;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.RandomProviderDefaultState;
import org.jspecify.annotations.Nullable;
import regimen.sampler.kernel.Adaptation;
import regimen.sampler.kernel.Kernel;
import regimen.sampler.modes.Modes;
import regimen.spec.PriorDraws;
import regimen.spec.State;

/**
 * One chain, which is a ladder of replicas under parallel tempering. Even and odd pairs of rungs
 * take turns to exchange states (Syed and others 2022). In warm-up each gap of the ladder is tuned
 * toward a common rate of exchange (Miasojedow, Moulines and Vihola 2013).
 */
final class Chain {
  private static final double EXCHANGE_RATE = 0.4;
  private static final double WIDEST_GAP = 2;

  private final UniformRandomProvider random;
  private final List<Replica> rungs = new ArrayList<>();
  private final State spare;
  private final double power;
  // The log ratio of each rung's power to the next one's.
  private final double[] gaps;
  private long sweeps;
  private @Nullable Kernel jumps;

  Chain(State start, Plan plan, int rungCount, double power, UniformRandomProvider random) {
    this.random = random;
    this.power = power;
    spare = start.model().newState();
    rungs.add(new Replica(start, plan));
    while (rungs.size() < rungCount) {
      State state = start.model().newState();
      PriorDraws.start(state, random);
      rungs.add(new Replica(state, plan));
    }
    gaps = new double[rungCount - 1];
    Arrays.fill(gaps, 0.5);
    heat(1);
  }

  List<Replica> rungs() {
    return rungs;
  }

  State state() {
    return rungs.get(0).state();
  }

  UniformRandomProvider random() {
    return random;
  }

  /** Lets {@link #jump} move the untempered state between some modes. */
  void jumpBetween(Modes modes) {
    jumps = modes.jumps(state());
  }

  /** Proposes a jump, if there are modes. A sweep must follow, to draw what is summed out. */
  void jump(boolean adapting) {
    if (jumps != null) {
      jumps.update(random, adapting);
    }
  }

  /** Sets every rung's power, as a share of what it is when sampling. */
  void heat(double share) {
    double next = power * share;
    for (int r = 0; r < rungs.size(); r++) {
      rungs.get(r).state().setPower(next);
      next *= r < gaps.length ? Math.exp(-gaps[r]) : 1;
    }
  }

  void savePosition(ByteArrayDataOutput out) {
    out.write(generatorState());
    rungs.get(0).save(out);
  }

  void restorePosition(ByteBuffer in) {
    byte[] generator = generatorState();
    in.get(generator);
    ((RestorableUniformRandomProvider) random)
        .restoreState(new RandomProviderDefaultState(generator));
    rungs.get(0).restore(in);
  }

  /** Writes what changes after warm-up. */
  void save(ByteArrayDataOutput out) {
    savePosition(out);
    out.writeLong(sweeps);
    rungs.stream().skip(1).forEach(rung -> rung.save(out));
  }

  void restore(ByteBuffer in) {
    restorePosition(in);
    sweeps = in.getLong();
    rungs.stream().skip(1).forEach(rung -> rung.restore(in));
  }

  /** Saves or restores the ladder, and what each rung's kernels learnt. */
  void checkpoint(Adaptation adaptation) {
    adaptation.keep(gaps);
    heat(1);
    rungs.forEach(rung -> rung.kernels().forEach(kernel -> kernel.checkpoint(adaptation)));
  }

  private byte[] generatorState() {
    return ((RandomProviderDefaultState) ((RestorableUniformRandomProvider) random).saveState())
        .getState();
  }

  void sweep(boolean adapting) {
    for (Replica rung : rungs) {
      rung.sweep(random, adapting);
    }
    for (int r = (int) (sweeps++ % 2); r < gaps.length; r += 2) {
      State cold = rungs.get(r).state();
      State hot = rungs.get(r + 1).state();
      double rise = hot.logLikelihood() - cold.logLikelihood();
      double chance = Math.min(1, Math.exp((cold.power() - hot.power()) * rise));
      if (random.nextDouble() < chance) {
        spare.copyFrom(cold);
        cold.copyFrom(hot);
        hot.copyFrom(spare);
      }
      if (adapting && chance >= 0) {
        double gain = 2 / Math.sqrt(20.0 + (double) sweeps);
        gaps[r] = Math.min(WIDEST_GAP, gaps[r] * Math.exp(gain * (chance - EXCHANGE_RATE)));
      }
    }
  }
}
