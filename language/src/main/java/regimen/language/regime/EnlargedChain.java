package regimen.language.regime;

import static regimen.language.tree.Sequences.joined;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import regimen.language.interpret.Evaluator;
import regimen.language.tree.Bounds;
import regimen.language.tree.Components;
import regimen.language.tree.Rule;
import regimen.language.tree.Term;
import regimen.language.tree.Terms;
import regimen.language.tree.Variable;

/**
 * The first-order chain whose state holds all that later rows read of the regimes (Hamilton 1989):
 * their latest values, and counts such as durations that follow from them alone. Only states that
 * can be reached are listed. Immutable once made.
 */
final class EnlargedChain {
  private static final int MAX_MOVES = 4_096;
  private static final long MAX_STEPS = 3_000_000;
  private static final long MAX_CODE = 60_000;
  private static final long MAX_CELLS = 3_000_000;
  private static final long MORE_CELLS_PER_ROW = 24;

  /** A step from state to state by way of a regime, and the tables of its two factors. */
  record Move(int source, int regime, int target, int chance, int emission) {}

  /** Rows, from 1, that have the same moves. */
  record Stretch(int from, int to, List<Move> moves) {}

  final Chains chains;
  final Tables tables;
  final List<Stretch> stretches = new ArrayList<>();
  private final Bounds bounds;
  // The series that a state holds, and how many rows of each.
  private final Map<Variable, Integer> reaches = new LinkedHashMap<>();
  private final Map<Variable, Integer> offsets = new HashMap<>();
  private final Map<List<Double>, Integer> numbers = new HashMap<>();
  private final List<List<Double>> states = new ArrayList<>();
  private final NavigableMap<Integer, Map<Integer, Integer>> targets = new TreeMap<>();
  private long steps;

  /**
   * Lists the states and the moves.
   *
   * @throws Obstacle if the regimes matter for ever, or the states are too many
   */
  EnlargedChain(Chains chains) {
    this.chains = chains;
    bounds = chains.bounds();
    tables = new Tables(chains.binding, chains.observed.get(0));
    findReaches();
    List<Double> unknown = new ArrayList<>();
    reaches.forEach(
        (series, reach) -> {
          offsets.put(series, unknown.size());
          unknown.addAll(Collections.nCopies(reach, Double.NaN));
        });
    NavigableSet<Integer> changes = new TreeSet<>();
    for (int row :
        Dependence.changes(joined(joined(chains.laws, chains.observed), chains.definitions))) {
      IntStream.rangeClosed(row, row + depth()).forEach(changes::add);
    }
    List<Integer> reached = List.of(number(unknown));
    for (int row : changes) {
      Stretch stretch = stretch(row, Dependence.last(changes, row), reached);
      stretches.add(stretch);
      reached = stretch.moves().stream().map(Move::target).distinct().toList();
    }
  }

  /** The number of states, with those that only the first rows have. The first state is 0. */
  int states() {
    return states.size();
  }

  /** The number of states that later rows have. */
  long lastingStates() {
    return stretches.get(stretches.size() - 1).moves().stream()
        .map(Move::target)
        .distinct()
        .count();
  }

  /** The most earlier rows of one series that a state holds. */
  int depth() {
    return Collections.max(reaches.values());
  }

  /** The state after a row, counted from 1; negative if there is no such move. */
  int next(int row, int state, int regime) {
    return targets.floorEntry(row).getValue().getOrDefault(state * chains.count() + regime, -1);
  }

  private void findReaches() {
    chains.series.forEach(chain -> reaches.put(chain, 0));
    Map<Variable, List<Rule>> rules =
        chains.definitions.stream()
            .collect(
                Collectors.groupingBy(Rule::variable, LinkedHashMap::new, Collectors.toList()));
    Function<Variable, List<Rule>> own = series -> rules.getOrDefault(series, List.of());
    Set<Variable> counts = new HashSet<>(chains.series);
    // For each series that is written out: the lag at which it reads each one that a state holds.
    Map<Variable, Map<Variable, Integer>> lags = new HashMap<>();
    for (List<Variable> group :
        Components.of(List.copyOf(rules.keySet()), series -> reads(own.apply(series)))) {
      List<Rule> all = group.stream().flatMap(series -> own.apply(series).stream()).toList();
      counts.addAll(group);
      if (all.stream().anyMatch(rule -> rule.value().has(part -> !isOfRegimes(part, counts)))) {
        group.forEach(counts::remove);
      }
      boolean recursive = reads(all).contains(group.get(0));
      Rule last = all.get(all.size() - 1);
      if (last.value() instanceof Term.Memory || (recursive && !counts.contains(group.get(0)))) {
        throw new Obstacle(chains.at(last.variable()).quote() + " carries every earlier regime");
      }
      for (Variable series : group) {
        if (recursive) {
          reaches.put(series, 0);
        } else {
          lags.put(series, lags(all, lags));
        }
      }
    }
    List<Rule> readers = joined(chains.laws, chains.observed);
    reaches.keySet().forEach(series -> readers.addAll(own.apply(series)));
    reaches.putAll(lags(readers, lags));
    if (depth() > Integer.SIZE) {
      throw tooMany();
    }
  }

  /** Whether a part of a term is free of the parameters, the rows and their data. */
  private static boolean isOfRegimes(Term part, Set<Variable> counts) {
    return part instanceof Term.Element
        ? ((Term.Read) part).variable().isKnown()
        : part instanceof Term.Lagged read
            ? counts.contains(read.variable())
            : part != Term.ROW && !(part instanceof Term.Memory);
  }

  private static Set<Variable> reads(List<Rule> rules) {
    Set<Variable> reads = new LinkedHashSet<>();
    rules.forEach(rule -> rule.forEachRead(read -> reads.add(read.variable())));
    return reads;
  }

  private Map<Variable, Integer> lags(
      List<Rule> rules, Map<Variable, Map<Variable, Integer>> writtenOut) {
    Map<Variable, Integer> lags = new HashMap<>();
    for (Rule rule : rules) {
      rule.forEachRead(
          read -> {
            if (read instanceof Term.Lagged lagged && chains.dependence.covers(read.variable())) {
              int lag = (int) bounds.of(lagged.lag()).upper();
              writtenOut
                  .getOrDefault(read.variable(), Map.of(read.variable(), 0))
                  .forEach((series, further) -> lags.merge(series, lag + further, Math::max));
            }
          });
    }
    return lags;
  }

  private Stretch stretch(int from, int to, List<Integer> reached) {
    List<Move> moves = new ArrayList<>();
    Map<Integer, Integer> next = new HashMap<>();
    List<Integer> sources = new ArrayList<>(reached);
    Set<Integer> seen = new HashSet<>(reached);
    long rows = chains.analysis.rows();
    for (int i = 0; i < sources.size(); i++) {
      for (int regime = 0; regime < chains.count(); regime++) {
        Move move = move(from, to, sources.get(i), regime);
        if (move != null) {
          moves.add(move);
          next.put(move.source() * chains.count() + regime, move.target());
          if (to > from && seen.add(move.target())) {
            sources.add(move.target());
          }
        }
        if (moves.size() > MAX_MOVES
            || steps > MAX_STEPS
            || tables.size() > MAX_CODE
            || (states.size() + 3 * tables.columns() - MORE_CELLS_PER_ROW) * rows > MAX_CELLS) {
          throw tooMany();
        }
      }
    }
    targets.put(from, next);
    return new Stretch(from, to, moves);
  }

  private Obstacle tooMany() {
    Variable longest = Collections.max(reaches.entrySet(), Map.Entry.comparingByValue()).getKey();
    Variable named =
        reaches.keySet().stream()
            .filter(s -> !chains.series.contains(s))
            .findFirst()
            .orElse(longest);
    return new Obstacle(
        "the rows read too many histories of %s to list them".formatted(chains.at(named).quote()));
  }

  private @Nullable Move move(int from, int to, int source, int regime) {
    List<Double> before = states.get(source);
    Substitution known =
        new Substitution(
            chains.dependence,
            bounds,
            from,
            (series, lag) ->
                lag > 0 && reaches.containsKey(series)
                    ? Terms.number(before.get(offsets.getOrDefault(series, 0) + lag - 1))
                    : lag > 0 ? null : chains.given(series, regime));
    Term chance = chains.probability(known, from, regime);
    if (Terms.isImpossible(chance)) {
      return null;
    }
    List<Double> after = new ArrayList<>();
    reaches.forEach(
        (series, reach) -> {
          for (int lag = 0; lag < reach; lag++) {
            after.add(new Evaluator().value(known.series(series, lag)) + 0.0);
          }
        });
    int emission = tables.byRow(known.observations(chains.observed), from, to);
    steps += known.steps();
    return new Move(source, regime, number(after), tables.of(chance, from, to), emission);
  }

  private int number(List<Double> state) {
    if (numbers.putIfAbsent(state, states.size()) == null) {
      states.add(state);
    }
    return numbers.getOrDefault(state, 0);
  }
}
