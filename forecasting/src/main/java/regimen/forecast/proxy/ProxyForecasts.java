package regimen.forecast.proxy;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.math3.stat.StatUtils;
import regimen.data.Series;
import regimen.forecast.Ensemble;
import regimen.forecast.Quantity;
import regimen.forecast.Scored;
import regimen.forecast.paths.SimulatedPaths;
import regimen.forecast.score.PosteriorErrors;
import regimen.likelihood.Observations;

/**
 * One model's forecasts of the proxy, beside its outcomes. They are points, whose {@code sd} is
 * infinite where a tail was cut, and otherwise NaN.
 */
public final class ProxyForecasts {
  // Overnight returns may double a variance. Percentages multiply it by 10,000.
  private static final double OTHER_UNITS = 10;

  private final ProxyRule rule;
  private final double[] outcomes;
  private final double[] gaps;
  private final List<Integer> horizons;

  public ProxyForecasts(ProxyRule rule, Series proxy, List<Integer> horizons) {
    this.rule = rule;
    this.horizons = horizons;
    outcomes = proxy.values();
    String marks = Series.gapColumn(Observations.Y);
    gaps = proxy.columnNames().contains(marks) ? proxy.column(marks) : new double[proxy.size()];
  }

  /** For each horizon that has an outcome, the forecast of that row and of the sum up to it. */
  public List<Scored> from(int origin, SimulatedPaths paths, Ensemble.Update update) {
    ProxyRule.Step[] steps = rule.along(paths, outcomes[origin - 1]);
    int regimes = paths.outline().regimes().count();
    List<Scored> rows = new ArrayList<>();
    for (int horizon : horizons) {
      for (Quantity quantity : List.of(Quantity.PROXY, Quantity.PROXY_SUM)) {
        int first = quantity.isSum() ? 0 : horizon - 1;
        int count = horizon - first;
        if (origin + horizon > outcomes.length
            || (quantity.isSum() && horizon == 1)
            || StatUtils.sum(gaps, origin + first, count) > 0) {
          continue;
        }
        List<ProxyRule.Step> parts = List.of(steps).subList(first, horizon);
        double none = Double.NaN;
        rows.add(
            new Scored(
                origin,
                horizon,
                quantity,
                StatUtils.sum(outcomes, origin + first, count),
                parts.stream().mapToDouble(ProxyRule.Step::mean).sum(),
                parts.stream().anyMatch(ProxyRule.Step::cut) ? Double.POSITIVE_INFINITY : none,
                none,
                none,
                none,
                none,
                none,
                none,
                PosteriorErrors.NONE,
                update,
                regimes,
                none,
                ImmutableDoubleArray.of()));
      }
    }
    return rows;
  }

  /** Which models had a tail cut, and which seem to be in other units than the proxy. */
  public static List<String> warnings(Map<String, List<Scored>> forecasts, String proxy) {
    List<String> warnings = new ArrayList<>();
    forecasts.forEach(
        (model, all) -> {
          List<Scored> rows = all.stream().filter(row -> row.quantity() == Quantity.PROXY).toList();
          long cut = rows.stream().filter(row -> Double.isInfinite(row.sd())).count();
          if (cut > 0) {
            warnings.add(
                String.format(
                    Locale.ROOT,
                    "%s: its tails are so heavy that the mean of %s may be infinite, as is that of"
                        + " exp(y) under Student noise. In %d of its %d forecasts, values beyond"
                        + " the paths' %.1f%% quantile count as that quantile.",
                    model,
                    proxy,
                    cut,
                    rows.size(),
                    100 * ProxyRule.CUT));
          }
          double[] ratios = rows.stream().mapToDouble(row -> row.mean() / row.actual()).toArray();
          double ratio = ratios.length == 0 ? 1 : StatUtils.percentile(ratios, 50);
          if (ratio > OTHER_UNITS || (ratio > 0 && ratio < 1 / OTHER_UNITS)) {
            warnings.add(
                String.format(
                    Locale.ROOT,
                    "%s: its forecasts are typically %.3g times %s. Is the file's proxy a variance,"
                        + " in the squared units of its returns and for one row?",
                    model,
                    ratio,
                    proxy));
          }
        });
    return warnings;
  }
}
