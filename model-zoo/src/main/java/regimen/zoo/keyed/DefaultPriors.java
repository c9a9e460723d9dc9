package regimen.zoo.keyed;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import regimen.likelihood.Observations;
import regimen.spec.ModelException;
import regimen.spec.prior.Distribution;
import regimen.spec.prior.Distributions;
import regimen.zoo.DataScale;
import regimen.zoo.Needs;

/**
 * Proper, weakly informative priors in the data's units, so that a change of units changes only the
 * units of the answer. See the manual's table of default priors.
 */
final class DefaultPriors {
  private static final double WIDTH = 2.5;
  private static final double DIAGONAL_WEIGHT = 9;

  private final Structure structure;
  private final Observations data;
  private final DataScale units;
  private final boolean centred;
  private final Supplier<Distribution> shockVariance;

  /** The defaults of a model whose drift may be centred: taken about its regressors' means. */
  DefaultPriors(Structure structure, Observations data, boolean centred) {
    this.centred = centred;
    shockVariance = Suppliers.memoize(() -> VariancePrior.of(structure, data));
    this.structure = structure;
    this.data = data;
    units = new DataScale(data);
  }

  /** The default for a parameter family, other than the drift's constant. */
  Distribution of(String family) {
    Optional<Needs.Wanted> wanted = structure.wanted(family);
    if (wanted.isPresent()) {
      return units.priorOf(wanted.get());
    }
    for (Structure.Term term : structure.level()) {
      if (term.name().equals(family)) {
        return term.regressor().isConstant()
            ? Distributions.normal(
                units.mean(Observations.Y), WIDTH * interceptScale(offsetByLevel()))
            : Distributions.normal(0, WIDTH * slopeScale(term));
      }
    }
    for (Structure.Term term : structure.drift()) {
      if (term.name().equals(family)) {
        return Distributions.normal(0, slopeScale(term));
      }
    }
    return switch (family.replaceFirst("^(phi|theta)\\d+$", "$1")) {
      case "d" -> Distributions.uniform(-0.5, structure.isStationary() ? 0.5 : 1);
      case "phi" -> Distributions.normal(0, structure.arma().p() > 1 ? 1 : 0.5);
      case "theta" -> Distributions.normal(0, structure.arma().q() > 1 ? 1 : 0.5);
      case "sigma2" -> shockVariance.get();

      case "M" -> Distributions.truncated(Distributions.poisson(30), 10, 50);
      case "stay" -> Distributions.beta(8, 0.1);
      case "r" -> range(structure.regimes().orElseThrow().variable().text());
      default -> throw new IllegalArgumentException(family);
    };
  }

  /** The default for the drift's constant, or for its value at the regressors' means. */
  Distribution constant() {
    double scale = interceptScale(centred ? List.of() : structure.drift());
    if (structure.level().stream().anyMatch(term -> term.regressor().isConstant())) {
      return Distributions.normal(0, scale);
    }
    double mean = units.mean(Observations.Y);
    return structure.memory().isPresent() || !structure.level().isEmpty()
        ? Distributions.normal(
            0, Math.hypot(Math.hypot(scale, mean), interceptScale(structure.level())))
        : Distributions.normal(mean, WIDTH * scale);
  }

  /** The Dirichlet weights of a transition row: nine parts in ten on staying. */
  static double[] transitionWeights(int row, int count) {
    double[] weights = new double[count];
    Arrays.setAll(weights, j -> j == row ? DIAGONAL_WEIGHT * (count - 1) : 1);
    return weights;
  }

  /**
   * The terms whose means mu must offset. Beside a drift that is not centred, it is an intercept.
   */
  private List<Structure.Term> offsetByLevel() {
    return centred ? structure.level() : terms().toList();
  }

  private Stream<Structure.Term> terms() {
    return Stream.concat(structure.level().stream(), structure.drift().stream());
  }

  /** Without a constant, a slope may have to carry the mean of y as well as its variation. */
  private double slopeScale(Structure.Term term) {
    String column = term.regressor().column();
    double scale = units.sd(Observations.Y) / units.sd(column);
    return terms().anyMatch(each -> each.regressor().isConstant())
        ? scale
        : Math.max(scale, rootMeanSquare(Observations.Y) / rootMeanSquare(column));
  }

  private double rootMeanSquare(String column) {
    return Math.hypot(units.mean(column), units.sd(column));
  }

  /** Wide enough to absorb each regressor's mean times a plausible slope. */
  private double interceptScale(List<Structure.Term> terms) {
    double scale = units.sd(Observations.Y);
    for (Structure.Term term : terms) {
      if (!term.regressor().isConstant()) {
        scale = Math.hypot(scale, slopeScale(term) * units.mean(term.regressor().column()));
      }
    }
    return scale;
  }

  private Distribution range(String column) {
    double[] values = data.column(column);
    if (StatUtils.min(values) == StatUtils.max(values)) {
      throw new ModelException("The column " + column + " is constant, so no threshold splits it.");
    }
    return Distributions.uniform(StatUtils.min(values), StatUtils.max(values));
  }
}
