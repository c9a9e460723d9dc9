package regimen.language.tree;

import java.util.List;
import java.util.Set;
import regimen.language.syntax.Span;

/**
 * A resolved model.
 *
 * @param conditions the parts of each {@code require}
 * @param simplexes the vectors that have a Dirichlet prior
 * @param plugins the names of the plug-ins whose laws or functions it uses
 */
public record Equations(
    Symbols symbols,
    List<Rule> rules,
    List<Condition> conditions,
    List<Simplex> simplexes,
    Set<String> plugins,
    List<String> warnings) {
  /** A condition on the parameters, and how to name it. */
  public record Condition(Term holds, String text, Span at) {}

  /** Successive elements of a parameter that sum to one: a rule and a weight for each. */
  public record Simplex(List<Rule> rules, List<Term> weights) {}

  public Equations withRules(List<Rule> others) {
    return new Equations(symbols, List.copyOf(others), conditions, simplexes, plugins, warnings);
  }

  /** The rules of the variables that have one of these roles. */
  public List<Rule> rulesOf(Variable.Role... roles) {
    return rules.stream().filter(rule -> List.of(roles).contains(rule.variable().role())).toList();
  }
}
