package regimen.study.task;

import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import regimen.data.Series;
import regimen.diagnostics.ParameterSummary;
import regimen.runs.BreakDate;
import regimen.runs.Fit;
import regimen.runs.FitResult;
import regimen.runs.Summary;
import regimen.sampler.SampledCount;

/** Samples the posterior and summarises it. */
public record FitTask(SamplingOptions sampling) implements Task {
  public static final List<String> KEYS = List.of("sampling");

  @Override
  public boolean compares() {
    return false;
  }

  @Override
  public List<Statistic> run(Job job, Series series, int threads) {
    return figures(fit(job, series, threads));
  }

  FitResult fit(Job job, Series series, int threads) {
    return Fit.of(job.model(), series)
        .settings(sampling.settings(job.seed()))
        .threads(threads)
        .run();
  }

  static List<Statistic> figures(FitResult result) {
    Summary summary = result.summary();
    List<Statistic> figures = new ArrayList<>();
    figures.add(Statistic.of("n", result.model().rows()));
    figures.add(Statistic.of("draws", result.draws()));
    figures.add(Statistic.flag("converged", summary.converged()));
    summary.parameters().forEach((name, each) -> add(name, each, figures));
    summary.derived().forEach((name, each) -> add(name, each, figures));
    for (BreakDate date : summary.breaks()) {
      figures.add(
          Statistic.of(date.name(), "mode", date.overall().row()).saying(date.overall().date()));
    }
    for (int j = 0; j < summary.regimeShares().size(); j++) {
      figures.add(Statistic.of("regime[" + (j + 1) + "]", "share", summary.regimeShares().get(j)));
    }
    SampledCount.of(result.posterior())
        .map(SampledCount::probability)
        .ifPresent(
            all ->
                IntStream.range(0, all.size())
                    .forEach(
                        k ->
                            figures.add(
                                Statistic.of(
                                    "count[" + (k + 1) + "]", "probability", all.get(k)))));
    summary.warnings().stream().map(Statistic::warning).forEach(figures::add);
    return figures;
  }

  private static void add(String name, ParameterSummary posterior, List<Statistic> figures) {
    ImmutableMap.of(
            "mean", posterior.mean(),
            "sd", posterior.sd(),
            "median", posterior.median(),
            "hpd_low", posterior.hpdLow(),
            "hpd_high", posterior.hpdHigh(),
            "rhat", posterior.rhat(),
            "ess_bulk", posterior.essBulk(),
            "mcse_mean", posterior.mcseMean())
        .forEach((statistic, value) -> figures.add(Statistic.of(name, statistic, value)));
  }
}
