package regimen.language.analyse;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import regimen.language.tree.Bounds;
import regimen.language.tree.Components;
import regimen.language.tree.Phase;
import regimen.language.tree.Rule;
import regimen.language.tree.Stage;
import regimen.language.tree.Term;
import regimen.language.tree.Variable;
import regimen.spec.ModelException;

/** Puts rules in an order in which each reads only what has been computed, or names a cycle. */
public final class Schedule {
  private static final int NAMES_SHOWN = 8;

  private Schedule() {}

  /** The stages of some rules, each after those that it reads. */
  static List<Stage> stages(List<Rule> rules, Flow flow, Bounds bounds) {
    List<Stage> stages = new ArrayList<>();
    for (List<Rule> group : Components.of(rules, flow::inputs)) {
      Rule first = group.get(0);
      if (group.stream().anyMatch(Rule::isByRow)) {
        requireRowByRow(group, bounds);
        stages.add(new Stage(group, phases(group, bounds), Optional::empty));
      } else if (group.size() == 1
          && (first.variable().isHidden() || !flow.inputs(first).contains(first))) {
        stages.add(new Stage(group, List.of(), Optional::empty));
      } else {
        Bounds own = bounds.during(first);
        stages.add(
            new Stage(
                group, List.of(), Suppliers.memoize(() -> new ElementOrder(group, own).find())));
      }
    }
    return stages;
  }

  /** A recursion over rows can read a fixed row of its own series only once that row is past. */
  private static void requireRowByRow(List<Rule> group, Bounds bounds) {
    Set<Variable> members = group.stream().map(Rule::variable).collect(Collectors.toSet());
    for (Rule rule : group) {
      rule.forEachRead(
          read -> {
            if (read instanceof Term.Element
                && members.contains(read.variable())
                && read.variable().isSeries()
                && !(rule.isByRow() && bounds.of(read.part(0)).upper() < rule.from())) {
              throw read.at()
                  .error(
                      "This is a cycle: %s reads a fixed row of %s, whose recursion needs %s."
                          .formatted(rule.variable(), read.variable(), rule.variable()));
            }
          });
    }
  }

  /** The phases of rules of series. Observations come in the same order in each. */
  static List<Phase> phases(List<Rule> rules, Bounds bounds) {
    TreeSet<Integer> edges = new TreeSet<>();
    Map<Rule, Set<Variable>> sameRow = new HashMap<>();
    for (Rule rule : rules) {
      edges.add(rule.from());
      edges.add(rule.to() == Rule.OPEN ? rule.from() : rule.to() + 1);
      Set<Variable> reads = new LinkedHashSet<>();
      Bounds during = bounds.during(rule);
      rule.forEachRead(
          read -> {
            if (read instanceof Term.Lagged lagged && during.of(lagged.lag()).lower() < 1) {
              reads.add(read.variable());
            }
          });
      sameRow.put(rule, reads);
    }
    List<Phase> phases = new ArrayList<>();
    Map<Variable, Variable> previous = new HashMap<>();
    int to = Rule.OPEN;
    for (int from : edges.descendingSet()) {
      List<Rule> active =
          rules.stream().filter(rule -> rule.from() <= from && from <= rule.to()).toList();
      List<Rule> ordered = inRow(active, sameRow, previous);
      List<Rule> laws = ordered.stream().filter(rule -> !rule.isDefinition()).toList();
      for (int k = 1; k < laws.size(); k++) {
        previous.putIfAbsent(laws.get(k).variable(), laws.get(k - 1).variable());
      }
      phases.add(new Phase(from, to, ordered));
      to = from - 1;
    }
    Collections.reverse(phases);
    return phases;
  }

  private static List<Rule> inRow(
      List<Rule> active, Map<Rule, Set<Variable>> sameRow, Map<Variable, Variable> previous) {
    Map<Variable, Rule> rules = new HashMap<>();
    active.forEach(rule -> rules.put(rule.variable(), rule));
    Function<Rule, Collection<Rule>> needs =
        rule ->
            Stream.concat(
                    sameRow.getOrDefault(rule, Set.of()).stream(),
                    Stream.ofNullable(previous.get(rule.variable())))
                .map(rules::get)
                .filter(Objects::nonNull)
                .toList();
    List<Rule> ordered = new ArrayList<>();
    for (List<Rule> component : Components.of(active, needs)) {
      Rule rule = component.get(0);
      if (component.size() > 1 || needs.apply(rule).contains(rule)) {
        throw rowCycle(component, needs);
      }
      ordered.add(rule);
    }
    return ordered;
  }

  private static ModelException rowCycle(
      List<Rule> component, Function<Rule, Collection<Rule>> needs) {
    List<Rule> walk = new ArrayList<>();
    Rule rule =
        component.stream()
            .filter(each -> !each.isDefinition())
            .findFirst()
            .orElse(component.get(0));
    while (!walk.contains(rule)) {
      walk.add(rule);
      rule = needs.apply(rule).stream().filter(component::contains).findFirst().orElseThrow();
    }
    List<Rule> cycle = walk.subList(walk.indexOf(rule), walk.size());
    int start =
        cycle.stream().filter(each -> each.to() != Rule.OPEN).mapToInt(Rule::from).max().orElse(0);
    List<String> names =
        cycle.stream()
            .map(each -> each.variable() + "[" + (start > 0 ? start : "t") + "]")
            .toList();
    boolean observed = cycle.stream().anyMatch(each -> !each.isDefinition());
    return cycle(
        rule,
        names,
        start > 0 && observed
            ? "Start from a constant, or keep the row out of the fit with presample: %d."
                .formatted(start)
            : "Should one of them read the row before, [t-1]?");
  }

  /** The error for elements each of which reads the next, and the last the first. */
  static ModelException cycle(Rule rule, List<String> names, String advice) {
    String chain =
        names.stream().limit(NAMES_SHOWN).collect(Collectors.joining(" needs "))
            + (names.size() > NAMES_SHOWN ? " needs ... " : " ")
            + "needs "
            + names.get(0);
    return rule.at()
        .error(
            "%s: %s. %s"
                .formatted(
                    rule.isDefinition()
                        ? "This is a cycle"
                        : "This law reads its own value, in a cycle",
                    chain,
                    advice));
  }
}
