package regimen.forecast.backtest;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.data.Series;
import regimen.diagnostics.evidence.Evidence;
import regimen.diagnostics.evidence.EvidenceEstimator;
import regimen.runs.Fit;
import regimen.runs.FitResult;
import regimen.sampler.Mcmc;
import regimen.zoo.Recipe;

/**
 * Chooses a change-point model's number of breaks as the window moves, by marginal likelihood.
 * After the first choice it may rise by one at a time (Nonejad 2013). An estimate of the evidence
 * that is not reliable counts only if none is.
 */
final class BreakChoice {
  private static final Comparator<Evidence> BEST_LAST =
      Comparator.comparing(Evidence::reliable)
          .thenComparingDouble(e -> Double.isNaN(e.logMl()) ? Double.NEGATIVE_INFINITY : e.logMl());

  private final Recipe recipe;
  private final BacktestOptions options;
  private final int threads;
  private Recipe chosen;
  private int breaks = -1;

  BreakChoice(Recipe recipe, BacktestOptions options, int threads) {
    this.recipe = recipe;
    this.options = options;
    this.threads = threads;
    chosen = recipe;
  }

  /** Whether a model has breaks to count. */
  static boolean suits(Recipe recipe) {
    return !recipe.isWritten() && recipe.has("regimes.min_duration");
  }

  /** The model for the window so many origins on. It is the same object until it changes. */
  Recipe at(int origins, Series window, UniformRandomProvider random) {
    if (options.mostBreaks < 0 || !suits(recipe) || origins % options.chooseEvery != 0) {
      return chosen;
    }
    int most = breaks < 0 ? options.mostBreaks : Math.min(options.mostBreaks, breaks + 1);
    List<Evidence> evidence =
        IntStream.rangeClosed(0, most)
            .mapToObj(count -> evidence(with(count), window, random.nextLong()))
            .toList();
    Evidence best = Collections.max(evidence, BEST_LAST);
    if (evidence.indexOf(best) != breaks) {
      breaks = evidence.indexOf(best);
      chosen = with(breaks);
    }
    return chosen;
  }

  private Recipe with(int count) {
    return recipe.set("regimes.count=" + (count + 1));
  }

  private Evidence evidence(Recipe candidate, Series window, long seed) {
    FitResult fit =
        Fit.of(candidate, window).settings(options.sampling).seed(seed).threads(threads).run();
    return EvidenceEstimator.of(Mcmc.of(fit.model().graph()), fit.posterior(), seed, threads)
        .best();
  }
}
