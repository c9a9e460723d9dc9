package regimen.runs.folder;

import java.util.Optional;
import regimen.data.Series;
import regimen.runs.FitResult;
import regimen.runs.Settings;
import regimen.zoo.SeriesModel;

/**
 * Everything that decides a run.
 *
 * @param evidence the word for the estimates of the evidence that are to follow sampling, if any
 */
public record RunRequest(
    Series series, SeriesModel model, Settings settings, Optional<String> evidence) {
  public static RunRequest of(FitResult result) {
    return new RunRequest(result.series(), result.model(), result.settings(), Optional.empty());
  }
}
