package regimen.forecast.backtest;

import java.util.List;
import regimen.forecast.Method;
import regimen.forecast.Period;
import regimen.runs.Settings;

/** Everything, beside the data and the models, that decides a backtest's results. */
public final class BacktestOptions {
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
  public boolean average;
  public double discount = 1;
  public double linex = 1;
  public List<Period> periods = List.of();

  public BacktestOptions copy() {
    BacktestOptions copy = new BacktestOptions();
    copy.window = window;
    copy.expanding = expanding;
    copy.horizons = horizons;
    copy.method = method;
    copy.holdThreshold = holdThreshold;
    copy.sampling = sampling;
    copy.refitEvery = refitEvery;
    copy.updateDraws = updateDraws;
    copy.paths = paths;
    copy.mostBreaks = mostBreaks;
    copy.chooseEvery = chooseEvery;
    copy.average = average;
    copy.discount = discount;
    copy.linex = linex;
    copy.periods = periods;
    return copy;
  }

  int longestHorizon() {
    return horizons.get(horizons.size() - 1);
  }
}
