package regimen.runs.compare;

import java.util.List;
import java.util.Map;
import regimen.runs.Settings;
import regimen.runs.io.StoredSeries;
import regimen.zoo.Zoo;

/**
 * All that decides a comparison, as its folder keeps it until the ranking is complete.
 *
 * @param evidence the word for the estimator of the evidence; empty for a sound one for each model
 * @param runs the subfolder of each model whose fit was begun
 */
record ComparisonRequest(
    String format,
    int formatVersion,
    Settings settings,
    int holdoutRows,
    String evidence,
    List<Model> models,
    Map<String, String> runs,
    StoredSeries data) {

  /** A candidate's name in the ranking, and its model's own name and file. */
  record Model(String name, String recipe, String yaml) {
    static Model of(Candidate model) {
      return new Model(model.name(), model.recipe().name(), model.recipe().toYaml());
    }

    Candidate candidate() {
      return new Candidate(name, Zoo.parse(yaml, recipe));
    }
  }

  ComparisonRequest keptIn(Map<String, String> subfolders) {
    return new ComparisonRequest(
        format, formatVersion, settings, holdoutRows, evidence, models, subfolders, data);
  }
}
