package regimen.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import regimen.spec.Internal;
import regimen.spec.ModelException;
import regimen.spec.Spelling;
import regimen.zoo.Recipe;
import regimen.zoo.Zoo;

/** Where the future values of a regressor or an outside threshold variable come from. */
public sealed interface Future {
  /** These values, one for each step from the first. */
  record Supplied(List<Double> values) implements Future {
    public Supplied {
      values = List.copyOf(values);
      if (!values.stream().allMatch(Double::isFinite)) {
        throw new ModelException("Future values must be finite.");
      }
    }
  }

  /** The last observed value, at every step. */
  record Held() implements Future {}

  /** In a backtest, what the column turned out to be: the one option that reads past the origin. */
  record Actual() implements Future {}

  /** Paths from a model of the column alone, independent of y (Bordignon and Raggi 2010). */
  record Companion(Recipe recipe) implements Future {
    public Companion {
      if (!recipe.columns().isEmpty()) {
        throw new ModelException(
            "A companion model sees its column alone, as y, but %s needs %s."
                .formatted(recipe.name(), String.join(", ", recipe.columns())));
      }
    }
  }

  /** Returns drawn given the same row's simulated volatility (Pypko 2015). */
  enum Returns implements Future {
    /** Where y is a volatility. */
    GIVEN_VOL,
    /** Where y is the log of a volatility. */
    GIVEN_LOG_VOL,
    /** Where y is a variance. */
    GIVEN_VARIANCE,
    /** Where y is the log of a variance. */
    GIVEN_LOG_VARIANCE;

    /** Its name on the command line, such as {@code returns-given-log-vol}. */
    public String word() {
      return "returns-" + name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    @Internal
    public double volatility(double y) {
      return switch (this) {
        case GIVEN_VOL -> y;
        case GIVEN_LOG_VOL -> Math.exp(y);
        case GIVEN_VARIANCE -> Math.sqrt(y);
        case GIVEN_LOG_VARIANCE -> Math.exp(y / 2);
      };
    }
  }

  /** The future that a file calls {@code held} or {@code actual}, or else a companion. */
  @Internal
  static Future named(String word) {
    return word.equals("held")
        ? new Held()
        : word.equals("actual") ? new Actual() : companion(word);
  }

  /** The companion of this name: a law of {@link Returns}, a model of the zoo, or a model file. */
  static Future companion(String name) {
    List<String> words = Arrays.stream(Returns.values()).map(Returns::word).toList();
    if (words.contains(name)) {
      return Returns.values()[words.indexOf(name)];
    }
    if (name.startsWith("returns-given") && !name.contains(".")) {
      throw new ModelException(
          "There is no companion '" + name + "'. " + Spelling.suggest(name, words));
    }
    return new Companion(Zoo.load(name));
  }
}
