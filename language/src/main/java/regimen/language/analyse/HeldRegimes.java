package regimen.language.analyse;

import java.util.List;
import regimen.language.law.Family;
import regimen.language.tree.Rule;
import regimen.language.tree.Term;
import regimen.language.tree.Terms;

/** Keeps the presample in the regime of the first modelled row, as keyed models do. */
final class HeldRegimes {
  private HeldRegimes() {}

  /** The presample that a series needs, given its rule for row t. */
  static int presample(Rule general) {
    return general.isDefinition() ? general.from() - 1 : general.from() - 2;
  }

  /** What stands in for one rule of such a series. */
  static List<Rule> rules(Rule rule, int presample) {
    if (rule.to() != Rule.OPEN) {
      return rule.isDefinition() || rule.from() > 1 ? List.of() : List.of(rule);
    }
    int first = presample + 1;
    if (rule.isDefinition()) {
      Rule early = rule.withValue(atRow(rule.value(), first)).over(1, presample);
      Rule late = rule.over(first, Rule.OPEN);
      return presample == 0 ? List.of(late) : List.of(early, late);
    }
    Term before = new Term.Lagged(rule.variable(), Terms.ONE, rule.at());
    Rule stay = Rule.draw(rule.target(), List.of(), Family.CHOICE, List.of(before)).over(2, first);
    Rule late = rule.over(first + 1, Rule.OPEN);
    return presample == 0 ? List.of(late) : List.of(stay, late);
  }

  private static Term atRow(Term term, int row) {
    List<Term> parts = term.parts().stream().map(part -> atRow(part, row)).toList();
    if (term instanceof Term.Lagged read) {
      return new Term.Element(
          read.variable(), List.of(Terms.minus(Terms.number(row), parts.get(0))), read.at());
    }
    return term == Term.ROW ? Terms.number(row) : term.with(parts);
  }
}
