package regimen.study.task;

import java.util.List;
import org.jspecify.annotations.Nullable;
import regimen.forecast.Future;
import regimen.zoo.YamlValue;

/**
 * Where a backtest gets a column's future, as a cell carries it.
 *
 * @param companion the model of the column; null if {@code word} says all
 */
record FutureText(String column, String word, Job.@Nullable ModelFile companion) {
  static FutureText of(String column, YamlValue source) {
    String word = source.toString();
    boolean named =
        word.equals("held") || word.equals("actual") || word.matches("returns-given[^.]*");
    FutureText text =
        named
            ? new FutureText(column, word, null)
            : new FutureText(column, "", Job.ModelFile.of(source.model(column, List.of())));
    source.attempt(text::future);
    return text;
  }

  Future future() {
    if (companion != null) {
      return new Future.Companion(companion.recipe());
    }
    return switch (word) {
      case "held" -> new Future.Held();
      case "actual" -> new Future.Actual();
      default -> Future.companion(word);
    };
  }
}
