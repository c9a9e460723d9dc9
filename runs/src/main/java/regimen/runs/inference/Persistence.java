package regimen.runs.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import regimen.diagnostics.ParameterSummary;
import regimen.diagnostics.ThinnedDraws;
import regimen.likelihood.Equation;
import regimen.likelihood.Observations;
import regimen.likelihood.Regressor;
import regimen.spec.Interval;
import regimen.spec.Model;
import regimen.spec.State;
import regimen.zoo.SeriesModel;

/**
 * Goldman's verdicts on one regime, as if it lasted for ever.
 *
 * @param regime counted from one
 * @param root the largest modulus ρ of the inverse AR roots, of phi and of the drift's lags of y
 * @param d the order of integration; zero without memory
 * @param stationary ρ below 1, and d between −0.5 and 0.5
 * @param meanReverting ρ and d below 1
 * @param longMemory d above 0
 */
public record Persistence(
    int regime,
    ParameterSummary root,
    ParameterSummary d,
    Verdict stationary,
    Verdict meanReverting,
    Verdict longMemory) {

  /**
   * A claim about ρ and d.
   *
   * @param holds whether it is true throughout their 95% highest-density intervals
   * @param probability its posterior probability
   */
  public record Verdict(boolean holds, double probability) {}

  static List<Persistence> of(SeriesModel model, ThinnedDraws draws, int count) {
    int regimes = obstacle(model).isPresent() ? 0 : count;
    return IntStream.range(0, regimes).mapToObj(j -> of(model.equation(), draws, j)).toList();
  }

  /** What limits the verdicts. */
  static List<String> notes(SeriesModel model) {
    if (obstacle(model).isPresent()) {
      return List.of("No verdicts on persistence: " + obstacle(model).get());
    }
    List<String> notes = new ArrayList<>();
    Model graph = model.graph();
    if (graph.constraints().stream().anyMatch(limit -> limit.name().endsWith(" stationary"))) {
      notes.add(
          "The prior keeps phi stationary. To test for a unit root, set arma.stationary=false.");
    }
    List<Interval> ranges =
        model.equation().memory().stream()
            .flatMap(memory -> memory.d().blocks().stream())
            .filter(block -> !graph.isFixed(block))
            .map(graph::support)
            .toList();
    if (ranges.stream().anyMatch(range -> range.upper() <= 1)) {
      boolean half = ranges.stream().anyMatch(range -> range.upper() <= 0.5);
      String limit = half ? "0.5" : "1";
      String claim = half ? "stationarity" : "mean reversion";
      notes.add("The prior keeps d below " + limit + ", so d cannot rule out " + claim + ".");
    }
    if (ranges.stream().anyMatch(range -> range.lower() >= 0)) {
      notes.add("The prior keeps d above 0, so it assumes long memory.");
    }
    return List.copyOf(notes);
  }

  /** Why d and the AR roots do not describe the model, if they do not. */
  private static Optional<String> obstacle(SeriesModel model) {
    if (model.panel().isPresent()) {
      return Optional.of("they are given for one series, not for a panel.");
    }
    if (!model.hasEquation()) {
      return Optional.of("they need a model that is given by the keys of the built-in equation.");
    }
    Equation equation = model.equation();
    if (equation.parts().filter(parts -> !parts.means().isEmpty()).isPresent()) {
      return Optional.of("d and the AR roots leave out the plug-in's term.");
    }
    return equation.memory().isEmpty() || lagsOfY(equation).isEmpty()
        ? Optional.empty()
        : Optional.of(
            "with both a fractional filter and lags of y in the drift, d and the AR roots do not"
                + " describe it separately.");
  }

  private static Persistence of(Equation equation, ThinnedDraws draws, int regime) {
    State state = draws.model().newState();
    double[][] roots = draws.byChain(state, each -> rootAt(equation, each, regime));
    double[][] orders =
        draws.byChain(
            state, each -> equation.memory().map(m -> each.get(m.d().in(regime))).orElse(0.0));
    ParameterSummary root = ParameterSummary.of("root", roots);
    ParameterSummary d = ParameterSummary.of("d", orders);
    Function<BiPredicate<Double, Double>, Verdict> verdict =
        claim ->
            new Verdict(
                claim.test(root.hpdHigh(), d.hpdLow()) && claim.test(root.hpdHigh(), d.hpdHigh()),
                share(roots, orders, claim));
    return new Persistence(
        regime + 1,
        root,
        d,
        verdict.apply((rho, order) -> rho < 1 && Math.abs(order) < 0.5),
        verdict.apply((rho, order) -> rho < 1 && order < 1),
        verdict.apply((rho, order) -> order > 0));
  }

  private static double share(
      double[][] roots, double[][] orders, BiPredicate<Double, Double> claim) {
    double count = 0;
    for (int c = 0; c < roots.length; c++) {
      for (int i = 0; i < roots[c].length; i++) {
        count += claim.test(roots[c][i], orders[c][i]) ? 1 : 0;
      }
    }
    return count / roots.length / roots[0].length;
  }

  /** The two polynomials multiply, so their roots are pooled. */
  private static double rootAt(Equation equation, State state, int regime) {
    List<Equation.Term> terms = lagsOfY(equation);
    double[] drift =
        new double[terms.stream().mapToInt(t -> t.regressor().lastLag()).max().orElse(0)];
    for (Equation.Term term : terms) {
      Regressor lags = term.regressor();
      double each =
          state.get(term.coefficient().in(regime)) / (lags.lastLag() - lags.firstLag() + 1);
      for (int lag = lags.firstLag(); lag <= lags.lastLag(); lag++) {
        drift[lag - 1] += each;
      }
    }
    double[] phi = equation.ar().stream().mapToDouble(p -> state.get(p.in(regime))).toArray();
    return Math.max(InverseRoot.largest(drift), InverseRoot.largest(phi));
  }

  private static List<Equation.Term> lagsOfY(Equation equation) {
    return equation.drift().stream()
        .filter(t -> t.regressor().column().equals(Observations.Y))
        .toList();
  }
}
