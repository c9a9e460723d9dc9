package regimen.forecast;

import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import regimen.likelihood.PredictiveStep;
import regimen.likelihood.Trajectory;
import regimen.spec.PathParticles;
import regimen.spec.State;
import regimen.spec.capability.MarkovLaw;
import regimen.spec.capability.Regimes;

/**
 * One draw of the parameters, with what its causal step remembers of the rows so far. Where the
 * regimes of some of those rows are latent, it holds a weighted set of pasts.
 */
final class Member {
  private static final int PARTICLES_OF_AN_ESTIMATE = 512;
  private static final int PARTICLES_OF_A_DRAW = 16;

  /** A past from which the future can be simulated, with the regime of its last row. */
  interface Start {
    void at(double[] past, int regime, double weight);
  }

  private final Consumer<State> draw;
  private final double[] past;
  // A stationary step holds tables as long as the series, so it is built again for each use.
  private final @Nullable PredictiveStep kept;
  private int regime;
  private @Nullable PathParticles particles;

  /** Runs the draw through the first {@code rows} modelled rows, leaving the state at the draw. */
  Member(
      Consumer<State> draw,
      Ensemble ensemble,
      State state,
      Trajectory series,
      int rows,
      UniformRandomProvider random) {
    this.draw = draw;
    draw.accept(state);
    PredictiveStep step = series.step(state);
    past = new double[step.width()];
    kept = ensemble.model().equation().isStationary() ? null : step;
    Optional<MarkovLaw> latent =
        ensemble.withPaths() ? Optional.empty() : state.capability(MarkovLaw.class);
    if (latent.isPresent()) {
      PathParticles filter = PathParticles.of(step, latent.get(), state, PARTICLES_OF_AN_ESTIMATE);
      for (int row = 0; row < rows; row++) {
        filter.absorb(random);
      }
      particles = filter;
      return;
    }
    byte[] regimes = state.capability(Regimes.class).orElseThrow().assignment(state);
    step.begin(regimes[0], past);
    for (int row = 0; row < rows; row++) {
      step.advance(past, row, regimes[row], past);
    }
    regime = regimes[rows - 1];
  }

  /** Moves the state to this draw, and returns its step. */
  PredictiveStep load(State state, Trajectory series) {
    draw.accept(state);
    return kept != null ? kept : series.step(state);
  }

  /** Absorbs the next row of the series, and returns its log density given the earlier rows. */
  double absorb(State state, Trajectory series, int row, UniformRandomProvider random) {
    if (particles != null) {
      return particles.absorb(random);
    }
    PredictiveStep step = load(state, series);
    Optional<MarkovLaw> latent = state.capability(MarkovLaw.class);
    if (latent.isPresent()) {
      Continuation onward = new Continuation(step, latent.get(), past, regime, row);
      particles = PathParticles.of(onward, onward, state, PARTICLES_OF_A_DRAW);
      return particles.absorb(random);
    }
    regime = series.nextRegime(state, row, regime, random);
    double density = step.logDensity(past, row, regime);
    step.advance(past, row, regime, past);
    return density;
  }

  /** Hands over each past. The weights sum to one. */
  void starts(Start start) {
    if (particles == null) {
      start.at(past, regime, 1);
      return;
    }
    for (int i = 0; i < particles.size(); i++) {
      start.at(particles.past(i), particles.regime(i), particles.weight(i));
    }
  }
}
