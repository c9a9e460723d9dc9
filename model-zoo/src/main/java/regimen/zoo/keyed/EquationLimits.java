package regimen.zoo.keyed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import regimen.likelihood.Equation;
import regimen.likelihood.LagPolynomial;
import regimen.likelihood.Parameter;
import regimen.spec.Block;
import regimen.spec.Constraint;
import regimen.spec.Interval;
import regimen.spec.State;
import regimen.zoo.Declared;
import regimen.zoo.Needs;

/** The values that the equation allows: bounds on single parameters, and joint constraints. */
public final class EquationLimits {
  private EquationLimits() {}

  /**
   * The bounds that the constraints imply for one parameter. Cutting its prior to them leaves the
   * constrained joint prior as it is, and tells kernels where the edges are.
   */
  static Interval allowed(String family, Structure structure) {
    Structure.Arma arma = structure.arma();
    Interval symmetric = new Interval(-1, 1);
    return switch (family) {
      case "sigma2" -> Interval.POSITIVE;
      case "d" ->
          structure.isStationary()
              ? new Interval(-0.5, 0.5)
              : structure.hasUnknownPast() ? new Interval(-1, 2) : Interval.REAL;
      case "phi1" -> arma.p() == 1 && arma.stationary() ? symmetric : Interval.REAL;
      case "theta1" -> arma.q() == 1 ? symmetric : Interval.REAL;
      default -> structure.wanted(family).map(Needs.Wanted::allowed).orElse(Interval.REAL);
    };
  }

  static List<Constraint> constraints(
      Equation equation, Structure structure, Function<String, Parameter> parameters) {
    List<Constraint> constraints = new ArrayList<>();
    if (structure.arma().stationary()) {
      constraints.addAll(inEachRegime("%s stationary", equation.ar(), LagPolynomial::isStationary));
    }
    constraints.addAll(inEachRegime("%s invertible", equation.ma(), LagPolynomial::isInvertible));
    structure.parts().forEach(part -> constraints.addAll(conditions(part, parameters)));
    return constraints;
  }

  /** What a part requires of its parameters. */
  public static List<Constraint> conditions(
      Declared<?> part, Function<String, Parameter> parameters) {
    List<Constraint> constraints = new ArrayList<>();
    for (Needs.Condition condition : part.needs().conditions) {
      List<Parameter> some = condition.parameters().stream().map(parameters).toList();
      constraints.addAll(inEachRegime("%s " + condition.wording(), some, condition.holds()));
    }
    return constraints;
  }

  private static List<Constraint> inEachRegime(
      String wording, List<Parameter> parameters, Predicate<double[]> test) {
    int count = parameters.stream().mapToInt(p -> p.blocks().size()).max().orElse(0);
    List<Constraint> constraints = new ArrayList<>();
    for (int j = 0; j < count; j++) {
      int regime = j;
      List<Block> blocks = parameters.stream().map(p -> p.in(regime)).toList();
      String name = wording.replace("%s", Block.names(blocks));
      constraints.add(new Constraint(name, blocks, state -> test.test(values(blocks, state))));
    }
    return constraints;
  }

  private static double[] values(List<Block> blocks, State state) {
    double[] values = new double[blocks.size()];
    Arrays.setAll(values, i -> state.get(blocks.get(i)));
    return values;
  }
}
