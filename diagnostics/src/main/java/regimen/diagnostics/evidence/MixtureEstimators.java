package regimen.diagnostics.evidence;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.diagnostics.Convergence;
import regimen.sampler.kernel.generic.Mixture;

/** The estimators that compare the posterior with a Student mixture fitted to its draws. */
final class MixtureEstimators {
  private static final int FIRST_DRAWS = 4000;
  private static final int MOST_DRAWS = 32_000;
  private static final double WANTED_ERROR = 0.02;
  // A particle estimate costs as much as a hundred exact ones.
  private static final int FIRST_PARTICLE_DRAWS = 500;
  private static final int MOST_PARTICLE_DRAWS = 4000;
  private static final double WANTED_PARTICLE_ERROR = 0.04;
  private static final double LEAST_EFFECTIVE = 50;
  private static final int ITERATIONS = 200;

  private final SplitSample sample;
  private final Mixture mixture;
  private double[] proposed = {};

  MixtureEstimators(SplitSample sample, Mixture mixture) {
    this.sample = sample;
    this.mixture = mixture;
  }

  Evidence importance() {
    LogMean mean = LogMean.of(proposed());
    return Evidence.of(EvidenceMethod.IMPORTANCE, mean.value(), mean.se())
        .doubtIf(
            mean.effective() < LEAST_EFFECTIVE,
            "A few draws carry nearly all the weight. Try stepping-stones.");
  }

  /** The optimal bridge by iteration, with the error of Frühwirth-Schnatter (2004). */
  Evidence bridge() {
    double[][] drawn = sample.overDraws(this::logWeight);
    double[] weights = proposed();
    double posteriorDraws = Convergence.of(drawn).essBulk();
    double effective = posteriorDraws > 0 ? posteriorDraws : drawn.length * drawn[0].length;
    double logOdds = Math.log(effective / weights.length);
    double estimate = median(drawn);
    for (int i = 0; i < ITERATIONS; i++) {
      double shift = logOdds - estimate;
      LogMean top = LogMean.of(LogMean.map(weights, w -> -softPlus(-(w + shift))));
      LogMean bottom = LogMean.ofChains(LogMean.map(drawn, w -> -softPlus(w + shift)));
      double change = top.value() - bottom.value() - logOdds;
      estimate += change;
      if (!(Math.abs(change) > 1e-6)) {
        return overlap(EvidenceMethod.BRIDGE, estimate, top, bottom);
      }
    }
    return Evidence.of(EvidenceMethod.BRIDGE, estimate, Double.NaN)
        .doubtIf(true, "The iteration did not converge.");
  }

  /** The ordinate at the point whose weight is the median, from the two acceptance rates. */
  Evidence chibJeliazkov() {
    double[][] drawn = sample.overDraws(this::logWeight);
    double chosen = median(drawn);
    LogMean away = LogMean.of(LogMean.map(proposed(), w -> Math.min(0, w - chosen)));
    LogMean toward = LogMean.ofChains(LogMean.map(drawn, w -> Math.min(0, chosen - w)));
    return overlap(
        EvidenceMethod.CHIB_JELIAZKOV, chosen + away.value() - toward.value(), away, toward);
  }

  private static Evidence overlap(
      EvidenceMethod method, double estimate, LogMean first, LogMean second) {
    return Evidence.of(method, estimate, Math.hypot(first.se(), second.se()))
        .doubtIf(
            Math.min(first.effective(), second.effective()) < LEAST_EFFECTIVE,
            "The proposal and the posterior hardly overlap. Keep more draws, or try"
                + " stepping-stones.");
  }

  private double[] draw(UniformRandomProvider random) {
    double[] point = new double[sample.density().dimension()];
    mixture.draw(random, point);
    return point;
  }

  private double logWeight(double[] point, double logDensity) {
    return logDensity - mixture.logDensity(point);
  }

  /** The log weights of the proposal's draws, doubled in number until their average is precise. */
  private double[] proposed() {
    boolean exact = sample.density().isExact();
    var proposal = new SplitSample.Proposal(this::draw, mixture::logDensity);
    for (int size = exact ? FIRST_DRAWS : FIRST_PARTICLE_DRAWS;
        proposed.length == 0 || wantsMore(exact);
        size = 2 * proposed.length) {
      double[] more = sample.overProposal(proposal, proposed.length, size, this::logWeight);
      proposed = DoubleStream.concat(Arrays.stream(proposed), Arrays.stream(more)).toArray();
    }
    return proposed;
  }

  private boolean wantsMore(boolean exact) {
    return proposed.length < (exact ? MOST_DRAWS : MOST_PARTICLE_DRAWS)
        && LogMean.of(proposed).se() > (exact ? WANTED_ERROR : WANTED_PARTICLE_ERROR);
  }

  private static double softPlus(double x) {
    return Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));
  }

  private static double median(double[][] values) {
    double[] sorted = Arrays.stream(values).flatMapToDouble(Arrays::stream).sorted().toArray();
    return sorted[sorted.length / 2];
  }
}
