package regimen.forecast.backtest;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import regimen.forecast.Method;
import regimen.forecast.Period;
import regimen.forecast.ScoringRule;
import regimen.runs.Settings;
import regimen.spec.ModelException;

/** Everything, beside the data and the models, that decides a backtest's results. */
public final class BacktestOptions implements Cloneable {
  public int window;
  public boolean expanding;
  public List<Integer> horizons = List.of(1);
  public Method method = Method.BAYES;
  public boolean holdThreshold;
  public Settings sampling = Settings.DEFAULT;

  /** Origins from one fresh fit to the next; zero to estimate every window from the last. */
  public int refitEvery;

  public int updateDraws = 20;
  public int paths = 2000;

  /** The most breaks to choose among; negative to keep each model's own number. */
  public int mostBreaks = -1;

  public int chooseEvery = 50;

  /** Whether change-point models may break again within their forecasts. */
  public boolean newBreaks;

  public boolean average;
  public double discount = 1;
  public double linex = 1;
  public List<Period> periods = List.of();

  /** The levels whose tails are forecast, rising. */
  public List<Double> quantiles = List.of();

  /** The loss of the tests and the confidence set; null for the usual ones. */
  public @Nullable ScoringRule loss;

  /** The column against which every model is scored; null if there is none. */
  public @Nullable String proxy;

  /** A copy to change. The fields' values are immutable, so it can share them. */
  @Override
  public BacktestOptions clone() {
    try {
      return (BacktestOptions) super.clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  public static void requireLinex(double a) {
    if (!(a > 0 && Double.isFinite(a))) {
      throw new ModelException("--linex must be a positive number, not " + a + ".");
    }
  }

  List<Period> allPeriods() {
    return Stream.concat(Stream.of(Period.ALL), periods.stream()).toList();
  }

  int longestHorizon() {
    return horizons.get(horizons.size() - 1);
  }
}
