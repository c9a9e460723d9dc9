package regimen.language.dynamics;

import java.util.List;
import regimen.language.bind.Binding;
import regimen.language.tree.Rule;
import regimen.language.tree.Variable;
import regimen.spec.series.Dynamics;

/** The dynamics of a written model, which also know where their columns lie in the data. */
public interface WrittenDynamics extends Dynamics {
  /** The outline's columns. */
  List<Column> columns();

  /** The dynamics of a model, whose filters also report some kept series. */
  static WrittenDynamics of(Binding binding, List<Variable> kept) {
    List<Rule> observed = binding.analysis().equations().rulesOf(Variable.Role.OBSERVED);
    List<Rule> byRow = observed.stream().filter(Rule::isByRow).toList();
    return byRow.isEmpty()
        ? new CrossSection(binding, observed)
        : new Recursion(binding, byRow, kept);
  }
}
