package regimen.language.regime;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import regimen.language.analyse.Flow;
import regimen.language.syntax.Printer;
import regimen.language.tree.Bounds;
import regimen.language.tree.Equations;
import regimen.language.tree.Op;
import regimen.language.tree.Rule;
import regimen.language.tree.Term;
import regimen.language.tree.Variable;
import regimen.spec.Interval;

/** Refuses the uses of a latent chain that have no meaning, or that no filter can follow. */
record ChainChecks(Chains chains) {
  void run() {
    requireInformed();
    Equations equations = chains.analysis.equations();
    for (Rule rule : equations.rules()) {
      rule.forEachRead(read -> requireByRow(read, rule.isByRow()));
      rule.arguments().forEach(this::requireInRange);
    }
    equations.conditions().forEach(each -> each.holds().forEachRead(r -> requireByRow(r, false)));
    Set<Rule> seen = new HashSet<>();
    chains.laws.forEach(law -> refuseOwnRow(law, law, seen));
  }

  private void requireInformed() {
    Flow flow = chains.analysis.plain();
    Set<Variable> informed = new HashSet<>();
    for (List<Rule> readers = chains.observed; !readers.isEmpty(); ) {
      readers =
          flow.reads(Flow.arguments(readers), Variable.Role.REGIME).stream()
              .map(Term.Read::variable)
              .filter(informed::add)
              .flatMap(chain -> flow.rulesOf(chain).stream())
              .toList();
    }
    for (Variable chain : chains.series) {
      if (!informed.contains(chain)) {
        throw chains
            .at(chain)
            .error(
                ("The data have no %s, and no observation depends on it: is it a misspelt column?"
                        + " The modelled column is y.")
                    .formatted(chain));
      }
    }
  }

  private void requireByRow(Term.Read read, boolean byRow) {
    if (chains.dependence.covers(read.variable()) && (!byRow || read instanceof Term.Element)) {
      throw read.at()
          .error(
              ("%s depends on the latent %s, so only a series can read it, at t less a lag. 'keep'"
                      + " reports such a series.")
                  .formatted(read.variable(), chains.names()));
    }
  }

  /** A chain that serves as an index must have an element for each value, outside an ifelse. */
  private void requireInRange(Term term) {
    for (int k = 0; term instanceof Term.Element element && k < term.parts().size(); k++) {
      if (term.part(k) instanceof Term.Lagged index && chains.series.contains(index.variable())) {
        Interval values = chains.bounds().of(index);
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

  private void refuseOwnRow(Rule law, Rule rule, Set<Rule> seen) {
    Bounds bounds = chains.analysis.bounds(rule);
    rule.forEachRead(
        read -> {
          if (!(read instanceof Term.Lagged lagged) || bounds.of(lagged.lag()).lower() >= 1) {
            return;
          }
          if (read.variable().role() == Variable.Role.OBSERVED) {
            throw law.at()
                .error(
                    ("A latent chain is drawn before its row is observed, so its law can read"
                            + " %s[t-1], but not %s[t].")
                        .formatted(read.variable(), read.variable()));
          }
          chains.analysis.plain().rulesOf(read.variable()).stream()
              .filter(each -> each.from() <= rule.to() && each.to() >= rule.from())
              .filter(seen::add)
              .forEach(each -> refuseOwnRow(law, each, seen));
        });
  }
}
