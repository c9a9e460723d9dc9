package regimen.zoo;

import org.apache.commons.math3.stat.StatUtils;
import regimen.likelihood.Observations;
import regimen.likelihood.part.Declaration;
import regimen.spec.Internal;
import regimen.spec.ModelException;
import regimen.spec.prior.Distribution;

/** The data's location and scale, from which default priors take their units. */
@Internal
public record DataScale(Observations data) implements Declaration.Scale {

  /** A part's default prior. A run folder states it as text, which must give the same law again. */
  public Distribution priorOf(Needs.Wanted parameter) {
    Distribution law = parameter.byDefault().apply(this);
    try {
      PriorText.parse(law.toString()).law(name -> PriorText.number(name, "An argument"), false);
      return law;
    } catch (ModelException e) {
      throw new ModelException(
          ("The default prior of %s prints as '%s', which a model file cannot say. Register it as a"
                  + " PriorLaw, and make its toString that call.")
              .formatted(parameter.name(), law),
          e);
    }
  }

  @Override
  public double mean(String column) {
    return StatUtils.mean(data.column(column));
  }

  @Override
  public double sd(String column) {
    double[] values = data.column(column);
    if (StatUtils.min(values) == StatUtils.max(values)) {
      throw new ModelException(
          "The column " + column + " is constant, so it gives no scale for a default prior.");
    }
    return Math.sqrt(StatUtils.populationVariance(values));
  }
}
