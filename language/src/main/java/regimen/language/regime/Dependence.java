package regimen.language.regime;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import regimen.language.analyse.Analysis;
import regimen.language.analyse.Flow;
import regimen.language.tree.Rule;
import regimen.language.tree.Term;
import regimen.language.tree.Variable;

/** The series that depend on some series of regimes, and their rules. Immutable. */
final class Dependence {
  final Analysis analysis;
  private final Set<Variable> dependent = new LinkedHashSet<>();

  Dependence(Analysis analysis, List<Variable> regimes) {
    this.analysis = analysis;
    dependent.addAll(regimes);
    List<Rule> derived = analysis.equations().rulesOf(Variable.Role.DERIVED);
    for (int before = 0; dependent.size() > before; ) {
      before = dependent.size();
      for (Rule rule : derived) {
        if (isIn(rule.value())) {
          dependent.add(rule.variable());
        }
      }
    }
  }

  boolean covers(Variable variable) {
    return dependent.contains(variable);
  }

  /** Whether a term reads the regimes, directly or not. */
  boolean isIn(Term term) {
    return term.has(part -> part instanceof Term.Read read && covers(read.variable()));
  }

  /** The definitions that some laws need and that depend on the regimes. */
  List<Rule> definitions(List<Rule> laws) {
    return analysis.plain().definitions(Flow.arguments(laws)).stream()
        .filter(rule -> covers(rule.variable()))
        .toList();
  }

  /** The rule of a series at a row, counted from 1, if it exists there. */
  Optional<Rule> ruleAt(Variable series, int row) {
    return at(analysis.plain().rulesOf(series), row).stream().findFirst();
  }

  static List<Rule> at(List<Rule> rules, int row) {
    return rules.stream().filter(rule -> rule.from() <= row && row <= rule.to()).toList();
  }

  /** The rows at which one of some rules begins to hold, or ceases to, and the first row. */
  static NavigableSet<Integer> changes(List<Rule> rules) {
    NavigableSet<Integer> rows = new TreeSet<>(Set.of(1));
    for (Rule rule : rules) {
      rows.add(rule.from());
      rows.add(rule.to() == Rule.OPEN ? 1 : rule.to() + 1);
    }
    return rows;
  }

  /** The row before the next change. */
  static int last(NavigableSet<Integer> changes, int row) {
    Integer next = changes.higher(row);
    return next == null ? Rule.OPEN : next - 1;
  }
}
