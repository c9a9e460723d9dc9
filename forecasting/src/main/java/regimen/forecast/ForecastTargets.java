package regimen.forecast;

import java.util.Map;
import java.util.Optional;
import regimen.data.Series;
import regimen.runs.ModelledColumn;

/**
 * What each model of a backtest forecasts. Models are tested against each other only where they
 * have the same outcomes.
 *
 * @param series each model's own, by its name; one that is not listed shares the outcomes of all
 * @param proxy the column against which all are scored, if there is one
 * @param proxyForecasts what each model gives as its forecast of the proxy, in words
 */
public record ForecastTargets(
    Map<String, Series> series, Optional<String> proxy, Map<String, String> proxyForecasts) {
  /** Forecasts of one series, without a proxy. */
  public static final ForecastTargets SHARED =
      new ForecastTargets(Map.of(), Optional.empty(), Map.of());

  /** A name that models share if, and only if, they have the same outcomes of a quantity. */
  public String outcomes(String model, Quantity quantity) {
    Series own = series.get(model);
    if (own == null || quantity.isProxy()) {
      return proxy.filter(any -> quantity.isProxy()).orElse("");
    }
    return quantity.isOriginal() ? own.name() : ModelledColumn.of(own).toString();
  }

  /** Whether the models forecast more than one series. */
  public boolean differ() {
    return series.keySet().stream().map(name -> outcomes(name, Quantity.VALUE)).distinct().count()
        > 1;
  }
}
