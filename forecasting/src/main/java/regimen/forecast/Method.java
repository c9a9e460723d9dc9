package regimen.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import regimen.spec.ModelException;
import regimen.spec.Spelling;

/** How a backtest estimates each window. */
public enum Method {
  /** The posterior, by MCMC. */
  BAYES,
  /** Least squares, for models that are linear given the regime. */
  OLS,
  /** Maximum likelihood. */
  ML;

  /** The method that the command line calls {@code word}. */
  public static Method named(String word) {
    List<String> words = Arrays.stream(values()).map(Method::word).toList();
    if (!words.contains(word)) {
      throw new ModelException(
          "There is no method '" + word + "'. " + Spelling.suggest(word, words));
    }
    return valueOf(word.toUpperCase(Locale.ROOT));
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
