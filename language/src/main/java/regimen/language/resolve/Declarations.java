package regimen.language.resolve;

import static regimen.language.tree.Sequences.joined;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import regimen.language.syntax.Expression;
import regimen.language.syntax.Printer;
import regimen.language.syntax.Range;
import regimen.language.syntax.Span;
import regimen.language.syntax.Statement;
import regimen.language.tree.Arithmetic;
import regimen.language.tree.Term;
import regimen.language.tree.Terms;
import regimen.language.tree.Variable;
import regimen.likelihood.Observations;

/** Decides what each name is (data, an observation, a parameter or derived), and its shape. */
final class Declarations {
  private final Context context;
  private final Names names;
  private final Shapes shapes;
  private final Expressions expressions;
  private final Laws laws;
  private final boolean chainsAsPath;
  // Of a name that has both = and ~ statements: the parameters that the latter are about.
  private final Map<String, Symbol> companions = new HashMap<>();
  // Of observed families of series: the members that have a law.
  private final Set<String> drawnMembers = new HashSet<>();

  Declarations(
      Context context, Shapes shapes, Expressions expressions, Laws laws, boolean chainsAsPath) {
    this.chainsAsPath = chainsAsPath;
    this.context = context;
    this.shapes = shapes;
    this.expressions = expressions;
    this.laws = laws;
    names = context.names;
  }

  /** The length of the columns, or of the arrays that t runs over; zero if there are none. */
  static int rows(Names names, Dataset data) {
    String first = data.columns().stream().findFirst().orElse(null);
    for (String name : data.arrays().keySet()) {
      if (isSeriesOfData(name, names, data)) {
        first = first == null ? name : first;
        if (length(name, data) != length(first, data)) {
          throw place(name, names)
              .error(
                  "t runs over %s and %s, but they have %d and %d rows."
                      .formatted(first, name, length(first, data), length(name, data)));
        }
      }
    }
    return first == null ? 0 : length(first, data);
  }

  private static int length(String name, Dataset data) {
    return Objects.requireNonNull(data.arrays().get(name)).shape().get(0);
  }

  private static Span place(String name, Names names) {
    return names
        .firstRead(name)
        .map(Expression::at)
        .orElseGet(() -> names.statementsOf(name).get(0).at());
  }

  private static boolean isSeriesOfData(String name, Names names, Dataset data) {
    return !Objects.requireNonNull(data.arrays().get(name)).shape().isEmpty()
        && (names.statementsOf(name).isEmpty()
            ? names.isReadByRow(name)
            : names.isSeries(name) && names.isOnlyDrawn(name));
  }

  /** Declares the data that the model reads or observes, and does not hide. */
  void declareData() {
    context
        .data
        .arrays()
        .forEach(
            (name, array) -> {
              boolean counts =
                  name.equals(Names.ROWS) && (names.hasRows() || !array.shape().isEmpty());
              boolean input =
                  names.statementsOf(name).isEmpty() && names.firstRead(name).isPresent();
              if ((input && (!counts || names.inputs().contains(name)))
                  || isObserved(name, array)) {
                context.declared.put(name, ofData(name, array));
              }
            });
  }

  private boolean isObserved(String name, Dataset.Array array) {
    if (!names.isOnlyDrawn(name)) {
      return false;
    }
    Statement.Draw first = (Statement.Draw) names.statementsOf(name).get(0);
    boolean indexed = target(first, name).indices().size() > 0;
    if (array.shape().isEmpty()) {
      return !indexed;
    }
    boolean evident = name.equals(Observations.Y) || names.firstRead(name).isEmpty();
    if (names.isSeries(name) || !names.hasRows() || !context.data.columns().contains(name)) {
      return indexed || evident || Laws.isOfVector(first.body());
    }
    if (!indexed && name.equals(Observations.Y)) {
      throw first
          .at()
          .error("y has a value for each row. Write y[t] ~ ..., with [t] on each series.");
    }
    return indexed
        && (evident
            || first.ranges().stream().anyMatch(r -> Expression.Name.is(r.to(), Names.ROWS)));
  }

  private Symbol ofData(String name, Dataset.Array array) {
    Span at = place(name, names);
    Variable.Role role = names.isOnlyDrawn(name) ? Variable.Role.OBSERVED : Variable.Role.INPUT;
    double[] values = array.values().array();
    if (!isSeriesOfData(name, names, context.data)) {
      Variable variable = context.symbols.array(name, role, extents(array.shape()), at);
      variable.know(values);
      return Symbol.of(variable);
    }
    int rows = array.shape().get(0);
    return family(
        name,
        array.shape(),
        (member, full) -> {
          boolean drawn = array.shape().size() == 1 || drawnMembers.contains(full);
          Variable series =
              context.symbols.series(full, drawn ? role : Variable.Role.INPUT, member, at);
          series.know(
              IntStream.range(0, rows)
                  .mapToDouble(t -> values[t * (values.length / rows) + member])
                  .toArray());
          return series;
        });
  }

  /** Series that are made when they are first asked for, from their number and their name. */
  private static Symbol family(
      String name, List<Integer> shape, BiFunction<Integer, String, Variable> maker) {
    Map<Integer, Variable> members = new HashMap<>();
    IntFunction<Variable> member =
        number -> {
          int[] indices = new int[shape.size() - 1];
          for (int k = indices.length, rest = number; k > 0; rest /= shape.get(k--)) {
            indices[k - 1] = rest % shape.get(k) + 1;
          }
          return maker.apply(number, Variable.indexed(name, indices));
        };
    return new Symbol(name, shape, true, number -> members.computeIfAbsent(number, member::apply));
  }

  /** Declares a name that statements define; of an observed one, notes what they cover. */
  void declare(String name) {
    Symbol observed = context.declared.get(name);
    if (observed != null && !observed.isFamily()) {
      return;
    }
    boolean series = names.isSeries(name);
    List<Statement> statements = names.statementsOf(name);
    Span at = statements.get(0).at();
    List<Integer> shape = shape(name, statements, observed);
    if (observed != null) {
      return;
    }
    boolean latent =
        series
            && !(chainsAsPath && names.isChain(name))
            && statements.stream()
                .anyMatch(each -> each instanceof Statement.Draw && Names.isGeneral(each, name));
    if (latent) {
      declareLatent(
          name, joined(List.of(context.symbols.rows()), shape.subList(1, shape.size())), at);
      return;
    }
    if (series) {
      List<Integer> all = joined(List.of(context.symbols.rows()), shape.subList(1, shape.size()));
      context.visit(
          all.stream().skip(1).mapToDouble(extent -> extent).reduce(1, (a, b) -> a * b), at);
      Variable.Role role = names.isChain(name) ? Variable.Role.REGIME : Variable.Role.DERIVED;
      context.declared.put(
          name, family(name, all, (member, full) -> context.symbols.series(full, role, at)));
    } else {
      Variable.Role role =
          names.isOnlyDrawn(name) ? Variable.Role.PARAMETER : Variable.Role.DERIVED;
      context.declared.put(name, Symbol.of(context.symbols.array(name, role, extents(shape), at)));
    }
    if (!names.isOnlyDrawn(name)
        && statements.stream().anyMatch(Statement.Draw.class::isInstance)) {
      companions.put(
          name,
          Symbol.of(context.symbols.array(name, Variable.Role.PARAMETER, extents(shape), at)));
    }
  }

  /**
   * A series of parameters; with a start that {@code =} gives, a derived series that copies one.
   */
  private void declareLatent(String name, List<Integer> shape, Span at) {
    context.visit(
        shape.stream().skip(1).mapToDouble(extent -> extent).reduce(1, (a, b) -> a * b), at);
    Function<Variable.Role, Symbol> symbol =
        role -> family(name, shape, (member, full) -> context.symbols.series(full, role, at));
    boolean plain = names.isOnlyDrawn(name);
    context.declared.put(
        name, symbol.apply(plain ? Variable.Role.PARAMETER : Variable.Role.DERIVED));
    if (!plain) {
      companions.put(name, symbol.apply(Variable.Role.PARAMETER));
    }
  }

  /** The parameters behind the {@code ~} statements of a name that also has definitions. */
  Optional<Symbol> companion(String name) {
    return Optional.ofNullable(companions.get(name));
  }

  private static int[] extents(List<Integer> shape) {
    return shape.stream().mapToInt(Integer::intValue).toArray();
  }

  static Expression.Name target(Statement statement, String name) {
    return statement.targets().stream()
        .filter(target -> target.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  /** The greatest value of each index; of a series' first, the last start. */
  private List<Integer> shape(String name, List<Statement> statements, @Nullable Symbol observed) {
    List<Integer> shape = null;
    for (Statement statement : statements) {
      for (Expression.Name target : statement.targets()) {
        if (!target.name().equals(name)) {
          continue;
        }
        List<Integer> own = reach(statement, target, observed);
        if (shape != null && own.size() != shape.size()) {
          throw target
              .at()
              .error(
                  "%s has %d indices here, but %d on %s."
                      .formatted(name, own.size(), shape.size(), statements.get(0).at().quote()));
        }
        for (int k = 0; shape != null && k < own.size(); k++) {
          own.set(k, Math.max(own.get(k), shape.get(k)));
        }
        shape = own;
      }
    }
    return Objects.requireNonNull(shape);
  }

  private List<Integer> reach(
      Statement statement, Expression.Name target, @Nullable Symbol observed) {
    boolean series = names.isSeries(target.name());
    Scope scope = series ? Scope.EMPTY.with(Names.ROW, Term.ROW) : Scope.EMPTY;
    for (Range range : statement.ranges()) {
      scope = series && Names.isOverRows(range) ? scope : loop(range, scope);
    }
    List<Term> indices = new ArrayList<>();
    for (Expression index : target.indices()) {
      Term term = expressions.scalar(index, scope);
      boolean general = series && indices.isEmpty() && term == Term.ROW;
      if (!general && (!Terms.isKnown(term) || Terms.readsRow(term))) {
        throw index
            .at()
            .error(
                series && indices.isEmpty()
                    ? "The left side is about row t, or a start such as row 1. Shift the right side"
                        + " instead: h[t] = ... h[t-1]."
                    : "An index on the left side must come from numbers, counters and data; t comes"
                        + " first.");
      }
      indices.add(general ? Terms.ONE : term);
    }
    List<Integer> reach = new ArrayList<>(Collections.nCopies(indices.size(), 0));
    double work = indices.stream().mapToDouble(context.bounds::work).sum();
    context.spend(context.bounds.turns(scope.loops()) * Math.max(1, work), statement.at());
    context.evaluator.loop(scope.loops(), () -> note(target, indices, reach, observed));
    if (statement.targets().size() == 1 && observed == null) {
      reach.addAll(furtherShape(statement, scope));
    }
    return reach;
  }

  private void note(
      Expression.Name target, List<Term> indices, List<Integer> reach, @Nullable Symbol observed) {
    int[] values = new int[indices.size()];
    for (int k = 0; k < values.length; k++) {
      double value = context.evaluator.value(indices.get(k));
      if (Double.isNaN(Arithmetic.within(value, 1e9))) {
        throw target
            .indices()
            .get(k)
            .at()
            .error(
                "This index is %s, but indices are whole numbers from 1."
                    .formatted(Printer.text(value)));
      }
      values[k] = (int) value;
      reach.set(k, Math.max(reach.get(k), values[k]));
    }
    if (observed != null && values.length > 0) {
      noteMembers(observed, Arrays.copyOfRange(values, 1, values.length), target.at());
    }
  }

  private void noteMembers(Symbol family, int[] indices, Span at) {
    context.visit(1, at);
    drawnMembers.add(Variable.indexed(family.name(), indices));
    for (int j = 1;
        indices.length + 1 < family.shape().size() && j <= family.shape().get(indices.length + 1);
        j++) {
      int[] longer = Arrays.copyOf(indices, indices.length + 1);
      longer[indices.length] = j;
      noteMembers(family, longer, at);
    }
  }

  /** The extents that a right side adds to the indices on the left, as a vector does. */
  private List<Integer> furtherShape(Statement statement, Scope scope) {
    List<Integer> further =
        statement instanceof Statement.Draw draw
            ? laws.shape(draw.body(), scope)
            : shapes.of(statement.body(), scope);
    boolean indexed = !statement.targets().get(0).indices().isEmpty();
    if (indexed
        && !further.isEmpty()
        && shapes.cause(statement.body(), scope) instanceof Expression.Name name
        && name.indices().isEmpty()
        && !(statement instanceof Statement.Draw draw && Laws.isOfVector(draw.body()))) {
      throw shapes.mismatch(statement.body(), List.of(), scope);
    }
    return further;
  }

  /** The scope inside one range of a statement, which stays a loop. */
  Scope loop(Range range, Scope scope) {
    List<Term> ends = new ArrayList<>();
    for (Expression end : List.of(range.from(), range.to())) {
      Term term = expressions.scalar(end, scope);
      if (Terms.freeCounters(term).isEmpty() || !Terms.isKnown(term) || Terms.readsRow(term)) {
        context.whole(term, "The end of a statement's range", end.at());
      }
      context.spend(context.bounds.turns(scope.loops()) * context.bounds.work(term), end.at());
      ends.add(term);
    }
    Term.Counter counter = context.symbols.counter(range.counter(), ends.get(0), ends.get(1));
    return scope.looping(counter).with(range.counter(), counter);
  }
}
