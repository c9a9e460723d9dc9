package regimen.language.resolve;

import static regimen.language.tree.Sequences.joined;

import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import regimen.language.syntax.Expression;
import regimen.language.syntax.Operator;
import regimen.language.syntax.Printer;
import regimen.language.syntax.Range;
import regimen.language.syntax.Span;
import regimen.language.syntax.Statement;
import regimen.language.tree.Components;
import regimen.language.tree.Equations;
import regimen.language.tree.Rule;
import regimen.language.tree.Term;
import regimen.language.tree.Terms;
import regimen.language.tree.Variable;
import regimen.likelihood.Observations;
import regimen.spec.Spelling;

/** Turns statements into rules, each name after those that its shape and its ranges need. */
public final class Resolver {
  // A prior that reads its own array gets a rule for each element, if they are at most so many.
  private static final int SHORT_CHAIN = 50;

  private final Context context;
  private final Names names;
  private final Overrides overrides;
  private final Shapes shapes;
  private final Expressions expressions;
  private final Laws laws;
  private final Declarations declarations;
  private final List<Equations.Condition> conditions = new ArrayList<>();
  private final List<Equations.Simplex> simplexes = new ArrayList<>();

  private Resolver(Names names, Dataset data, Overrides overrides, boolean chainsAsPath) {
    this.names = names;
    this.overrides = overrides;
    context = new Context(names, data, Declarations.rows(names, data));
    shapes = new Shapes(context);
    expressions = new Expressions(context, shapes);
    laws = new Laws(context, shapes, expressions);
    declarations = new Declarations(context, shapes, expressions, laws, chainsAsPath);
  }

  /**
   * Resolves a model.
   *
   * @param chainsAsPath whether latent chains share one path; if not, each is a series of
   *     parameters
   */
  public static Equations resolve(
      List<Statement> statements, Dataset data, Overrides overrides, boolean chainsAsPath) {
    return new Resolver(new Names(statements), data, overrides, chainsAsPath).resolve(statements);
  }

  private Equations resolve(List<Statement> statements) {
    declarations.declareData();
    statements.forEach(this::refuseLatent);
    IdentityHashMap<Statement, List<Rule>> rules = new IdentityHashMap<>();
    for (List<String> component : Components.of(names.defined(), names::needs)) {
      component.forEach(declarations::declare);
      shapes.forget();
      for (String name : component) {
        names.statementsOf(name).stream()
            .filter(statement -> statement.targets().size() == 1)
            .forEach(statement -> rules.put(statement, rulesOf(statement)));
      }
    }
    List<Rule> ordered = new ArrayList<>();
    statements.forEach(
        statement -> ordered.addAll(rules.computeIfAbsent(statement, this::rulesOf)));
    overrides.requireAllUsed();
    return new Equations(
        context.symbols,
        ordered,
        conditions,
        simplexes,
        context.plugins,
        List.copyOf(context.warnings));
  }

  /** What to say about a name that neither the model nor the data have. */
  public static String unknownName(String name, Collection<String> valid) {
    String stem = name.replaceFirst("_\\w$", "");
    return "Neither the model nor the data have the name %s. %s"
        .formatted(
            name,
            !stem.equals(name) && valid.contains(stem)
                ? "A subscript goes in brackets: %s[%s]."
                    .formatted(stem, name.substring(stem.length() + 1))
                : name.matches("[i-k]")
                    ? "A counter needs its range: for %s in 1:N.".formatted(name)
                    : name.equals("N") || name.equals("n")
                        ? "The number of a table's rows is T."
                        : Spelling.suggest(name, valid));
  }

  private void refuseLatent(Statement statement) {
    if (!(statement instanceof Statement.Draw draw)) {
      return;
    }

    for (Expression.Name target : draw.targets()) {
      String name = target.name();
      boolean general =
          !target.indices().isEmpty() && Expression.Name.is(target.indices().get(0), Names.ROW);
      if (!general
          || !names.isSeries(name)
          || context.declared.containsKey(name)
          || names.isChain(name)) {
        continue;
      }
      boolean defined =
          names.statementsOf(name).stream()
              .anyMatch(each -> each instanceof Statement.Define && Names.isGeneral(each, name));
      if (defined
          || context.data.arrays().containsKey(name)
          || (name.equals(Observations.Y) && !names.isOnlyDrawn(name))) {
        throw target
            .at()
            .error(
                name
                    + " has both a definition and a law. Give the law to the observed series"
                    + " itself, as in y[t] ~ normal(m[t], sigma); its first rows need no start.");
      }
      if (!names.isReadByOthers(name)) {
        throw target
            .at()
            .error(
                "The data have no "
                    + name
                    + ", and no observation depends on it: is it a misspelt column? The modelled"
                    + " column is y.");
      }
    }
  }

  private List<Rule> rulesOf(Statement statement) {
    boolean series = statement.targets().stream().anyMatch(target -> names.isSeries(target.name()));
    Scope scope = series ? Scope.EMPTY.with(Names.ROW, Term.ROW) : Scope.EMPTY;
    expand(statement, 0, series || mustUnroll(statement), scope, 1);
    List<Rule> rules = List.copyOf(context.rules);
    context.rules.clear();
    return rules;
  }

  private boolean mustUnroll(Statement statement) {
    if (!(statement instanceof Statement.Draw draw)) {
      return statement instanceof Statement.Require;
    }
    String name = draw.targets().get(0).name();
    Symbol symbol = symbol(name);
    Variable variable = symbol.variable();
    if (draw.body().name().equals(Laws.MULTI_NORMAL)
        && symbol.shape().stream().reduce(0, (a, last) -> last) > VectorLaws.SHORT
        && draw.targets().size() == 1) {
      return true;
    }
    boolean dirichlet =
        overrides.find(name, List.of()).orElse(draw.body()).name().equals(Laws.DIRICHLET);
    return variable.role() != Variable.Role.OBSERVED
        && (dirichlet
            || overrides.hasElementOf(name)
            || (names.needs(name).contains(name) && variable.size() <= SHORT_CHAIN));
  }

  private Symbol symbol(String name) {
    return Objects.requireNonNull(context.declared.get(name));
  }

  /** Goes through a statement's ranges; {@code from} is the first row of a series' rule. */
  private void expand(Statement statement, int next, boolean unroll, Scope scope, int from) {
    if (next == statement.ranges().size()) {
      if (statement instanceof Statement.Require) {
        require(statement.body(), scope, statement.at());
      } else {
        instance(statement, scope, from);
      }
      return;
    }
    Range range = statement.ranges().get(next);
    if (!unroll) {
      expand(statement, next + 1, false, declarations.loop(range, scope), from);
      return;
    }
    int first =
        context.whole(
            expressions.scalar(range.from(), scope), "The start of a range", range.from().at());
    if (Names.isOverRows(range) && scope.isByRow()) {
      expand(statement, next + 1, true, scope, Math.max(1, first));
      return;
    }
    int last =
        context.whole(expressions.scalar(range.to(), scope), "The end of a range", range.to().at());
    context.visit(Math.max(0, last - (double) first), range.at());
    for (int i = first; i <= last; i++) {
      expand(statement, next + 1, true, scope.with(range.counter(), Terms.number(i)), from);
    }
  }

  private void require(Expression condition, Scope scope, Span at) {
    if (condition instanceof Expression.Binary both && both.operator() == Operator.AND) {
      both.parts().forEach(part -> require(part, scope, at));
      return;
    }
    condition.forEach(
        part -> {
          if (Expression.Name.is(part, Names.ROW) && !scope.counters().containsKey(Names.ROW)) {
            throw part.at()
                .error(
                    "require is about parameters, not rows. A row whose law is not valid already"
                        + " has density zero.");
          }
        });
    Term holds = expressions.scalar(condition, scope);
    context.count(holds, at);
    String counters =
        new TreeMap<>(scope.counters())
            .entrySet().stream()
                .map(
                    entry ->
                        " at "
                            + entry.getKey()
                            + " = "
                            + (int) context.evaluator.value(entry.getValue()))
                .collect(Collectors.joining(","));
    conditions.add(
        new Equations.Condition(holds, Printer.text(condition) + counters, condition.at()));
  }

  /** One value of the counters that are unrolled. */
  private void instance(Statement statement, Scope outer, int from) {
    Expression.Name first = statement.targets().get(0);
    Scope scope = outer;
    if (outer.isByRow() || names.isSeries(first.name())) {
      for (Expression.Name target : statement.targets()) {
        if (!names.isSeries(target.name())
            || target.indices().isEmpty()
            || !Printer.text(target.indices().get(0))
                .equals(Printer.text(first.indices().get(0)))) {
          throw target.at().error("Each name on this left side must be a series, at the same row.");
        }
      }
      Term row = expressions.scalar(first.indices().get(0), outer);
      scope =
          row == Term.ROW
              ? outer
              : outer.starting(context.whole(row, "The row of a start", first.at()));
      if (row != Term.ROW && scope.start() < 1) {
        throw first.at().error("Rows count from 1.");
      }
    }
    List<Place> places = new ArrayList<>();
    for (Expression.Name target : statement.targets()) {
      Scope here = scope;
      List<Term> indices =
          target.indices().stream().map(index -> expressions.scalar(index, here)).toList();
      places.add(new Place(statement, target, indices, scope, from));
    }
    if (places.size() == 1) {
      places.get(0).resolve();
    } else if (statement instanceof Statement.Draw draw && Laws.isOfVector(draw.body())) {
      places.get(0).drawVector(draw.body(), places);
    } else {
      throw statement.body().at().error("A vector on the left needs multi_normal or dirichlet.");
    }
  }

  /** A target with some of its indices. Those that are left are the elements of the right side. */
  private final class Place {
    private final Statement statement;
    private final Expression.Name name;
    private final List<Term> indices;
    private final Scope scope;
    private final int from;
    private final Symbol symbol;

    Place(Statement statement, Expression.Name name, List<Term> indices, Scope scope, int from) {
      this.statement = statement;
      this.name = name;
      this.indices = indices;
      this.scope = scope;
      this.from = from;
      symbol = symbol(name.name());
    }

    private Place then(Term index, Scope inner) {
      return new Place(statement, name, joined(indices, List.of(index)), inner, from);
    }

    private List<Integer> remaining(int given) {
      return symbol.shape().subList(Math.min(given, symbol.shape().size()), symbol.shape().size());
    }

    private boolean isParameter() {
      return statement instanceof Statement.Draw
          && (declarations.companion(name.name()).filter(each -> !each.isSeries()).isPresent()
              || (!symbol.isSeries() && symbol.variable().role() == Variable.Role.PARAMETER));
    }

    void resolve() {
      Expression body = statement.body();
      if (isParameter()) {
        body = overrides.find(name.name(), indices).map(Expression.class::cast).orElse(body);
      }
      List<Integer> rest = remaining(indices.size());
      Expression.Call law = statement instanceof Statement.Draw ? (Expression.Call) body : null;
      if (law != null && Laws.isOfVector(law) && rest.size() == 1) {
        drawVector(law, rest.get(0));
      } else if (!rest.isEmpty()) {
        forEachElement(rest.get(0), body);
      } else if (law == null) {
        define();
      } else {
        draw(law);
      }
    }

    private void forEachElement(int extent, Expression body) {
      if (symbol.isSeries() || overrides.hasElementOf(name.name()) || hasVector(body)) {
        context.visit(extent, name.at());
        IntStream.rangeClosed(1, extent).forEach(i -> then(Terms.number(i), scope).resolve());
      } else {
        Term last = extent == context.symbols.rows() ? new Term.Rows(extent) : Terms.number(extent);
        Term.Counter counter = context.symbols.counter("element", Terms.ONE, last);
        then(counter, scope.looping(counter)).resolve();
      }
    }

    private static boolean hasVector(Expression expression) {
      return expression instanceof Expression.Vector
          || expression.parts().stream().anyMatch(Place::hasVector);
    }

    /** The last indices, which pick the element of a right side of this shape. */
    private List<Term> element(Expression body, List<Integer> shape) {
      int given = indices.size() - shape.size();
      if (!shape.isEmpty() && (given < name.indices().size() || !remaining(given).equals(shape))) {
        throw shapes.mismatch(body, remaining(name.indices().size()), scope);
      }
      return indices.subList(given, indices.size());
    }

    private Term.Read target() {
      return target(symbol);
    }

    private Term.Read target(Symbol of) {
      List<Term> all = new ArrayList<>(indices);
      if (of.isSeries()) {
        all.set(0, Term.ROW);
      }
      return (Term.Read) expressions.read(of, all, scope, name.at());
    }

    /** What a law is about: the target, or the parameter that the target is then a copy of. */
    private Term.Read drawn() {
      Symbol companion = declarations.companion(name.name()).orElse(null);
      if (companion == null) {
        return target();
      }
      Term.Read parameter = target(companion);
      add(Rule.define(target(), scope.loops(), parameter));
      return parameter;
    }

    private void add(Rule rule) {
      if (!rule.isByRow() && rule.arguments().stream().anyMatch(Terms::readsRow)) {
        throw rule.at().error("This start is a parameter, so its law cannot read a series.");
      }
      int start = scope.start();
      context.add(
          !rule.isByRow()
              ? rule
              : start > 0 ? rule.over(start, start) : rule.over(from, Rule.OPEN));
    }

    private void define() {
      Expression body = statement.body();
      Term value = expressions.element(body, element(body, shapes.of(body, scope)), scope);
      Term.Read target = target();
      add(Rule.define(target, scope.loops(), value));
      if (indices.isEmpty() && Context.isConstant(value) && scope.loops().isEmpty()) {
        target.variable().know(new double[] {context.evaluate(value, name.at())});
        if (value instanceof Term.Constant) {
          context.constants.put(name.name(), value);
        }
      }
    }

    private void draw(Expression.Call law) {
      List<Term> element = Laws.isOfVector(law) ? List.of() : element(law, laws.shape(law, scope));
      Laws.Applied applied =
          laws.resolve(law, element, isParameter() && names.isIndex(name.name()), scope);
      add(Rule.draw(drawn(), scope.loops(), applied.law(), applied.arguments()));
    }

    private void drawVector(Expression.Call law, int length) {
      if (law.name().equals(Laws.MULTI_NORMAL)
          && length > VectorLaws.SHORT
          && !symbol.isSeries()
          && scope.loops().isEmpty()
          && declarations.companion(name.name()).isEmpty()) {
        requireLength(law, length);
        add(
            new VectorLaws(context, expressions, law, scope)
                .longNormal(i -> then(i, scope).target(), length));
        return;
      }
      context.visit((double) length * length, law.at());
      drawVector(
          law,
          IntStream.rangeClosed(1, length).mapToObj(i -> then(Terms.number(i), scope)).toList());
    }

    void drawVector(Expression.Call law, List<Place> elements) {
      requireLength(law, elements.size());
      List<Term.Read> targets = elements.stream().map(Place::drawn).toList();
      if (law.name().equals(Laws.MULTI_NORMAL)) {
        new VectorLaws(context, expressions, law, scope).normal(targets).forEach(this::add);
        return;
      }
      List<Term> weights = laws.list(law, scope);
      List<Rule> rules = VectorLaws.dirichlet(targets, weights, scope);
      rules.forEach(this::add);
      if (elements.stream().anyMatch(Place::isParameter)) {
        if (statement.targets().size() > 1 || !scope.loops().isEmpty()) {
          throw law.at()
              .error("A Dirichlet prior is for one named vector: p ~ dirichlet(1, 1, 1).");
        }
        simplexes.add(new Equations.Simplex(rules, weights));
      }
    }

    private void requireLength(Expression.Call law, int length) {
      int given = laws.shape(law, scope).get(0);
      if (given != length) {
        throw law.at()
            .error(
                "This is a law of %d elements, but the left side has %d.".formatted(given, length));
      }
      if (law.name().equals(Laws.MULTI_NORMAL)) {
        shapes.require(
            Context.arguments(law, List.of("mean", "covariance")).get(0), List.of(length), scope);
      }
    }
  }
}
