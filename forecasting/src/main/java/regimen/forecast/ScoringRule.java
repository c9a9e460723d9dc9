package regimen.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import regimen.forecast.risk.Tail;
import regimen.forecast.score.Loss;
import regimen.spec.ModelException;
import regimen.spec.Spelling;

/** The loss by which forecasts are tested against each other. Less is better. */
public enum ScoringRule {
  /** The squared error of the predictive mean. */
  SQUARED("squared error"),
  /** Its absolute error. */
  ABSOLUTE("absolute error"),
  /** Its {@link Loss#QLIKE}. */
  QLIKE("QLIKE"),
  /** The log predictive density, with its sign turned. */
  LOG_SCORE("log score"),
  /** The continuous ranked probability score. */
  CRPS("CRPS"),
  /** The mean {@link Tail#quantileLoss} over the levels of the backtest. */
  QUANTILE("quantile loss"),
  /** The mean {@link Tail#fisslerZiegelLoss} over those levels. */
  FZ("Fissler-Ziegel loss");

  private final String title;

  ScoringRule(String title) {
    this.title = title;
  }

  /** The rule of this {@link #word}, in which a hyphen or a space may stand for the underscore. */
  public static ScoringRule named(String word) {
    String key = word.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "");
    for (ScoringRule rule : values()) {
      if (rule.word().replace("_", "").equals(key)) {
        return rule;
      }
    }
    List<String> words = Arrays.stream(values()).map(r -> r.word().replace('_', '-')).toList();
    throw new ModelException("There is no loss '" + word + "'. " + Spelling.suggest(word, words));
  }

  /** Its name in files. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Its name in a sentence. */
  public String title() {
    return title;
  }

  /** Whether a point forecast has this loss. */
  public boolean scoresPoints() {
    return this == SQUARED || this == ABSOLUTE || this == QLIKE;
  }

  /** Whether it needs levels of quantiles. */
  public boolean scoresTails() {
    return this == QUANTILE || this == FZ;
  }

  /** The loss of one forecast; NaN if it has none. */
  public double of(Scored row) {
    return switch (this) {
      case SQUARED -> Loss.SQUARED.of(row.actual(), row.mean());
      case ABSOLUTE -> Loss.ABSOLUTE.of(row.actual(), row.mean());
      case QLIKE -> Loss.QLIKE.of(row.actual(), row.mean());
      case LOG_SCORE -> -row.logScore();
      case CRPS -> row.crps();
      case QUANTILE -> overTails(row, tail -> tail.quantileLoss(row.actual()));
      case FZ -> overTails(row, tail -> tail.fisslerZiegelLoss(row.actual()));
    };
  }

  private static double overTails(Scored row, ToDoubleFunction<Tail> loss) {
    return row.tails().stream().mapToDouble(loss).average().orElse(Double.NaN);
  }
}
