package regimen.zoo.keyed;

import java.util.Locale;
import regimen.likelihood.part.Declaration;
import regimen.likelihood.part.NoiseModel;
import regimen.spec.Interval;
import regimen.spec.prior.Distributions;

/** The built-in noise laws. Their steps run only beside a part that has no faster form. */
public enum BuiltInNoise implements NoiseModel {
  NORMAL,
  STUDENT;

  @Override
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  @Override
  public Step declare(Declaration part) {
    if (this == NORMAL) {
      return row -> Distributions.normal(0, 1);
    }
    Declaration.Unknown nu =
        part.parameter(
            "nu", new Interval(2, Double.POSITIVE_INFINITY), data -> Distributions.gamma(2, 0.1));
    part.formula("Student t with {nu} degrees of freedom");
    // At nu = 2 the scale vanishes, and with it the density of any shock.
    return row ->
        Distributions.studentT(
            row.get(nu), 0, Math.max(Double.MIN_NORMAL, Math.sqrt(1 - 2 / row.get(nu))));
  }
}
