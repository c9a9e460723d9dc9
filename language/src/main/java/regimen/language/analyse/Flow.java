package regimen.language.analyse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import regimen.language.tree.Bounds;
import regimen.language.tree.Rule;
import regimen.language.tree.Term;
import regimen.language.tree.Terms;
import regimen.language.tree.Variable;
import regimen.spec.Interval;

/** Which rules feed which. Thread-safe. */
public final class Flow {
  private final Map<Variable, List<Rule>> rules = new HashMap<>();
  private final Map<Rule, Integer> numbers = new HashMap<>();
  private final Map<Rule, List<Interval>> targets = new HashMap<>();
  private final Map<Term.Read, List<Rule>> sources = new HashMap<>();
  private final Bounds bounds;

  Flow(List<Rule> all, Bounds bounds) {
    this.bounds = bounds;
    for (Rule rule : all) {
      numbers.put(rule, numbers.size());
      rules.computeIfAbsent(rule.variable(), variable -> new ArrayList<>()).add(rule);
    }
  }

  public List<Rule> rulesOf(Variable variable) {
    return rules.getOrDefault(variable, List.of());
  }

  /** Bounds on each index of a read. */
  public synchronized List<Interval> box(Term.Read read) {
    return read.parts().stream().map(bounds::of).toList();
  }

  /** The rules that may give the element or the rows that are read. */
  public synchronized List<Rule> sources(Term.Read read) {
    List<Rule> all = rulesOf(read.variable());
    if (all.size() < 2 || read.variable().isSeries()) {
      return all;
    }
    return sources.computeIfAbsent(
        read,
        key -> {
          List<Interval> box = box(read);
          return all.stream()
              .filter(rule -> overlap(box, targets.computeIfAbsent(rule, r -> box(r.target()))))
              .toList();
        });
  }

  private static boolean overlap(List<Interval> a, List<Interval> b) {
    for (int k = 0; k < a.size(); k++) {
      if (a.get(k).intersect(b.get(k)).width() < 0) {
        return false;
      }
    }
    return true;
  }

  /** The rules that a rule reads. */
  Set<Rule> inputs(Rule rule) {
    Set<Rule> inputs = new LinkedHashSet<>();
    Set<Term.Read> seen = new HashSet<>();
    rule.forEachRead(read -> inputs.addAll(seen.add(read) ? sources(read) : List.of()));
    return inputs;
  }

  /** The definitions that some terms need, directly or not, but for those of known variables. */
  public List<Rule> needed(List<Term> terms) {
    return closure(terms, variable -> !variable.isKnown());
  }

  /** All the definitions that some terms need, directly or not. */
  public List<Rule> definitions(List<Term> terms) {
    return closure(terms, variable -> true);
  }

  private List<Rule> closure(List<Term> terms, Predicate<Variable> wanted) {
    Set<Rule> found = new HashSet<>();
    Set<Term.Read> seen = new HashSet<>();
    Deque<Term> waiting = new ArrayDeque<>(terms);
    while (!waiting.isEmpty()) {
      waiting
          .pop()
          .forEachRead(
              read -> {
                Variable variable = read.variable();
                if (variable.role() == Variable.Role.DERIVED
                    && wanted.test(variable)
                    && seen.add(read)) {
                  sources(read).stream()
                      .filter(found::add)
                      .forEach(rule -> waiting.push(rule.value()));
                }
              });
    }
    return found.stream().sorted(Comparator.comparing(numbers::get)).toList();
  }

  /**
   * The reads, in some terms and in all the definitions that they need, of one kind of variable.
   */
  public Set<Term.Read> reads(List<Term> terms, Variable.Role role) {
    Set<Term.Read> reads = new LinkedHashSet<>();
    Stream.concat(terms.stream(), definitions(terms).stream().map(Rule::value))
        .forEach(
            term ->
                term.forEachRead(
                    read ->
                        reads.addAll(read.variable().role() == role ? List.of(read) : List.of())));
    return reads;
  }

  /** The arguments of some rules. */
  public static List<Term> arguments(List<Rule> some) {
    return some.stream().flatMap(rule -> rule.arguments().stream()).toList();
  }

  /** The definition that a term reads, moved to its lag, if one formula serves for every row. */
  public Optional<Term> open(Term term) {
    if (!(term instanceof Term.Read read) || read instanceof Term.Memory) {
      return Optional.empty();
    }
    List<Rule> own = rulesOf(read.variable());
    if (own.size() != 1 || !own.get(0).isDefinition()) {
      return Optional.empty();
    }
    Term value = own.get(0).value();
    if (read instanceof Term.Lagged lagged && lagged.lag() instanceof Term.Constant lag) {
      boolean movable =
          !value.has(
              part ->
                  part instanceof Term.Memory
                      || (part instanceof Term.Sum
                          && (Terms.readsRow(part.part(1)) || Terms.readsRow(part.part(2)))));
      return movable ? Optional.of(shifted(value, lag.value())) : Optional.empty();
    }
    return read.variable().rank() == 0 ? Optional.of(value) : Optional.empty();
  }

  private static Term shifted(Term term, double lag) {
    if (term == Term.ROW) {
      return Terms.plus(term, -lag);
    }
    List<Term> parts = new ArrayList<>();
    for (Term part : term.parts()) {
      parts.add(shifted(part, lag));
    }
    return term.with(term instanceof Term.Lagged ? List.of(Terms.plus(parts.get(0), lag)) : parts);
  }
}
