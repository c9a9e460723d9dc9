package regimen.language.graph;

import com.google.common.base.Suppliers;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import regimen.language.analyse.Analysis;
import regimen.language.analyse.Flow;
import regimen.language.analyse.Jumps;
import regimen.language.bind.Binding;
import regimen.language.bind.Routine;
import regimen.language.differentiate.Adjoints;
import regimen.language.generate.Executable;
import regimen.language.interpret.Evaluator;
import regimen.language.interpret.Interpreter;
import regimen.language.latent.Lags;
import regimen.language.lower.Slot;
import regimen.language.lower.Step;
import regimen.language.regression.Gram;
import regimen.language.regression.LinearForm;
import regimen.language.regression.LinearSums;
import regimen.language.regression.Scales;
import regimen.language.syntax.Printer;
import regimen.language.tree.Rule;
import regimen.language.tree.Stage;
import regimen.spec.Block;
import regimen.spec.ModelException;
import regimen.spec.State;
import regimen.spec.prior.Distribution;

/** The product of some rules' laws: what all chains share. Each code is made when first needed. */
public final class Density {
  /** Steps with one result, and their code forwards and backwards. */
  public record Code(
      Routine routine, Slot total, Executable forward, Supplier<Executable> reverse) {}

  /** Steps that give each element of each rule its own log density. */
  record Pieces(Routine routine, List<Slot> slots, List<int[]> cells, Executable code) {}

  final Binding binding;
  final String name;
  final List<Rule> rules;
  final List<Block> blocks;
  final List<Jumps.Jump> jumps;
  final List<Block> differentiable;
  final Optional<LinearForm> form;
  final Supplier<Code> code = Suppliers.memoize(this::compile);
  final Supplier<Pieces> pieces = Suppliers.memoize(this::compilePieces);
  // The longest lag at which a row's term reads each latent series.
  final Supplier<Map<Block, Integer>> reaches = Suppliers.memoize(this::findReaches);
  private final Supplier<Gram> gram;
  private final Supplier<Scales> scales;

  Density(Binding binding, String name, List<Rule> rules) {
    this.binding = binding;
    this.name = name;
    this.rules = rules;
    blocks = binding.blocks(Binding.terms(rules));
    jumps = Jumps.in(rules, binding.analysis().plain());
    Set<Block> jumping =
        new HashSet<>(binding.blocks(jumps.stream().map(Jumps.Jump::term).toList()));
    differentiable =
        blocks.stream().filter(block -> block.isContinuous() && !jumping.contains(block)).toList();
    // Given a latent series, its parameters barely move, so they are better moved along with it.
    form =
        blocks.stream().anyMatch(Block::isLatent)
            ? Optional.empty()
            : LinearForm.of(binding, rules);
    gram = Suppliers.memoize(() -> new Gram(binding, form.orElseThrow()));
    scales = Suppliers.memoize(() -> new Scales(binding, form.orElseThrow()));
  }

  private Map<Block, Integer> findReaches() {
    Analysis analysis = binding.analysis();
    List<Stage> stages = analysis.stagesFor(Flow.arguments(rules), analysis.plain());
    return Maps.toMap(
        blocks.stream().filter(Block::isLatent).toList(),
        block -> {
          Lags lags =
              new Lags(analysis, stages, List.of(binding.parameters().place(block).variable()));
          // The cast takes an infinite lag to the largest int, which stands for no bound.
          return rules.stream()
              .flatMap(rule -> lags.of(rule).stream())
              .mapToInt(lag -> (int) lag.upper())
              .max()
              .orElse(-1);
        });
  }

  LinearSums newSums() {
    return new LinearSums(gram.get(), scales.get());
  }

  public Code code() {
    return code.get();
  }

  private Code compile() {
    Routine routine = new Routine(binding, Binding.terms(rules));
    Slot total = Slot.varying(1);
    List<Step> steps = routine.definitions();
    steps.addAll(routine.lowering().total(rules, total));
    return new Code(
        routine,
        total,
        Executable.of(steps),
        Suppliers.memoize(() -> Executable.of(Adjoints.of(steps))));
  }

  private Pieces compilePieces() {
    Routine routine = new Routine(binding, Binding.terms(rules));
    List<Slot> slots = rules.stream().map(rule -> Slot.varying(rule.variable().size())).toList();
    List<Step> steps = routine.definitions();
    for (int r = 0; r < rules.size(); r++) {
      steps.addAll(routine.lowering().store(rules.get(r), rules.get(r).logDensity(), slots.get(r)));
    }
    return new Pieces(
        routine, slots, rules.stream().map(new Evaluator()::cells).toList(), Executable.of(steps));
  }

  /** The same density by the interpreter and the laws' distributions: the twin of the code. */
  public double interpret(State state) {
    Interpreter interpreter = binding.interpreter(Binding.terms(rules)).apply(state);
    double[] sum = {0};
    rules.forEach(rule -> interpreter.forEach(rule, () -> sum[0] += interpreter.logDensity(rule)));
    return sum[0];
  }

  /** The first line and row at which the density is zero. */
  Optional<String> whyZero(State state) {
    Interpreter interpreter = binding.interpreter(Binding.terms(rules)).apply(state);
    List<String> faults = new ArrayList<>();
    for (Rule rule : rules) {
      interpreter.forEach(
          rule,
          () -> {
            if (faults.isEmpty() && Double.isInfinite(interpreter.logDensity(rule))) {
              faults.add(fault(rule, interpreter));
            }
          });
    }
    return faults.stream().findFirst();
  }

  private String fault(Rule rule, Interpreter interpreter) {
    String where = "At %s, for the last values tried, ".formatted(interpreter.position(rule));
    try {
      Distribution law = interpreter.law(rule);
      return rule.at()
          .show(
              where
                  + "%s gives the value %s no mass."
                      .formatted(law, Printer.text(interpreter.value(rule.target()))));
    } catch (ModelException invalid) {
      return firstNotFinite(rule, interpreter)
          .orElse(rule.at().show(where + "the law is not valid. " + invalid.getMessage()));
    }
  }

  /** The earliest definition, among those that a rule needs, whose value is not finite. */
  private Optional<String> firstNotFinite(Rule rule, Interpreter interpreter) {
    if (Arrays.stream(interpreter.values(rule.arguments())).allMatch(Double::isFinite)) {
      return Optional.empty();
    }
    int row = interpreter.row();
    Flow flow = binding.analysis().plain();
    List<String> found = new ArrayList<>();
    for (Stage stage : binding.analysis().stages(flow.definitions(rule.arguments()), flow)) {
      interpreter.visit(
          stage,
          each -> {
            double value = interpreter.value(each.target());
            if (found.isEmpty()
                && !Double.isFinite(value)
                && !(each.isByRow() && rule.isByRow() && interpreter.row() > row)) {
              String message = "At %s, for the last values tried, %s is %s.";
              found.add(
                  each.at()
                      .show(
                          message.formatted(
                              interpreter.position(each),
                              each.variable(),
                              Double.isNaN(value) ? "not defined" : "infinite")));
            }
          });
    }
    return found.stream().findFirst();
  }
}
