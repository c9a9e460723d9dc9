package regimen.language.interpret;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import regimen.language.memory.LagWeights;
import regimen.language.memory.Recall;
import regimen.language.tree.Phase;
import regimen.language.tree.Rule;
import regimen.language.tree.Stage;
import regimen.language.tree.Term;
import regimen.spec.ModelException;
import regimen.spec.prior.Distribution;

/** Runs rules over all their elements and rows. */
public final class Interpreter extends Evaluator {
  private final Map<Rule, Recall> memories = new HashMap<>();

  /** Runs stages that hold only definitions. */
  public void run(List<Stage> stages) {
    run(stages, rule -> {});
  }

  /** Runs the definitions, and hands over each element of a rule with a law at its turn. */
  public void run(List<Stage> stages, Consumer<Rule> draws) {
    memories.clear();
    for (Stage stage : stages) {
      visit(
          stage,
          rule -> (rule.isDefinition() ? (Consumer<Rule>) this::define : draws).accept(rule));
    }
  }

  /** Hands over each rule of a stage, at each of its elements or rows, in order. */
  public void visit(Stage stage, Consumer<Rule> action) {
    for (Phase phase : stage.phases()) {
      int last = Math.min(phase.to(), stage.rules().get(0).variable().size());
      for (int row = phase.from(); row <= last; row++) {
        setRow(row);
        phase.rules().forEach(action);
      }
    }
    Stage.Order order = stage.order().get().orElse(null);
    for (int turn = 0; order != null && turn < order.turns(); turn++) {
      Rule rule = stage.rules().get(order.rule(turn));
      for (int k = 0; k < rule.counters().size(); k++) {
        set(rule.counters().get(k), order.counter(k, turn));
      }
      action.accept(rule);
    }
    Rule only = stage.rules().get(0);
    if (order == null && !only.isByRow()) {
      loop(only.counters(), () -> action.accept(only));
    }
  }

  private void define(Rule rule) {
    if (rule.value() instanceof Term.Memory memory) {
      Recall recall =
          memories.computeIfAbsent(
              rule,
              key ->
                  new Recall(
                      new LagWeights(memory.lags(), rule.variable().size()), memory.first() - 1));
      store(rule, recall.value(row() - 1, read(memory.variable()), -1, value(memory.order())));
    } else {
      store(rule, value(rule.value()));
    }
  }

  /** Sets a rule's current element. */
  public void store(Rule rule, double value) {
    edit(rule.variable())[cell(rule.target())] = value;
  }

  /**
   * The law of a rule's current element.
   *
   * @throws ModelException if its arguments are not valid
   */
  public Distribution law(Rule rule) {
    return rule.law().of(values(rule.arguments()));
  }

  /** The log density of a rule's current element, by its {@link Distribution}. */
  public double logDensity(Rule rule) {
    try {
      double density = law(rule).logDensity(value(rule.target()));
      return Double.isFinite(density) ? density : Double.NEGATIVE_INFINITY;
    } catch (ModelException outsideDomain) {
      return Double.NEGATIVE_INFINITY;
    }
  }

  /** A rule's current element in words: {@code row 12} or {@code theta[3]}. */
  public String position(Rule rule) {
    return rule.isByRow() ? "row " + row() : rule.variable().elementName(cell(rule.target()));
  }
}
