package regimen.runs;

import java.util.Map;

/**
 * One of several modes of a posterior.
 *
 * @param mass its posterior probability by importance sampling, which does not depend on the
 *     chains; but in a model with thresholds, dates or whole numbers, its share of the draws
 * @param massError the standard error of that
 * @param share the share of the draws that lie in it
 * @param parameters where it lies
 */
public record PosteriorMode(
    double mass, double massError, double share, Map<String, Location> parameters) {

  /**
   * A parameter's mean and standard deviation over the draws in a mode. If there are too few, they
   * are its value at the mode's peak, and NaN.
   */
  public record Location(double mean, double sd) {}
}
