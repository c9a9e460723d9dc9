package regimen.forecast.backtest;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.simple.RandomSource;
import regimen.data.Series;
import regimen.forecast.Ensemble;
import regimen.forecast.Method;
import regimen.runs.Fit;
import regimen.spec.ModelException;
import regimen.spec.State;
import regimen.spec.series.Outline;
import regimen.zoo.Recipe;
import regimen.zoo.SeriesModel;

/**
 * Thresholds that stay the same in every window of a backtest, as in Pypko (2015). The minimum
 * share limits only the search for a threshold, so it is lifted: a later window may hold fewer
 * crises.
 */
final class HeldThresholds {
  private HeldThresholds() {}

  /** Refuses the option where it would do nothing. */
  static void check(List<Recipe> models, BacktestOptions options) {
    if (options.holdThreshold
        && (options.method == Method.BAYES
            || models.stream().allMatch(model -> model.delays().isEmpty()))) {
      throw new ModelException("--hold-threshold needs a threshold model and --method ols or ml.");
    }
  }

  /** The model to estimate in each window, given the rows of the first. */
  static Recipe resolve(Recipe given, Series first, BacktestOptions options) {
    if (options.method == Method.BAYES || given.delays().isEmpty()) {
      return given;
    }
    Recipe loose = given.set("regimes.min_share=0");
    SeriesModel model = loose.on(Fit.observations(first));
    boolean fixed =
        model.outline().blocks(Outline.Kind.THRESHOLD).stream().allMatch(model.graph()::isFixed);
    Recipe recipe = fixed ? loose : given;
    if (!options.holdThreshold) {
      return recipe;
    }
    Ensemble estimate =
        new PointEstimator(options.method)
            .estimate(
                recipe, first, 0, RandomSource.XO_SHI_RO_256_PP.create(options.sampling.seed()));
    State state = estimate.first();
    Outline outline = estimate.model().outline();
    // A shorter delay must not move the window.
    List<String> held =
        new ArrayList<>(
            List.of(
                "presample=" + recipe.presample(),
                "regimes.delay=" + (int) state.get(outline.blocks(Outline.Kind.DELAY).get(0))));
    outline
        .blocks(Outline.Kind.THRESHOLD)
        .forEach(cut -> held.add("priors." + cut.name() + "=" + state.get(cut)));
    return loose.set(held);
  }
}
