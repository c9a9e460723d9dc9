package regimen.forecast;

import com.google.common.collect.ImmutableMap;
import java.util.Map;
import regimen.forecast.risk.CoverageTest;
import regimen.forecast.risk.TrafficLight;

/**
 * How one model's quantiles at one level did, for one horizon, quantity and period. NaN marks what
 * is not defined.
 *
 * @param hits the outcomes beyond their quantile, of all n
 * @param tested the forecasts that the tests and the traffic lights use: those that do not overlap,
 *     which is one in h at horizon h
 * @param trafficLight of the latest 250 of those, as the Basel Committee counts
 * @param trafficLightOfAll of all of those
 */
public record RiskScore(
    String model,
    int horizon,
    Quantity quantity,
    String period,
    double level,
    int n,
    int hits,
    int tested,
    CoverageTest kupiec,
    CoverageTest christoffersen,
    CoverageTest dynamicQuantile,
    double quantileLoss,
    double fisslerZiegelLoss,
    TrafficLight trafficLight,
    TrafficLight trafficLightOfAll) {

  /** The three tests, by their names in files. */
  public Map<String, CoverageTest> tests() {
    return ImmutableMap.of(
        "kupiec", kupiec, "christoffersen", christoffersen, "dq", dynamicQuantile);
  }
}
