package regimen.language.analyse;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import regimen.language.interpret.Interpreter;
import regimen.language.tree.Bounds;
import regimen.language.tree.Components;
import regimen.language.tree.Equations;
import regimen.language.tree.Phase;
import regimen.language.tree.Rule;
import regimen.language.tree.Stage;
import regimen.language.tree.Symbols;
import regimen.language.tree.Term;
import regimen.language.tree.Variable;

/**
 * A model whose rules have their rows and have been checked. It has two forms with the same values:
 * the plain one, as written, and a faster one for the data that it is bound to.
 */
public final class Analysis {
  private static final double MAX_WORK = 3e8;
  private static final double MORE_WORK_PER_CELL = 2_000;

  private final Equations equations;
  private final Bounds bounds;
  private final int presample;
  private final Flow plain;
  private final Flow fast;
  private final List<String> warnings;

  /**
   * Analyses a model, with a presample of at least so many rows.
   *
   * @param held the series of regimes whose presample lies in the first modelled row's regime
   */
  public Analysis(Equations resolved, int leastPresample, Set<String> held) {
    bounds = new Bounds(resolved.symbols().rows());
    warnings = new ArrayList<>(resolved.warnings());
    bound(resolved);
    List<Rule> conditions = conditions(resolved);
    limitWork(resolved, conditions);
    Timeline timeline = new Timeline(resolved, bounds, leastPresample, held);
    presample = timeline.presample();
    equations = resolved.withRules(timeline.apply(resolved.rules()));
    List<Rule> rules = equations.rules();
    Coverage coverage = new Coverage(rules, bounds);
    plain = new Flow(rules, bounds);
    Schedule.phases(rules.stream().filter(Rule::isByRow).toList(), bounds);
    know(equations.rulesOf(Variable.Role.DERIVED), plain);
    rules.forEach(coverage::check);
    conditions.forEach(coverage::check);
    for (Variable.Role role : List.of(Variable.Role.PARAMETER, Variable.Role.OBSERVED)) {
      List<Rule> together =
          equations.rulesOf(Variable.Role.DERIVED, role).stream()
              .filter(r -> r.isDefinition() || !r.isByRow())
              .toList();
      for (Stage stage : stages(together, plain)) {
        // Finding the order refuses a cycle.
        var unused = stage.order().get();
      }
    }
    refuseFuture();
    MemoryExpansion expansion = new MemoryExpansion(equations.symbols(), plain);
    List<Rule> expanded = rules.stream().flatMap(rule -> expansion.rewrite(rule).stream()).toList();
    fast = new Flow(expanded, bounds);
    know(equations.withRules(expanded).rulesOf(Variable.Role.DERIVED), fast);
  }

  public Equations equations() {
    return equations;
  }

  public int rows() {
    return equations.symbols().rows();
  }

  /** The number of leading rows that are not modelled. */
  public int presample() {
    return presample;
  }

  public Flow plain() {
    return plain;
  }

  /** The form in which memories of fixed series stand in for those that they add up to. */
  public Flow fast() {
    return fast;
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Bounds that hold within a rule. They serve one thread. */
  public Bounds bounds(Rule rule) {
    return bounds.during(rule);
  }

  /** The stages of some rules of one form, in the order of computing. */
  public List<Stage> stages(List<Rule> rules, Flow flow) {
    return Schedule.stages(rules, flow, bounds);
  }

  /** The stages that compute what some terms read. */
  public List<Stage> stagesFor(List<Term> terms, Flow flow) {
    return stages(flow.needed(terms), flow);
  }

  /** The order within each row of some rules of series, observations included. */
  public List<Phase> phases(List<Rule> rules) {
    return Schedule.phases(rules, bounds);
  }

  /** Each condition as a definition, so that the checks of rules serve for it. */
  private static List<Rule> conditions(Equations resolved) {
    List<Rule> rules = new ArrayList<>();
    for (Equations.Condition condition : resolved.conditions()) {
      Variable holds =
          resolved
              .symbols()
              .array("(a condition)", Variable.Role.DERIVED, new int[0], condition.at());
      rules.add(
          Rule.define(
              new Term.Element(holds, List.of(), condition.at()), List.of(), condition.holds()));
    }
    return rules;
  }

  private void bound(Equations resolved) {
    Map<Variable, List<Rule>> rules =
        resolved.rules().stream()
            .collect(
                Collectors.groupingBy(Rule::variable, LinkedHashMap::new, Collectors.toList()));
    Function<Variable, Collection<Variable>> reads =
        variable -> {
          Set<Variable> found = new LinkedHashSet<>();
          rules
              .getOrDefault(variable, List.of())
              .forEach(rule -> rule.forEachRead(read -> found.add(read.variable())));
          return found;
        };
    List<Variable> unknown =
        rules.keySet().stream().filter(variable -> !variable.isKnown()).toList();
    for (List<Variable> component : Components.of(unknown, reads)) {
      for (Variable variable : component) {
        rules.getOrDefault(variable, List.of()).stream()
            .map(bounds::of)
            .reduce(Bounds::hull)
            .ifPresent(hull -> bounds.set(variable, hull));
      }
    }
  }

  private void limitWork(Equations resolved, List<Rule> conditions) {
    Symbols symbols = resolved.symbols();
    double left =
        MAX_WORK
            + MORE_WORK_PER_CELL
                * symbols.variables().stream()
                    .filter(Variable::isKnown)
                    .mapToDouble(Variable::size)
                    .sum();
    for (Rule rule : Stream.concat(resolved.rules().stream(), conditions.stream()).toList()) {
      double turns =
          rule.isByRow() && rule.to() == Rule.OPEN ? symbols.rows() : bounds.turns(rule.counters());
      double work = turns * rule.arguments().stream().mapToDouble(bounds::work).sum();
      if (Double.isInfinite(work)) {
        throw rule.at()
            .error(
                "A range here has no bounds. Give its parameter a law such as discrete_uniform(1,"
                    + " 5).");
      }
      left -= rule.variable().isHidden() && rule.counters().size() > 1 ? turns : work;
      if (left < 0) {
        throw rule.at()
            .error(
                "With this line one density passes the limit of 300 million operations, and 2,000"
                    + " more for each number in the data. Shorten its ranges.");
      }
    }
  }

  /** Computes the derived variables that depend on no parameter. */
  private void know(List<Rule> derived, Flow flow) {
    Set<Variable> varying = new HashSet<>();
    for (int before = -1; varying.size() > before; ) {
      before = varying.size();
      for (List<Rule> component : Components.of(derived, flow::inputs)) {
        Predicate<Term> varies =
            term ->
                term instanceof Term.Read read
                    && (read.variable().role() == Variable.Role.PARAMETER
                        || read.variable().role() == Variable.Role.REGIME
                        || varying.contains(read.variable()));
        if (component.stream().anyMatch(rule -> rule.value().has(varies))) {
          component.forEach(rule -> varying.add(rule.variable()));
        }
      }
    }
    List<Rule> fixed =
        derived.stream()
            .filter(rule -> !varying.contains(rule.variable()) && !rule.variable().isKnown())
            .toList();
    Map<Variable, Integer> left = new HashMap<>();
    fixed.forEach(rule -> left.merge(rule.variable(), 1, Integer::sum));
    Interpreter interpreter = new Interpreter();
    for (Stage stage : stages(fixed, flow)) {
      interpreter.run(List.of(stage));
      for (Rule rule : stage.rules()) {
        if (left.merge(rule.variable(), -1, Integer::sum) == 0) {
          rule.variable().know(interpreter.read(rule.variable()));
        }
      }
    }
  }

  /** An observed series' law may read fixed rows of the observations only in the presample. */
  private void refuseFuture() {
    List<Rule> laws =
        equations.rules().stream().filter(rule -> rule.isByRow() && !rule.isDefinition()).toList();
    List<Rule> all =
        Stream.concat(laws.stream(), plain.definitions(Flow.arguments(laws)).stream()).toList();
    Map<Variable, Boolean> observed = new HashMap<>();
    for (Rule rule : all) {
      rule.forEachRead(
          read -> {
            if (read instanceof Term.Element
                && read.variable().isSeries()
                && bounds.during(rule).of(read.part(0)).upper() > presample
                && observed.computeIfAbsent(
                    read.variable(), series -> readsObservations(List.of(read)))) {
              throw read.at()
                  .error(
                      ("An observation's law would read the future, or its own value, through these"
                              + " rows of %s. Use a number, a parameter or a lag, or read only rows"
                              + " that 'presample' sets aside.")
                          .formatted(read.variable()));
            }
          });
    }
    equations.rulesOf(Variable.Role.PARAMETER).stream()
        .filter(
            rule ->
                rule.arguments().stream()
                    .anyMatch(a -> a.has(t -> t instanceof Term.Read r && r.variable().isKnown())))
        .filter(rule -> !rule.isByRow() && readsObservations(rule.arguments()))
        .findFirst()
        .ifPresent(
            rule ->
                warnings.add(
                    rule.at()
                        .show(
                            "This prior reads the observations, so the evidence and check use them"
                                + " twice.")));
  }

  private boolean readsObservations(List<Term> terms) {
    return !plain.reads(terms, Variable.Role.OBSERVED).isEmpty();
  }
}
