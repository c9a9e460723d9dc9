package regimen.runs.sampling;

import java.util.List;
import regimen.diagnostics.ParameterSummary;
import regimen.runs.summary.Estimate;

/**
 * The worst convergence statistics among some parameters. An undefined R-hat or bulk ESS counts as
 * the worst possible; an undefined tail ESS, common for whole numbers, is passed over.
 */
public record Mixing(double rhat, double essBulk, double essTail) {
  public static Mixing of(List<Estimate> estimates) {
    double rhat = 1;
    double bulk = Double.POSITIVE_INFINITY;
    double tail = Double.POSITIVE_INFINITY;
    for (Estimate estimate : estimates) {
      if (estimate.isSettled()) {
        continue;
      }
      ParameterSummary summary = estimate.summary();
      boolean defined = estimate.isJudged();
      rhat = Math.max(rhat, defined ? estimate.rhat() : Double.POSITIVE_INFINITY);
      bulk = Math.min(bulk, defined ? summary.essBulk() : 0);
      tail = summary.essTail() < tail ? summary.essTail() : tail;
    }
    return new Mixing(rhat, bulk, tail);
  }

  public boolean meets(double mostRhat, double leastBulk, double leastTail) {
    return rhat <= mostRhat && essBulk >= leastBulk && essTail >= leastTail;
  }
}
