package regimen.forecast.backtest;

import com.google.common.collect.Maps;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import regimen.data.Series;
import regimen.forecast.Future;
import regimen.runs.io.StoredSeries;
import regimen.zoo.Recipe;
import regimen.zoo.Zoo;

/** The content of {@code backtest.json}: all that is needed to run a backtest again. */
record BacktestManifest(
    String format,
    int formatVersion,
    BacktestOptions options,
    List<Text> models,
    Map<String, Text> futures,
    StoredSeries data) {

  /** A model's name and file; or, with no file, the name of a future that is not a model. */
  record Text(String name, String yaml) {
    static Text of(Recipe recipe) {
      return new Text(recipe.name(), recipe.toYaml());
    }

    static Text of(Future future) {
      if (future instanceof Future.Companion companion) {
        return of(companion.recipe());
      }
      String word = future instanceof Future.Held ? "held" : "actual";
      return new Text(future instanceof Future.Returns law ? law.word() : word, "");
    }

    Recipe recipe() {
      return Zoo.parse(yaml, name);
    }

    Future future() {
      return yaml.isEmpty() ? Future.named(name) : new Future.Companion(recipe());
    }
  }

  static BacktestManifest of(BacktestDesign design) {
    return new BacktestManifest(
        "regimen-backtest",
        BacktestFolder.FORMAT.version(),
        design.options(),
        design.models().stream().map(Text::of).toList(),
        Maps.transformValues(design.futures(), Text::of),
        StoredSeries.of(design.series()));
  }

  BacktestDesign design() {
    Series series = data.series();
    Map<String, Future> sources = new LinkedHashMap<>(Maps.transformValues(futures, Text::future));
    return new BacktestDesign(series, models.stream().map(Text::recipe).toList(), sources, options);
  }
}
