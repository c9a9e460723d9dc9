package regimen.report;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import regimen.data.Series;
import regimen.forecast.Backtest;
import regimen.forecast.BacktestResult;
import regimen.report.page.Vectors;
import regimen.runs.Fit;
import regimen.runs.RunDestination;
import regimen.runs.Settings;
import regimen.runs.compare.Candidate;
import regimen.runs.compare.Comparison;
import regimen.runs.compare.ComparisonFolder;
import regimen.zoo.Recipe;
import regimen.zoo.Zoo;

/** Small runs of each kind, on simulated data with names that try to be markup. */
public final class Folders {
  public static final String HOSTILE =
      "</script><script>document.title='run'</script><img src=x>{a|b}";
  static final Settings SHORT =
      new Settings(2, OptionalInt.of(40), OptionalInt.of(60), 1, 1, OptionalInt.empty());

  private Folders() {}

  /** A level that rises by five standard deviations halfway, and a column beside it. */
  public static Series series(int rows) {
    Random random = new Random(1);
    return Series.of(HOSTILE, Vectors.of(rows, t -> random.nextGaussian() + (t < rows / 2 ? 0 : 5)))
        .withColumn("q", Vectors.of(rows, t -> random.nextGaussian()))
        .withLabels(
            LocalDate.of(2001, 1, 1)
                .datesUntil(LocalDate.MAX)
                .limit(rows)
                .map(LocalDate::toString)
                .toList());
  }

  static Path fit(Path folder, Recipe recipe, Series series, Settings settings) {
    try (RunDestination destination = RunDestination.at(folder)) {
      destination.write(Fit.of(recipe, series).settings(settings).run());
    }
    return folder;
  }

  static Path comparison(Path path) throws IOException {
    ComparisonFolder folder = ComparisonFolder.at(path, false);
    folder.write(
        Comparison.DEFAULT
            .settings(SHORT)
            .holdout(10)
            .onFit(folder::save)
            .fit(series(120), models().stream().map(Candidate::of).toList()));
    return path;
  }

  public static BacktestResult backtest(Path folder) {
    return Backtest.of(series(120), models(), 80)
        .horizons(List.of(1, 3))
        .settings(SHORT)
        .paths(200)
        .run(folder, false);
  }

  private static List<Recipe> models() {
    return List.of(
        Zoo.parse("level: [const]", "=cmd()"), Zoo.parse("drift: [const, 'lag(y,1)']", HOSTILE));
  }
}
