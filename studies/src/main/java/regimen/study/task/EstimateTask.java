package regimen.study.task;

import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import regimen.classical.Estimates;
import regimen.classical.FiSetar;
import regimen.classical.Gph;
import regimen.classical.LeastSquares;
import regimen.classical.LeastSquaresFit;
import regimen.classical.LikelihoodFit;
import regimen.classical.MaximumLikelihood;
import regimen.classical.MemoryFit;
import regimen.classical.PointEstimate;
import regimen.classical.RegimeTest;
import regimen.classical.StartUp;
import regimen.data.Series;
import regimen.runs.Fit;
import regimen.runs.ModelData;
import regimen.zoo.SeriesModel;

/** Least squares, maximum likelihood or GPH. A null option has the estimator's default. */
public record EstimateTask(
    String method,
    @Nullable Integer hacLags,
    @Nullable Integer bootstrap,
    @Nullable Integer starts,
    StartUp startUp,
    double bandwidth)
    implements Task {
  public static final List<String> KEYS =
      List.of("method", "hac_lags", "bootstrap", "starts", "start_up", "bandwidth");
  private static final Map<String, List<String>> OPTIONS =
      ImmutableMap.of(
          "ols", List.of("hac_lags", "bootstrap"),
          "ml", List.of("starts", "start_up"),
          "gph", List.of("bandwidth"));

  public static EstimateTask of(Keys keys) {
    String method = keys.required("method").word("method", List.copyOf(OPTIONS.keySet()));
    OPTIONS.forEach(
        (owner, own) ->
            keys.refuse(
                owner.equals(method) ? List.of() : own, "belongs to the method " + owner + "."));
    double bandwidth =
        keys.get("bandwidth").map(value -> value.number("bandwidth")).orElse(Gph.BANDWIDTH);
    if (!(bandwidth > 0 && bandwidth < 1)) {
      throw keys.required("bandwidth").error("bandwidth must lie between 0 and 1.");
    }

    return new EstimateTask(
        method,
        keys.whole("hac_lags", 0, Keys.LARGE),
        keys.whole("bootstrap", 0, Keys.LARGE),
        keys.whole("starts", 1, Keys.LARGE),
        keys.get("start_up")
            .map(v -> Keys.constant("start_up", v, StartUp.values()))
            .orElse(StartUp.LONG_RUN),
        bandwidth);
  }

  @Override
  public boolean ranks() {
    return method.equals("ml");
  }

  @Override
  public List<Statistic> run(Job job, Series series, int threads) {
    SeriesModel model = job.model().on(Fit.observations(ModelData.seriesOf(job.model(), series)));
    List<Statistic> figures = new ArrayList<>(List.of(Statistic.of("n", model.rows())));
    switch (method) {
      case "ols" -> leastSquares(model, job.seed(), figures);
      case "ml" -> likelihood(model, job.seed(), figures);
      default -> {
        MemoryFit fit = FiSetar.fit(model, bandwidth);
        add(fit.parameters(), fit.regimeRows(), figures);
      }
    }
    return figures;
  }

  private void leastSquares(SeriesModel model, long seed, List<Statistic> figures) {
    LeastSquares estimator = LeastSquares.of(model).seed(seed);
    estimator = hacLags == null ? estimator : estimator.neweyWestLags(hacLags);
    LeastSquaresFit fit = (bootstrap == null ? estimator : estimator.replications(bootstrap)).fit();
    add(fit.estimates(), figures);
    figures.add(Statistic.of("r_squared", fit.rSquared()));
    fit.linearity().ifPresent(test -> add(test, "", figures));
    fit.remaining().ifPresent(test -> add(test, "_remaining", figures));
  }

  private void likelihood(SeriesModel model, long seed, List<Statistic> figures) {
    MaximumLikelihood estimator = MaximumLikelihood.of(model).seed(seed).startUp(startUp);
    LikelihoodFit fit = (starts == null ? estimator : estimator.starts(starts)).fit();
    add(fit.estimates(), figures);
    figures.add(Statistic.flag("converged", fit.converged()));
    figures.add(Statistic.of("log_likelihood", fit.logLikelihood()));
    figures.add(Statistic.of("aic", fit.aic()));
    figures.add(Statistic.of("bic", fit.bic()));
  }

  private static void add(RegimeTest test, String suffix, List<Statistic> figures) {
    figures.add(Statistic.of("f_statistic" + suffix, test.statistic()));
    figures.add(Statistic.of("p_value" + suffix, test.pValue()));
  }

  private static void add(Estimates estimates, List<Statistic> figures) {
    add(estimates.parameters(), estimates.regimeRows(), figures);
    estimates.warnings().stream().map(Statistic::warning).forEach(figures::add);
  }

  private static void add(
      List<PointEstimate> parameters, List<Integer> rows, List<Statistic> figures) {
    for (PointEstimate parameter : parameters) {
      figures.add(Statistic.of(parameter.name(), "estimate", parameter.estimate()));
      figures.add(Statistic.of(parameter.name(), "se", parameter.se()));
    }
    for (int j = 0; j < rows.size(); j++) {
      figures.add(Statistic.of("regime[" + (j + 1) + "]", "rows", rows.get(j)));
    }
  }
}
