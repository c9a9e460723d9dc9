package regimen.zoo.keyed;

import java.util.Locale;
import regimen.likelihood.part.Declaration;
import regimen.likelihood.part.NoiseModel;
import regimen.spec.Interval;
import regimen.spec.prior.Distributions;

/** The built-in noise laws. The equation has faster forms than these steps for the first two. */
public enum BuiltInNoise implements NoiseModel {
  NORMAL,
  STUDENT,
  SKEW_T,
  GED,
  NIG;

  private static final String INSIDE = "lie strictly inside the law's range";

  @Override
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  @Override
  public boolean givesWay() {
    return compareTo(SKEW_T) >= 0;
  }

  @Override
  public Step declare(Declaration part) {
    return switch (this) {
      case NORMAL -> row -> Distributions.normal(0, 1);
      case STUDENT -> {
        Declaration.Unknown nu = degrees(part);
        part.formula("Student t with {nu} degrees of freedom");
        // At nu = 2 the scale vanishes, and with it the density of any shock.
        yield row ->
            Distributions.studentT(
                row.get(nu), 0, Math.max(Double.MIN_NORMAL, Math.sqrt(1 - 2 / row.get(nu))));
      }
      case SKEW_T -> {
        Declaration.Unknown nu = degrees(part);
        Declaration.Unknown lambda = asymmetry(part, "lambda");
        part.require(INSIDE, x -> x[0] > 2 && Math.abs(x[1]) < 1, nu, lambda);
        part.formula("skewed t with {nu} degrees of freedom and asymmetry {lambda}");
        yield row -> Distributions.skewT(0, 1, row.get(nu), row.get(lambda));
      }
      case GED -> {
        Declaration.Unknown shape =
            part.parameter("shape", Interval.POSITIVE, data -> Distributions.logNormal(0.4, 0.5));
        part.require(INSIDE, x -> x[0] > 0, shape);
        part.formula("generalised error law with exponent {shape}");
        yield row -> Distributions.ged(0, 1, row.get(shape));
      }
      case NIG -> {
        Declaration.Unknown shape =
            part.parameter("shape", Interval.POSITIVE, data -> Distributions.logNormal(1, 1));
        Declaration.Unknown skew = asymmetry(part, "skew");
        part.require(INSIDE, x -> x[0] > 0 && Math.abs(x[1]) < 1, shape, skew);
        part.formula("normal inverse Gaussian with steepness {shape} and asymmetry {skew}");
        yield row -> Distributions.nig(0, 1, row.get(shape), row.get(skew));
      }
    };
  }

  private static Declaration.Unknown degrees(Declaration part) {
    return part.parameter(
        "nu", new Interval(2, Double.POSITIVE_INFINITY), data -> Distributions.gamma(2, 0.1));
  }

  private static Declaration.Unknown asymmetry(Declaration part, String name) {
    return part.parameter(name, new Interval(-1, 1), data -> Distributions.normal(0, 0.5));
  }
}
