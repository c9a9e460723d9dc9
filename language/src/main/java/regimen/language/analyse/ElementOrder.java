package regimen.language.analyse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import regimen.language.interpret.Evaluator;
import regimen.language.tree.Bounds;
import regimen.language.tree.Rule;
import regimen.language.tree.Stage;
import regimen.language.tree.Term;
import regimen.language.tree.Variable;
import regimen.spec.ModelException;

/** Orders the elements of arrays that read one another, by a depth-first search. */
final class ElementOrder {
  private enum Mark {
    NEW,
    OPEN,
    DONE
  }

  private final List<Rule> rules;
  private final Evaluator evaluator = new Evaluator();
  private final Bounds bounds;
  // For each cell, the turn that gives it in the order of the text, or −1.
  private final Map<Variable, int[]> turns = new HashMap<>();
  private final Stage.Order written;

  ElementOrder(List<Rule> rules, Bounds bounds) {
    this.rules = rules;
    this.bounds = bounds;
    int count = rules.stream().mapToInt(rule -> evaluator.cells(rule).length).sum();
    int[] numbers = new int[count];
    int[][] counters = new int[depth()][count];
    int[] next = {0};
    for (int r = 0; r < rules.size(); r++) {
      Rule rule = rules.get(r);
      int[] own =
          turns.computeIfAbsent(
              rule.variable(), v -> IntStream.rangeClosed(0, v.size()).map(i -> -1).toArray());
      int from = next[0];
      evaluator.forEach(
          rule,
          () -> {
            for (int k = 0; k < rule.counters().size(); k++) {
              counters[k][next[0]] = (int) evaluator.value(rule.counters().get(k));
            }
            own[evaluator.cell(rule.target())] = next[0]++;
          });
      Arrays.fill(numbers, from, next[0], r);
    }
    written = new Stage.Order(numbers, counters);
  }

  private int depth() {
    return rules.stream().mapToInt(rule -> rule.counters().size()).max().orElse(0);
  }

  /** The order; empty if it is that of the one rule's own loops. */
  Optional<Stage.Order> find() {
    Mark[] marks = new Mark[written.turns()];
    Arrays.fill(marks, Mark.NEW);
    IntStream.Builder done = IntStream.builder();
    Deque<Integer> waiting = new ArrayDeque<>();
    Deque<Integer> path = new ArrayDeque<>();
    for (int root = 0; root < marks.length; root++) {
      waiting.push(root);
      while (!waiting.isEmpty()) {
        int turn = waiting.element();
        if (marks[turn] == Mark.NEW) {
          marks[turn] = Mark.OPEN;
          path.addLast(turn);
          forEachNeed(
              turn,
              need -> {
                if (marks[need] == Mark.OPEN) {
                  throw cycle(path.stream().dropWhile(each -> each != need).toList());
                }
                if (marks[need] == Mark.NEW) {
                  waiting.push(need);
                }
              });
        } else if (marks[waiting.pop()] == Mark.OPEN) {
          marks[turn] = Mark.DONE;
          done.add(path.removeLast());
        }
      }
    }
    int[] order = done.build().toArray();
    if (rules.size() == 1 && IntStream.range(0, order.length).allMatch(i -> order[i] == i)) {
      return Optional.empty();
    }
    int[][] counters = new int[depth()][];
    Arrays.setAll(
        counters, k -> Arrays.stream(order).map(turn -> written.counter(k, turn)).toArray());
    return Optional.of(
        new Stage.Order(Arrays.stream(order).map(written::rule).toArray(), counters));
  }

  private Rule enter(int turn) {
    Rule rule = rules.get(written.rule(turn));
    for (int k = 0; k < rule.counters().size(); k++) {
      evaluator.set(rule.counters().get(k), written.counter(k, turn));
    }
    return rule;
  }

  private void forEachNeed(int turn, IntConsumer action) {
    Consumer<Term.Element> visitor =
        element -> {
          int[] own = turns.get(element.variable());
          if (own != null && !Reads.isLocated(element)) {
            Arrays.stream(own).filter(need -> need >= 0).forEach(action);
          } else if (own != null && own[evaluator.cell(element)] >= 0) {
            action.accept(own[evaluator.cell(element)]);
          }
        };
    enter(turn).arguments().forEach(new Reads(evaluator, bounds, visitor)::walk);
  }

  private ModelException cycle(List<Integer> cycle) {
    List<String> names = new ArrayList<>();
    for (int turn : cycle) {
      Rule rule = enter(turn);
      names.add(rule.variable().elementName(evaluator.cell(rule.target())));
    }
    return Schedule.cycle(
        enter(cycle.get(0)),
        names,
        "A statement is an equation, not an update: give the new value a new name.");
  }
}
