package regimen.language.law;

import org.apache.commons.rng.UniformRandomProvider;
import regimen.language.syntax.Printer;
import regimen.language.tree.Arithmetic;
import regimen.spec.Interval;
import regimen.spec.ModelException;
import regimen.spec.prior.Distribution;

/** The density 1 on an interval. It is no probability law, so nothing can be drawn from it. */
public record Flat(Interval support) implements Distribution {
  @Override
  public double logDensity(double x) {
    return support.contains(x) ? 0 : Double.NEGATIVE_INFINITY;
  }

  @Override
  public double cdf(double x) {
    throw improper();
  }

  @Override
  public double draw(UniformRandomProvider random) {
    throw improper();
  }

  /** A starting value: within 2 of zero on the unconstrained scale. */
  public double start(UniformRandomProvider random) {
    double free = 4 * random.nextDouble() - 2;
    if (Double.isInfinite(support.lower())) {
      return Double.isInfinite(support.upper()) ? free : support.upper() - Math.exp(free);
    }
    return support.lower()
        + (Double.isInfinite(support.upper())
            ? Math.exp(free)
            : support.width() * Arithmetic.logistic(free));
  }

  private static ModelException improper() {
    return new ModelException(
        "A flat prior has no draws, which rules out the evidence, simulate and check. Use a proper"
            + " prior, such as a wide normal.");
  }

  @Override
  public String toString() {
    return support.equals(Interval.REAL)
        ? "flat"
        : "truncated(flat, %s, %s)"
            .formatted(Printer.text(support.lower()), Printer.text(support.upper()));
  }
}
