package regimen.language.resolve;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import regimen.language.interpret.Evaluator;
import regimen.language.syntax.Expression;
import regimen.language.syntax.Habits;
import regimen.language.syntax.Printer;
import regimen.language.syntax.Span;
import regimen.language.tree.Bounds;
import regimen.language.tree.Rule;
import regimen.language.tree.Symbols;
import regimen.language.tree.Term;
import regimen.language.tree.Terms;
import regimen.language.tree.Variable;
import regimen.spec.Catalogue;
import regimen.spec.ModelException;
import regimen.spec.Named;
import regimen.spec.Spelling;

/** What the parts of the resolver share: the symbols, the rules so far, and the limits. */
final class Context {
  private static final int MAX_UNROLLED = 60_000;
  private static final double MAX_EVALUATED = 2e7;
  private static final double MORE_EVALUATED_PER_CELL = 100;

  final Names names;
  final Dataset data;
  final Symbols symbols;
  final Map<String, Symbol> declared = new HashMap<>();
  // The scalars that are defined as constants.
  final Map<String, Term> constants = new HashMap<>();
  final List<Rule> rules = new ArrayList<>();
  final Set<String> plugins = new TreeSet<>();
  final Set<String> warnings = new LinkedHashSet<>();
  final Evaluator evaluator = new Evaluator();
  final Bounds bounds;
  private long visited;
  private long emitted;
  private double evaluated;

  Context(Names names, Dataset data, int rows) {
    this.names = names;
    this.data = data;
    symbols = new Symbols(rows);
    bounds = new Bounds(rows);
    evaluated = -MORE_EVALUATED_PER_CELL * data.cells();
  }

  /** Counts steps of unrolling. */
  void visit(double steps, Span at) {
    visited += (long) Math.min(steps, Integer.MAX_VALUE);
    if (visited > 4L * MAX_UNROLLED) {
      throw tooLarge(at);
    }
  }

  /** Refuses a term that is too large to walk, as shared parts can make it. */
  Term limited(Term term, Span at) {
    if (term.size() > MAX_UNROLLED) {
      throw tooLarge(at);
    }
    return term;
  }

  void count(Term term, Span at) {
    emitted += term.size();
    if (emitted > MAX_UNROLLED) {
      throw tooLarge(at);
    }
  }

  private static ModelException tooLarge(Span at) {
    return at.error(
        "Written out in full, the model passes the limit of 60,000 operations here. Shorten the"
            + " ranges of its series, vectors and conditions.");
  }

  void add(Rule rule) {
    count(rule.target(), rule.at());
    rule.arguments().forEach(argument -> count(argument, rule.at()));
    rules.add(rule);
  }

  /** Counts work on data that is about to be done. */
  void spend(double work, Span at) {
    evaluated += work;
    if (!(evaluated < MAX_EVALUATED)) {
      throw at.error(
          "The ranges here are too long. Those of a model's statements, and its sums of data, may"
              + " take 20 million steps, and 100 more for each number in the data.");
    }
  }

  /** Whether a term can be computed now. */
  static boolean isConstant(Term term) {
    return Terms.isKnown(term) && Terms.isInvariant(term);
  }

  double evaluate(Term term, Span at) {
    spend(bounds.work(term), at);
    return evaluator.value(term);
  }

  /** The value of a term that must be a whole number, fixed by the text and the data. */
  int whole(Term term, String what, Span at) {
    if (!isConstant(term)) {
      throw at.error(what + " must be a whole number that the text or the data give.");
    }
    double value = evaluate(term, at);
    if (value != (int) value || Math.abs(value) > 1e9) {
      throw at.error(
          "%s must be a whole number of at most 1e9, not %s.".formatted(what, Printer.text(value)));
    }
    return (int) value;
  }

  /** Gives a term a hidden variable, so that it is computed once, and returns a read of that. */
  Term.Read hide(String name, Term value, Scope scope, Span at) {
    boolean looped = !Terms.freeCounters(value).isEmpty();
    List<Term.Counter> loops = looped ? scope.loops() : List.of();
    Term.Read target;
    if (Terms.readsRow(value)) {
      if (looped) {
        throw at.error("This can stand in a sum only if the sum's range is fixed.");
      }
      target = new Term.Lagged(symbols.series(name, Variable.Role.DERIVED, at), Terms.ZERO, at);
    } else {
      int[] shape = loops.stream().mapToInt(loop -> (int) bounds.turns(List.of(loop))).toArray();
      List<Term> indices =
          loops.stream().map(loop -> Terms.plus(loop, 1 - bounds.of(loop).lower())).toList();
      target = new Term.Element(symbols.array(name, Variable.Role.DERIVED, shape, at), indices, at);
    }
    add(Rule.define(target, loops, value));
    return target;
  }

  /** The part of a plug-in that has this name. Built-in parts are the language's own. */
  <T extends Named> Optional<T> plugin(Class<T> kind, String word) {
    for (Catalogue.Entry entry : Catalogue.current().entries()) {
      if (!entry.isBuiltIn() && kind.isInstance(entry.part()) && entry.part().word().equals(word)) {
        plugins.add(entry.plugin());
        return Optional.of(kind.cast(entry.part()));
      }
    }
    return Optional.empty();
  }

  /** The error for a call of something that there is not. */
  static ModelException unknown(
      Expression.Call call, String what, Collection<String> valid, Class<? extends Named> kind) {
    Set<String> words = new TreeSet<>(valid);
    Catalogue.current().entries().stream()
        .filter(entry -> !entry.isBuiltIn() && kind.isInstance(entry.part()))
        .forEach(entry -> words.add(entry.part().word()));
    String advice =
        Habits.ofCall(call.name())
            .orElseGet(
                () ->
                    Spelling.suggest(call.name(), words)
                        + " If a plug-in adds it, give --plugins JAR.");
    return call.at().error("There is no %s %s. %s".formatted(what, call.name(), advice));
  }

  /** A call's arguments in order, with those that are given by name in their places. */
  static List<Expression> arguments(Expression.Call call, List<String> names) {
    List<Expression> arguments = new ArrayList<>(call.arguments());
    int given = arguments.size() + call.options().size();
    while (arguments.size() < names.size()
        && call.options().containsKey(names.get(arguments.size()))) {
      arguments.add(Objects.requireNonNull(call.options().get(names.get(arguments.size()))));
    }
    if (given != names.size() || arguments.size() != given) {
      String problem =
          given == names.size()
              ? "has no such argument"
              : "takes %d argument%s, not %d"
                  .formatted(names.size(), names.size() == 1 ? "" : "s", given);
      throw call.at()
          .error(
              "%s %s. Write %s(%s)."
                  .formatted(call.name(), problem, call.name(), String.join(", ", names)));
    }
    return arguments;
  }
}
