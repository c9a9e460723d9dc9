package regimen.diagnostics;

/**
 * One parameter's posterior: moments, quantiles, the 95% highest-density interval, and the
 * statistics of {@link Convergence}. What is undefined is NaN.
 *
 * <p>The interval is the shortest that holds 95% of the draws, so it bridges separate modes.
 */
public record ParameterSummary(
    String name,
    double mean,
    double sd,
    double q5,
    double median,
    double q95,
    double hpdLow,
    double hpdHigh,
    double rhat,
    double essBulk,
    double essTail,
    double mcseMean,
    double inefficiency) {

  /** Summarises {@code chains[chain][draw]}. One draw that is not finite makes everything NaN. */
  public static ParameterSummary of(String name, double[][] chains) {
    return Convergence.of(chains).summary(name);
  }
}
