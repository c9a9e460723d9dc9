package regimen.language.regime;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import regimen.language.syntax.Expression;
import regimen.language.syntax.Printer;
import regimen.language.syntax.Range;
import regimen.language.syntax.Span;
import regimen.language.syntax.Statement;

/**
 * Rewrites a change-point model so that further regimes follow its last one, for forecasts that
 * allow for new breaks. Each array that the regime indexes gets further elements, with the
 * statements of its last one.
 */
public final class MoreRegimes {
  private final RegimeLaws laws;
  private final RegimeLaws.CutLaw law;
  private final int total;
  // For each array with an element for each regime, which of its indices is the regime.
  private final Map<String, Integer> arrays = new HashMap<>();

  private MoreRegimes(List<Statement> statements, int total) {
    this.total = total;
    laws = new RegimeLaws(statements);
    law = laws.cuts().stream().filter(RegimeLaws.CutLaw::isOfDates).findFirst().orElseThrow();
    statements.forEach(
        statement ->
            noteArrays(
                statement,
                index -> index instanceof Expression.Name n && n.name().equals(law.series())));
    for (int known = 0; known < arrays.size(); ) {
      known = arrays.size();
      for (Statement statement : statements) {
        lastRegime(statement).ifPresent(own -> noteArrays(statement, index -> same(index, own)));
      }
    }
  }

  /** The statements of the model with so many regimes, whose dates are free of any limit. */
  public static List<Statement> of(List<Statement> statements, int total) {
    MoreRegimes more = new MoreRegimes(statements, total);
    return statements.stream().flatMap(more::extended).toList();
  }

  private void noteArrays(Statement statement, Predicate<Expression> isRegime) {
    statement
        .body()
        .forEach(
            part -> {
              for (int i = 0; part instanceof Expression.Name n && i < n.indices().size(); i++) {
                if (isRegime.test(n.indices().get(i)) && !n.name().equals(law.cuts())) {
                  arrays.putIfAbsent(n.name(), i);
                }
              }
            });
  }

  private static boolean same(Expression first, Expression second) {
    return Printer.text(first).equals(Printer.text(second));
  }

  /** The number or the counter by which a statement is about the last regime, if it is. */
  private Optional<Expression> lastRegime(Statement statement) {
    List<Expression> about = new ArrayList<>(statement.targets());
    if (statement instanceof Statement.Require) {
      statement.body().forEach(about::add);
    }
    List<Expression> indices = about.stream().flatMap(part -> regimeIndex(part).stream()).toList();
    Predicate<Expression> reachesLast =
        index ->
            isLast(index)
                || statement.ranges().stream()
                    .anyMatch(r -> Expression.Name.is(index, r.counter()) && isLast(r.to()));
    // A condition that compares regimes, such as an order, does not bind new ones.
    return indices.stream()
        .findFirst()
        .filter(first -> indices.stream().allMatch(index -> same(index, first)))
        .filter(reachesLast);
  }

  private Optional<Expression> regimeIndex(Expression part) {
    return part instanceof Expression.Name name
        ? Optional.ofNullable(arrays.get(name.name()))
            .filter(place -> place < name.indices().size())
            .map(name.indices()::get)
        : Optional.empty();
  }

  private boolean isLast(Expression index) {
    return laws.number(index).filter(value -> value == law.count()).isPresent();
  }

  private Stream<Statement> extended(Statement statement) {
    Span at = statement.at();
    if (statement.body().equals(law.law())) {
      Expression.Call plain =
          new Expression.Call(at, law.law().name(), List.of(number(at, total)), Map.of());
      return Stream.of(new Statement.Draw(at, statement.targets(), plain, List.of()));
    }
    if (statement.targets().stream().anyMatch(target -> target.name().equals(law.cuts()))) {
      return Stream.empty();
    }
    Expression index = lastRegime(statement).orElse(null);
    if (index == null) {
      return Stream.of(statement);
    }
    if (isLast(index)) {
      return IntStream.rangeClosed(law.count(), total)
          .mapToObj(j -> rebuilt(statement, part -> inRegime(part, j), statement.ranges()));
    }
    Function<UnaryOperator<Expression>, Statement> from =
        first ->
            rebuilt(
                statement,
                part -> part,
                statement.ranges().stream()
                    .map(
                        r ->
                            Expression.Name.is(index, r.counter())
                                ? new Range(
                                    at, r.counter(), first.apply(r.from()), number(at, total))
                                : r)
                    .toList());
    // New regimes get a law of their own, so that they can be drawn without the others.
    return statement instanceof Statement.Draw
        ? Stream.of(statement, from.apply(first -> number(at, law.count() + 1)))
        : Stream.of(from.apply(first -> first));
  }

  private static Statement rebuilt(
      Statement statement, UnaryOperator<Expression> change, List<Range> ranges) {
    List<Expression.Name> targets =
        statement.targets().stream().map(change).map(Expression.Name.class::cast).toList();
    Expression body = change.apply(statement.body());
    if (statement instanceof Statement.Draw) {
      return new Statement.Draw(statement.at(), targets, (Expression.Call) body, ranges);
    }
    return targets.isEmpty()
        ? new Statement.Require(statement.at(), body, ranges)
        : new Statement.Define(statement.at(), targets.get(0), body, ranges);
  }

  /** An expression with another regime's elements in place of the last one's. */
  private Expression inRegime(Expression expression, int regime) {
    Span at = expression.at();
    List<Expression> parts =
        new ArrayList<>(expression.parts().stream().map(part -> inRegime(part, regime)).toList());
    if (expression instanceof Expression.Name name) {
      if (regimeIndex(name).filter(this::isLast).isPresent()) {
        parts.set(arrays.getOrDefault(name.name(), 0), number(at, regime));
      }
      return new Expression.Name(at, name.name(), parts);
    }
    if (expression instanceof Expression.Unary unary) {
      return new Expression.Unary(at, unary.operator(), parts.get(0));
    }
    if (expression instanceof Expression.Binary binary) {
      return new Expression.Binary(at, binary.operator(), parts.get(0), parts.get(1));
    }
    if (expression instanceof Expression.Call call) {
      return new Expression.Call(
          at, call.name(), parts.subList(0, call.arguments().size()), call.options());
    }
    if (expression instanceof Expression.Reduction sum) {
      return new Expression.Reduction(at, sum.name(), parts.get(0), sum.ranges());
    }
    return expression instanceof Expression.Vector ? new Expression.Vector(at, parts) : expression;
  }

  private static Expression number(Span at, int value) {
    return RegimeLaws.number(at, value);
  }
}
