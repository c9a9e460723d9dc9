package regimen.language.tree;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Rules that must be run together, since they read one another; often just one.
 *
 * @param phases the order of rules of series; empty for rules of arrays
 * @param order that of rules of arrays, unless there is one rule whose loops already give it
 */
public record Stage(List<Rule> rules, List<Phase> phases, Supplier<Optional<Stage.Order>> order) {
  /** For each turn, the number of its rule, and the values of that rule's counters. */
  public static final class Order {
    private final int[] rules;
    private final int[][] counters;

    /** The counters are by their place in the rule, then by turn. */
    public Order(int[] rules, int[][] counters) {
      this.rules = rules;
      this.counters = counters;
    }

    public int turns() {
      return rules.length;
    }

    public int rule(int turn) {
      return rules[turn];
    }

    public int counter(int place, int turn) {
      return counters[place][turn];
    }
  }
}
