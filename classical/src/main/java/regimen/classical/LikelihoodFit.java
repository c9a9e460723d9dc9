package regimen.classical;

/**
 * The result of {@link MaximumLikelihood}.
 *
 * @param freeParameters their number, with each free threshold, date, delay or truncation as one
 * @param converged whether the likelihood is level at the estimate and falls away on every side
 *     that is not an edge
 */
public record LikelihoodFit(
    Estimates estimates,
    double logLikelihood,
    int freeParameters,
    boolean converged,
    StartUp startUp) {
  public double aic() {
    return 2 * (freeParameters - logLikelihood);
  }

  public double bic() {
    return freeParameters * Math.log(estimates.model().observedRows()) - 2 * logLikelihood;
  }
}
