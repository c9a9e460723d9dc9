package regimen.diagnostics.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.sampler.Mcmc;
import regimen.sampler.Posterior;
import regimen.spec.Model;
import regimen.spec.State;

/**
 * One replication of simulation-based calibration (Talts and others 2018), with fits as people run
 * them: dispersed starts, annealing, adaptation and relabelling.
 *
 * <p>Ranks among correlated draws are not uniform even when a sampler is right. So one fit gives
 * the scale and the rank histogram, and the test asks whether the true state scores like the draws
 * of a second fit. A third fit is tempered, and must score like the second. Unlike the other tests,
 * this one also fails if a short warm-up does not reach the posterior.
 */
final class Calibration {
  static final int BINS = 10;

  // Odd, because the cold rung exchanges only in every second sweep.
  private static final int THIN = 3;
  private static final int WARMUP = 150;
  private static final int RUNGS = 3;

  private Calibration() {}

  static List<Outcome> run(
      State truth, Function<Model, Mcmc> sampler, PriorSample prior, UniformRandomProvider random) {
    Mcmc mcmc = sampler.apply(truth.model()).chains(1).warmup(WARMUP).draws(Ranks.DRAWS).thin(THIN);
    Statistics statistics = new Statistics(truth);
    List<double[]> reference = fit(mcmc, statistics, random);
    ScoreScale scale = new ScoreScale(statistics, reference, Optional.of(prior.scale()));
    double[] plain = meanScores(scale, fit(mcmc, statistics, random));
    double[] tempered = meanScores(scale, fit(mcmc.tempering(RUNGS), statistics, random));
    double[] values = statistics.of(Ranks.relabelled(truth));
    List<Outcome> outcomes = new ArrayList<>();
    outcomes.add(scale.change(subject("whole fits"), scale.scores(values), plain, Double.NaN));
    outcomes.add(scale.change(subject("parallel tempering"), plain, tempered, Double.NaN));
    for (int k = 0; k < values.length; k++) {
      int rank = Ranks.rank(values, reference, k, random);
      outcomes.add(new Outcome.Rank(statistics.names().get(k), rank * BINS / (Ranks.DRAWS + 1)));
    }
    return outcomes;
  }

  private static Outcome.Subject subject(String name) {
    return new Outcome.Subject(Finding.Kind.CALIBRATION, name);
  }

  private static List<double[]> fit(
      Mcmc mcmc, Statistics statistics, UniformRandomProvider random) {
    Posterior posterior = mcmc.seed(random.nextLong()).run();
    State state = posterior.model().newState();
    List<double[]> draws = new ArrayList<>();
    for (int n = 0; n < Ranks.DRAWS; n++) {
      posterior.chains().get(0).load(n, state);
      draws.add(statistics.of(Ranks.relabelled(state)));
    }
    return draws;
  }

  private static double[] meanScores(ScoreScale scale, List<double[]> draws) {
    double[] mean = new double[Score.COUNT * draws.get(0).length];
    for (double[] draw : draws) {
      double[] scores = scale.scores(draw);
      Arrays.setAll(mean, i -> mean[i] + scores[i] / draws.size());
    }
    return mean;
  }
}
