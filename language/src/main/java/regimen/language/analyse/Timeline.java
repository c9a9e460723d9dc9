package regimen.language.analyse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import regimen.language.syntax.Printer;
import regimen.language.tree.Affine;
import regimen.language.tree.Bounds;
import regimen.language.tree.Components;
import regimen.language.tree.Equations;
import regimen.language.tree.Rule;
import regimen.language.tree.Term;
import regimen.language.tree.Variable;
import regimen.spec.Interval;

/**
 * Finds the first row of each series, the rows that each of its rules covers, and the presample.
 */
final class Timeline {
  private final Bounds bounds;
  private final Map<Variable, Rule> general = new LinkedHashMap<>();
  private final Map<Variable, NavigableMap<Integer, Rule>> starts = new HashMap<>();
  private final Map<Variable, Integer> firsts = new HashMap<>();
  private final Map<Rule, List<Rule>> pieces = new HashMap<>();
  private final Set<Variable> held = new HashSet<>();
  private int presample;

  Timeline(Equations equations, Bounds bounds, int leastPresample, Set<String> heldNames) {
    this.bounds = bounds;
    equations.rules().stream().filter(Rule::isByRow).forEach(this::add);
    starts.forEach(
        (series, rules) -> {
          if (series.role() != Variable.Role.OBSERVED) {
            firsts.put(series, rules.firstKey());
          }
        });
    List<Variable> unstarted =
        general.keySet().stream()
            .filter(
                series -> series.role() != Variable.Role.OBSERVED && !starts.containsKey(series))
            .toList();
    Components.of(unstarted, series -> reads(series).stream().map(Term.Read::variable).toList())
        .forEach(this::begin);
    Set<Variable> all = new LinkedHashSet<>();
    equations.rules().stream().filter(Rule::isByRow).forEach(rule -> all.add(rule.variable()));
    all.forEach(this::cut);
    presample = leastPresample;
    Rule latest = null;
    for (Variable series : all) {
      Rule first =
          pieces(
                  starts.containsKey(series)
                      ? startsOf(series).firstEntry().getValue()
                      : rule(series))
              .get(0);
      if (series.role() == Variable.Role.OBSERVED
          && (latest == null || first.from() > latest.from())) {
        latest = first;
        presample = Math.max(presample, first.from() - 1);
      }
    }
    for (Variable series : all) {
      if (series.role() != Variable.Role.OBSERVED
          && heldNames.contains(series.name().replaceFirst("\\[.*", ""))) {
        held.add(series);
        presample = Math.max(presample, HeldRegimes.presample(pieces(rule(series)).get(0)));
      }
    }
    int rows = equations.symbols().rows();
    if (latest != null && presample >= rows) {
      throw latest
          .at()
          .error(
              "The lags and the presample take %d rows, but the data have only %d."
                  .formatted(presample, rows));
    }
    presample = latest == null ? 0 : presample;
  }

  int presample() {
    return presample;
  }

  /** The first row of a series. */
  int first(Variable series) {
    return firsts.getOrDefault(series, 1);
  }

  /** The rules with their rows; those of observations cover only the modelled ones. */
  List<Rule> apply(List<Rule> rules) {
    List<Rule> all = new ArrayList<>();
    for (Rule rule : rules) {
      for (Rule piece : pieces(rule)) {
        if (held.contains(piece.variable())) {
          all.addAll(HeldRegimes.rules(piece, presample));
        } else if (piece.variable().role() != Variable.Role.OBSERVED || !piece.isByRow()) {
          all.add(piece);
        } else if (piece.to() > presample) {
          all.add(piece.over(Math.max(piece.from(), presample + 1), piece.to()));
        }
      }
    }
    return all;
  }

  private List<Rule> pieces(Rule rule) {
    return pieces.getOrDefault(rule, List.of(rule));
  }

  private void add(Rule rule) {
    Rule other =
        rule.to() == Rule.OPEN
            ? general.put(rule.variable(), rule)
            : starts
                .computeIfAbsent(rule.variable(), series -> new TreeMap<>())
                .put(rule.from(), rule);
    if (other != null) {
      throw Coverage.twice(
          rule.variable() + (rule.to() == Rule.OPEN ? "[t]" : "[" + rule.from() + "]"),
          rule,
          other);
    }
  }

  private NavigableMap<Integer, Rule> startsOf(Variable series) {
    return starts.getOrDefault(series, new TreeMap<>());
  }

  private Rule rule(Variable series) {
    Rule rule = general.get(series);
    if (rule == null) {
      throw startsOf(series)
          .firstEntry()
          .getValue()
          .at()
          .error(series + " has a start, but no rule for row t.");
    }
    return rule;
  }

  private List<Term.Read> reads(Variable series) {
    return byRow(rule(series));
  }

  private static List<Term.Read> byRow(Rule rule) {
    List<Term.Read> reads = new ArrayList<>();
    rule.forEachRead(reads::add);
    reads.removeIf(Term.Element.class::isInstance);
    return reads;
  }

  /** The longest lag of a read; a memory needs no earlier row. */
  private int lag(Term.Read read) {
    if (!(read instanceof Term.Lagged lagged)) {
      return 0;
    }
    Interval lag = bounds.of(lagged.lag());
    if (!(lag.upper() <= 1e8) || Double.isInfinite(lag.lower())) {
      throw read.at()
          .error(
              "This lag has no bounds. Give its parameter a law such as discrete_uniform(1, 5).");
    }
    if (lag.lower() < 0) {
      throw read.at()
          .error(
              "This reads the future. A row can read earlier rows, as in %s[t-1], and its own."
                  .formatted(read.variable()));
    }
    if (lagged.lag() instanceof Term.Constant && lag.upper() % 1 != 0) {
      throw read.at().error("A lag must be a whole number, not " + lag.upper() + ".");
    }
    return (int) lag.upper();
  }

  private int earliest(Rule rule) {
    long row = rule.from();
    for (Term.Read read : byRow(rule)) {
      row = Math.max(row, (long) first(read.variable()) + lag(read));
    }
    return (int) Math.min(row, 1_000_000_000);
  }

  /** Series without starts that read one another begin together, if they read no lag. */
  private void begin(List<Variable> component) {
    Set<Variable> members = new HashSet<>(component);
    int first = 1;
    for (Variable series : component) {
      for (Term.Read read : reads(series)) {
        if (lag(read) > 0 && members.contains(read.variable())) {
          Variable named = read.variable().isHidden() ? series : read.variable();
          throw read.at()
              .error(
                  ("%s reads its own past, so it needs a start. Add a line such as %s"
                          + " = %d; nothing is silently zero.")
                      .formatted(
                          named,
                          named.name().contains("[")
                              ? named.name().replace("[", "[1,")
                              : named + "[1]",
                          named.role() == Variable.Role.REGIME ? 1 : 0));
        }
      }
      first = Math.max(first, earliest(rule(series)));
    }
    for (Variable series : component) {
      firsts.put(series, first);
    }
  }

  /** Each start holds until the next, and the last until the general rule can run. */
  private void cut(Variable series) {
    NavigableMap<Integer, Rule> own = startsOf(series);
    Rule rule = rule(series);
    int begin = Math.max(earliest(rule), own.isEmpty() ? first(series) : own.lastKey() + 1);
    if (rule.isDefinition() && rule.value() instanceof Term.Memory m) {
      Term placed = new Term.Memory(m.variable(), m.order(), m.lags(), first(m.variable()), m.at());
      pieces.put(rule, List.of(rule.withValue(placed).over(begin, Rule.OPEN)));
      return;
    }
    pieces.put(rule, List.of(rule.over(begin, Rule.OPEN)));
    own.forEach(
        (row, start) -> {
          requireReadsExist(start);
          int end = Objects.requireNonNullElse(own.higherKey(row), begin) - 1;
          pieces.put(start, end > row ? List.of(start, start.over(row + 1, end)) : List.of(start));
        });
  }

  private void requireReadsExist(Rule start) {
    for (Term.Read read : byRow(start)) {
      double row = bounds.during(start).of(Affine.fromRow(read.part(0))).lower();
      if (row < first(read.variable())) {
        throw read.at()
            .error(
                "%s begins at row %d, so this start cannot read its row %s."
                    .formatted(read.variable(), first(read.variable()), Printer.text(row)));
      }
    }
  }
}
