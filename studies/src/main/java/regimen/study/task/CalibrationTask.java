package regimen.study.task;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import regimen.data.Series;
import regimen.diagnostics.check.Ranks;
import regimen.likelihood.Observations;
import regimen.runs.Fit;
import regimen.runs.FitResult;
import regimen.runs.ModelData;
import regimen.runs.SeriesExperiment;
import regimen.spec.ModelException;
import regimen.spec.PriorDraws;
import regimen.spec.State;

/**
 * One replication of simulation-based calibration: draws parameters from the model's priors and a
 * series given them, fits it as {@code fit} does, and ranks the truth among the draws.
 */
public record CalibrationTask(SamplingOptions sampling) implements Task {
  public static final List<String> KEYS = List.of("sampling");
  public static final String RANK = "rank";
  private static final int ATTEMPTS = 10_000;

  @Override
  public boolean compares() {
    return false;
  }

  /** Takes only the length of the series that it is given. */
  @Override
  public List<Statistic> run(Job job, Series series, int threads) {
    SeriesExperiment experiment = SeriesExperiment.of(job.model(), series.size());
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(job.seed());
    State truth = experiment.model().newState();
    Series drawn = ModelData.of(draw(experiment, truth, random));
    FitResult result =
        Fit.of(experiment.template().recipe(), drawn)
            .settings(sampling.settings(random.nextLong() >>> 1))
            .threads(threads)
            .run();
    List<Statistic> figures = new ArrayList<>();
    figures.add(Statistic.of("draws", result.draws()));
    figures.add(Statistic.flag("converged", result.summary().converged()));
    Ranks.of(truth, result.posterior(), random)
        .forEach((name, rank) -> figures.add(Statistic.of(name, RANK, rank)));
    return figures;
  }

  private static Observations draw(
      SeriesExperiment experiment, State truth, UniformRandomProvider random) {
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      PriorDraws.draw(truth, random);
      Optional<Observations> data = experiment.series(truth, random);
      if (data.isPresent()) {
        return data.get();
      }
    }
    throw new ModelException(
        "Nearly every series from the priors explodes. Give the model stable priors.");
  }
}
