package regimen.sampler.kernel.latent;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.sampler.kernel.Adaptation;
import regimen.sampler.kernel.Kernel;
import regimen.spec.State;
import regimen.spec.capability.Gradient;
import regimen.spec.capability.MissingValues;
import regimen.spec.prior.Variates;

/**
 * Moves all the gaps of the modelled rows by Hamiltonian Monte Carlo (Neal 2011). Warm-up scales
 * each to its spread given the others, which is the reciprocal of its gradient's. The slowest
 * motion of a hole has a period in proportion to its length, so the longest sets the trajectories'.
 */
final class GapTrajectories implements Kernel {
  private static final double WANTED_ACCEPTANCE = 0.8;
  private static final int MOST_STEPS = 64;

  private final State state;
  private final State.Snapshot snapshot;
  private final MissingValues gaps;
  private final int[] factors;
  private final int[] coordinates;
  private final double duration;
  private final double[] logScales;
  private final double[] scales;
  private final double[] momentum;
  private final double[] gradient;
  private double logStep = Math.log(0.2);
  private int tuned;
  private int proposed;
  private int accepted;

  GapTrajectories(State state, MissingValues gaps, int longestHole) {
    this.state = state;
    this.gaps = gaps;
    snapshot = state.newSnapshot();
    factors = readers(state, gaps);
    coordinates =
        IntStream.range(0, gaps.block().size())
            .filter(gap -> gaps.row(gap) >= gaps.presample())
            .map(gaps.block()::coordinate)
            .toArray();
    duration = Math.PI * Math.max(1, longestHole / 3.0);
    logScales = new double[coordinates.length];
    scales = new double[coordinates.length];
    momentum = new double[coordinates.length];
    gradient = state.coordinates();
  }

  /** Whether the gaps are unbounded, and every density that reads them has their gradient. */
  static boolean suits(State state, MissingValues gaps) {
    return gaps.isUnbounded()
        && Arrays.stream(readers(state, gaps))
            .mapToObj(f -> state.factor(f).capability(Gradient.class))
            .allMatch(
                own -> own.filter(g -> g.differentiable().contains(gaps.block())).isPresent());
  }

  /** The factors that read the gaps, but for their own prior. */
  static int[] readers(State state, MissingValues gaps) {
    return Arrays.stream(state.model().factorsOf(List.of(gaps.block())))
        .filter(f -> state.factor(f).capability(MissingValues.class).isEmpty())
        .toArray();
  }

  @Override
  public void update(UniformRandomProvider random, boolean adapting) {
    snapshot.save();
    double density = differentiate();
    if (adapting && Double.isFinite(density)) {
      rescale(random);
    }
    Arrays.setAll(scales, i -> Math.exp(logScales[i]));
    Arrays.setAll(momentum, i -> Variates.normal(random));
    double energy = kinetic() - density;
    // A short step now and then serves a gap whose law has become far narrower than its usual one.
    double step = Math.exp(logStep - Variates.exponential(random) / 2);
    int steps = 1 + (int) (random.nextDouble() * Math.min(MOST_STEPS, duration / step));
    for (int n = 0; n < steps && Double.isFinite(density); n++) {
      push(step / 2);
      for (int i = 0; i < coordinates.length; i++) {
        state.set(coordinates[i], state.get(coordinates[i]) + step * scales[i] * momentum[i]);
      }
      density = differentiate();
      push(step / 2);
    }
    double logRatio = energy - (kinetic() - density);
    boolean accept = logRatio > -Variates.exponential(random);
    if (!accept) {
      snapshot.restore();
    }
    if (adapting) {
      double chance = Double.isNaN(logRatio) ? 0 : Math.exp(Math.min(0, logRatio));
      logStep = Math.max(-5, Math.min(0.5, logStep + 2 * rate() * (chance - WANTED_ACCEPTANCE)));
    } else {
      proposed++;
      accepted += accept ? 1 : 0;
    }
  }

  /** The scales start from the spread of the known values, so that units do not matter. */
  private void rescale(UniformRandomProvider random) {
    int first = gaps.block().size() - coordinates.length;
    for (int i = 0; i < coordinates.length; i++) {
      if (tuned == 0) {
        int gap = first + i;
        double variance =
            StatUtils.variance(
                DoubleStream.generate(() -> gaps.drawPresample(gap, random)).limit(16).toArray());
        logScales[i] = variance > 0 ? Math.log(Math.sqrt(variance) / 4) : 0;
      }
      double slope = gradient[coordinates[i]] * Math.exp(logScales[i]);
      logScales[i] += Double.isNaN(slope) ? 0 : rate() * (1 - Math.min(9, slope * slope));
    }
    tuned++;
  }

  private double rate() {
    return Math.max(0.02, 0.5 / Math.sqrt(tuned + 10.0));
  }

  private double differentiate() {
    Arrays.fill(gradient, 0);
    double sum = 0;
    for (int f : factors) {
      Gradient factor = state.factor(f).capability(Gradient.class).orElseThrow();
      sum += state.weight(f) * factor.addGradient(state, state.weight(f), gradient);
    }
    return sum;
  }

  private void push(double time) {
    for (int i = 0; i < coordinates.length; i++) {
      momentum[i] += time * scales[i] * gradient[coordinates[i]];
    }
  }

  private double kinetic() {
    double sum = 0;
    for (double value : momentum) {
      sum += value * value;
    }
    return sum / 2;
  }

  @Override
  public double acceptance() {
    return accepted / (double) proposed;
  }

  @Override
  public void checkpoint(Adaptation adaptation) {
    adaptation.keep(logScales);
    logStep = adaptation.keep(logStep);
    proposed = adaptation.keep(proposed);
    accepted = adaptation.keep(accepted);
  }
}
