package regimen.language.regime;

import com.google.common.collect.Lists;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import regimen.language.analyse.Analysis;
import regimen.language.analyse.Flow;
import regimen.language.resolve.Overrides;
import regimen.language.syntax.Printer;
import regimen.language.tree.Bounds;
import regimen.language.tree.Equations;
import regimen.language.tree.Op;
import regimen.language.tree.Rule;
import regimen.language.tree.Term;
import regimen.language.tree.Variable;
import regimen.spec.Interval;

/** Finds the uses of a latent series that have no meaning, and those that no path can serve. */
public final class LatentChecks {
  private final Analysis analysis;
  private final Equations equations;
  private final List<Rule> laws;
  private final Dependence dependence;

  private LatentChecks(Analysis analysis) {
    this.analysis = analysis;
    equations = analysis.equations();
    laws = equations.rulesOf(Variable.Role.REGIME);
    dependence = new Dependence(analysis, laws.stream().map(Rule::variable).distinct().toList());
  }

  /**
   * Checks a model.
   *
   * @throws Obstacle if its chains must be sampled as series of whole numbers
   */
  public static void run(Analysis analysis) {
    LatentChecks checks = new LatentChecks(analysis);
    checks.requireInformed();
    if (!checks.laws.isEmpty()) {
      checks.equations.rules().forEach(rule -> rule.arguments().forEach(checks::requireInRange));
      checks.requireOnePath();
    }
  }

  private void requireInformed() {
    Flow flow = analysis.plain();
    Set<Variable> informed = new HashSet<>();
    List<Rule> readers = equations.rulesOf(Variable.Role.OBSERVED);
    List<Rule> latent =
        equations.rulesOf(Variable.Role.REGIME, Variable.Role.PARAMETER).stream()
            .filter(Rule::isByRow)
            .toList();
    if (readers.isEmpty() || latent.isEmpty()) {
      return;
    }
    while (!readers.isEmpty()) {
      List<Term> arguments = Flow.arguments(readers);
      readers =
          Stream.of(Variable.Role.REGIME, Variable.Role.PARAMETER)
              .flatMap(role -> flow.reads(arguments, role).stream())
              .map(Term.Read::variable)
              .filter(informed::add)
              .flatMap(variable -> flow.rulesOf(variable).stream())
              .toList();
    }
    Set<String> families =
        informed.stream()
            .filter(Variable::isSeries)
            .map(series -> Overrides.family(series.name()))
            .collect(Collectors.toSet());
    for (Rule law : Lists.reverse(latent)) {
      if (!families.contains(Overrides.family(law.variable().name()))) {
        throw law.at()
            .error(
                ("The data have no %s, and no observation depends on it: is it a misspelt column?"
                        + " The modelled column is y.")
                    .formatted(law.variable()));
      }
    }
  }

  /** A chain that serves as an index must have an element for each value, outside an ifelse. */
  private void requireInRange(Term term) {
    for (int k = 0; term instanceof Term.Element element && k < term.parts().size(); k++) {
      if (term.part(k) instanceof Term.Lagged index
          && index.variable().role() == Variable.Role.REGIME) {
        Interval values = analysis.bounds(laws.get(0).over(1, Rule.OPEN)).of(index);
        if (!new Interval(1, element.variable().extent(k)).contains(values)) {
          throw index
              .at()
              .error(
                  "%s runs from %s to %s, but this index of %s runs from 1 to %d."
                      .formatted(
                          index.variable(),
                          Printer.text(values.lower()),
                          Printer.text(values.upper()),
                          element.variable(),
                          element.variable().extent(k)));
        }
      }
    }
    if (!term.is(Op.SELECT)) {
      term.parts().forEach(this::requireInRange);
    }
  }

  private void requireOnePath() {
    for (Rule rule : equations.rulesOf(Variable.Role.PARAMETER)) {
      if (rule.isByRow()) {
        throw new Obstacle(rule.variable() + " is latent too");
      }
    }
    for (Rule rule : equations.rules()) {
      rule.forEachRead(read -> requireByRow(read, rule.isByRow()));
    }
    equations.conditions().forEach(each -> each.holds().forEachRead(r -> requireByRow(r, false)));
    Set<Rule> seen = new HashSet<>();
    laws.forEach(law -> requireEarlierRows(law, law, seen));
  }

  private void requireByRow(Term.Read read, boolean byRow) {
    if (dependence.covers(read.variable()) && (!byRow || read instanceof Term.Element)) {
      throw new Obstacle(read.at().quote() + " reads fixed rows of " + read.variable());
    }
  }

  private void requireEarlierRows(Rule law, Rule rule, Set<Rule> seen) {
    Bounds bounds = analysis.bounds(rule);
    rule.forEachRead(
        read -> {
          if (!(read instanceof Term.Lagged lagged) || bounds.of(lagged.lag()).lower() >= 1) {
            return;
          }
          if (read.variable().role() == Variable.Role.OBSERVED) {
            throw new Obstacle(law.at().quote() + " reads its own row of " + read.variable());
          }
          analysis.plain().rulesOf(read.variable()).stream()
              .filter(each -> each.from() <= rule.to() && each.to() >= rule.from())
              .filter(seen::add)
              .forEach(each -> requireEarlierRows(law, each, seen));
        });
  }
}
