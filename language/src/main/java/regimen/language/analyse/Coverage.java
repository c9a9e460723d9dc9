package regimen.language.analyse;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import regimen.language.interpret.Evaluator;
import regimen.language.syntax.Printer;
import regimen.language.tree.Affine;
import regimen.language.tree.Arithmetic;
import regimen.language.tree.Bounds;
import regimen.language.tree.Rule;
import regimen.language.tree.Term;
import regimen.language.tree.Terms;
import regimen.language.tree.Variable;
import regimen.spec.Interval;
import regimen.spec.ModelException;

/** Checks that each element is given once, and that each that is read is in range and is given. */
final class Coverage {
  private final Bounds bounds;
  private final Evaluator evaluator = new Evaluator();
  private final Map<Variable, BitSet> given = new HashMap<>();
  private final Map<Variable, Boolean> whole = new HashMap<>();

  Coverage(List<Rule> rules, Bounds bounds) {
    this.bounds = bounds;
    for (Rule rule : rules) {
      BitSet cells = given.computeIfAbsent(rule.variable(), variable -> new BitSet());
      int size = rule.variable().size();
      if (rule.isByRow()) {
        cells.set(Math.min(size, rule.from() - 1), Math.min(size, rule.to()));
        continue;
      }
      evaluator.forEach(
          rule,
          () -> {
            requireInRange((Term.Element) rule.target(), rule);
            int cell = evaluator.cell(rule.target());
            if (cells.get(cell)) {
              throw twice(
                  rule.variable().elementName(cell), rule, owner(rules, rule.variable(), cell));
            }
            cells.set(cell);
          });
    }
  }

  private static Rule owner(List<Rule> rules, Variable variable, int cell) {
    return rules.stream()
        .filter(rule -> rule.variable().equals(variable))
        .filter(rule -> Arrays.stream(new Evaluator().cells(rule)).anyMatch(each -> each == cell))
        .findFirst()
        .orElseThrow();
  }

  static ModelException twice(String element, Rule rule, Rule other) {
    return rule.at()
        .error(
            rule.at().equals(other.at())
                ? "This gives %s more than once. Each counter must appear on the left side."
                    .formatted(element)
                : "%s is already given by %s. Remove one of the two."
                    .formatted(element, other.at().quote()));
  }

  /** Checks the reads of a rule, once the variables that follow from the data are known. */
  void check(Rule rule) {
    Bounds during = bounds.during(rule);
    boolean[] plain = {true};
    Consumer<Term.Read> screen =
        read -> {
          plain[0] &= isPlain(read, during);
          requireDefined(read);
        };
    rule.forEachRead(screen);
    if (!plain[0]) {
      Reads reads = new Reads(evaluator, during, element -> requireGiven(element, rule));
      evaluator.forEach(rule, () -> rule.arguments().forEach(reads::walk));
    }
  }

  private void requireDefined(Term.Read read) {
    Variable variable = read.variable();
    if (variable.isSeries() && !isData(variable) && !given.containsKey(variable)) {
      throw read.at().error("No statement defines the series " + variable + ".");
    }
  }

  private static boolean isData(Variable variable) {
    return variable.role() == Variable.Role.INPUT || variable.role() == Variable.Role.OBSERVED;
  }

  /** Whether a read is sure to be good, so that its elements need not be gone through. */
  private boolean isPlain(Term.Read read, Bounds during) {
    Variable variable = read.variable();
    if (!(read instanceof Term.Element) || variable.isHidden()) {
      return true;
    }
    for (int k = 0; k < variable.rank(); k++) {
      Term index = read.part(k);
      if (!new Interval(1, variable.extent(k)).contains(during.of(index)) || !isWhole(index)) {
        return false;
      }
    }
    return isData(variable)
        || given.getOrDefault(variable, new BitSet()).cardinality() == variable.size();
  }

  private boolean isWhole(Term index) {
    if (index instanceof Term.Read read && read.variable().isKnown()) {
      return whole.computeIfAbsent(
          read.variable(),
          known -> Arrays.stream(known.values(), 0, known.size()).allMatch(x -> x % 1 == 0));
    }
    Affine affine = Affine.of(index);
    return Terms.is(affine.rest(), 0) && affine.constant() % 1 == 0;
  }

  private void requireGiven(Term.Element element, Rule rule) {
    Variable variable = element.variable();
    if (variable.isHidden() || !Reads.isLocated(element)) {
      return;
    }
    requireInRange(element, rule);
    int cell = evaluator.cell(element);
    if (!isData(variable) && !given.getOrDefault(variable, new BitSet()).get(cell)) {
      throw element
          .at()
          .error(
              "No statement gives %s, which this reads%s."
                  .formatted(variable.elementName(cell), where(rule)));
    }
  }

  private void requireInRange(Term.Element element, Rule rule) {
    Variable variable = element.variable();
    for (int k = 0; k < variable.rank(); k++) {
      double index = evaluator.value(element.part(k));
      if (Double.isNaN(Arithmetic.within(index, variable.extent(k)))) {
        throw element
            .at()
            .error(
                "%s of %s is %s%s, but it runs over the whole numbers from 1 to %d."
                    .formatted(
                        variable.rank() == 1 ? "The index" : "Index " + (k + 1),
                        variable,
                        Printer.text(index),
                        where(rule),
                        variable.extent(k)));
      }
    }
  }

  private String where(Rule rule) {
    return rule.isByRow()
        ? " at row " + evaluator.row()
        : rule.counters().stream()
            .map(counter -> " at " + counter + " = " + (int) evaluator.value(counter))
            .collect(Collectors.joining(","));
  }
}
