package regimen.language.regime;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import regimen.language.resolve.Dataset;
import regimen.language.resolve.Names;
import regimen.language.resolve.Transitions;
import regimen.language.syntax.Expression;
import regimen.language.syntax.Range;
import regimen.language.syntax.Span;
import regimen.language.syntax.Statement;

/**
 * Latent labels in a model without t. If each element of an array of labels is read only by the
 * observations of the same index, or of a later one, that index can serve as the row. The labels
 * are then a chain, and are summed out like any other.
 */
public final class Labels {
  private final List<Statement> statements;
  private final Map<String, Dataset.Array> data;
  private final Set<String> series = new LinkedHashSet<>();
  private final Set<Double> lengths = new HashSet<>();

  private Labels(List<Statement> statements, Dataset data) {
    this.statements = statements;
    this.data = data.arrays();
  }

  /** The statements with that index as t; empty if the model has no such labels. */
  public static Optional<List<Statement>> asChains(List<Statement> statements, Dataset data) {
    return new Names(statements).hasRows()
        ? Optional.empty()
        : Obstacle.unlessMet(new Labels(statements, data)::rewrite, reason -> {});
  }

  private List<Statement> rewrite() {
    for (Statement statement : statements) {
      if (statement instanceof Statement.Draw draw
          && Transitions.isFinite(draw.body())
          && !draw.ranges().isEmpty()
          && !data.containsKey(draw.targets().get(0).name())) {
        series.add(draw.targets().get(0).name());
      }
    }
    Set<String> labels = Set.copyOf(series);
    for (int before = 0; series.size() > before; ) {
      before = series.size();
      statements.stream()
          .filter(statement -> !reads(statement).isEmpty())
          .forEach(statement -> statement.targets().forEach(target -> series.add(target.name())));
    }
    List<Statement> rewritten = statements.stream().map(each -> byRow(each, labels)).toList();
    require(series.stream().anyMatch(data::containsKey));
    data.forEach(
        (name, array) -> {
          if (series.contains(name) && !array.shape().isEmpty()) {
            lengths.add((double) array.shape().get(0));
          } else if (name.equals("T")) {
            lengths.add(array.values().get(0));
          }
        });
    require(lengths.size() == 1);
    return rewritten;
  }

  private static void require(boolean holds) {
    if (!holds) {
      throw new Obstacle("the labels do not follow one index of the observations");
    }
  }

  private List<Expression.Name> reads(Statement statement) {
    List<Expression.Name> found = new ArrayList<>();
    Consumer<Expression> note =
        part -> {
          if (part instanceof Expression.Name name && series.contains(name.name())) {
            found.add(name);
          }
        };
    statement.reads().forEach(read -> read.forEach(note));
    return found;
  }

  private Statement byRow(Statement statement, Set<String> labels) {
    if (statement.targets().stream().noneMatch(target -> series.contains(target.name()))) {
      require(reads(statement).isEmpty());
      return statement;
    }
    Expression.Name target = statement.targets().get(0);
    require(statement.targets().size() == 1 && !target.indices().isEmpty());
    require(
        statement instanceof Statement.Define
            || labels.contains(target.name())
            || data.containsKey(target.name()));
    Expression index = target.indices().get(0);
    if (index instanceof Expression.Literal) {
      return statement;
    }
    Range rows =
        statement.ranges().stream()
            .filter(range -> Expression.Name.is(index, range.counter()))
            .findFirst()
            .orElseThrow(() -> new Obstacle("an index is no counter"));
    lengths.add(end(rows.to()));
    List<Range> ranges = new ArrayList<>(renamed(statement.ranges(), rows.counter()));
    Expression last = new Expression.Name(rows.at(), "T", List.of());
    ranges.set(statement.ranges().indexOf(rows), new Range(rows.at(), "t", rows.from(), last));
    Expression.Name left = (Expression.Name) renamed(target, rows.counter());
    Expression right = renamed(statement.body(), rows.counter());
    return statement instanceof Statement.Draw
        ? new Statement.Draw(statement.at(), List.of(left), (Expression.Call) right, ranges)
        : new Statement.Define(statement.at(), left, right, ranges);
  }

  /** The end of a range, if it is a number, one of the data, or the number of a table's rows. */
  private double end(Expression to) {
    if (to instanceof Expression.Name name && name.indices().isEmpty()) {
      Dataset.Array given = data.get(name.name());
      require(new Names(statements).statementsOf(name.name()).isEmpty());
      if (given != null && given.shape().isEmpty()) {
        return given.values().get(0);
      }
    }
    require(to instanceof Expression.Literal || Expression.Name.is(to, "T"));
    return to instanceof Expression.Literal literal
        ? literal.value()
        : data.values().stream().flatMap(array -> array.shape().stream()).findFirst().orElse(0);
  }

  private List<Range> renamed(List<Range> ranges, String counter) {
    return ranges.stream()
        .map(
            r ->
                new Range(
                    r.at(), r.counter(), renamed(r.from(), counter), renamed(r.to(), counter)))
        .toList();
  }

  private Expression renamed(Expression old, String counter) {
    List<Expression> parts = old.parts().stream().map(part -> renamed(part, counter)).toList();
    Span at = old.at();
    if (old instanceof Expression.Name name) {
      return new Expression.Name(at, name.name().equals(counter) ? "t" : name.name(), parts);
    }
    if (old instanceof Expression.Unary unary) {
      return new Expression.Unary(at, unary.operator(), parts.get(0));
    }
    if (old instanceof Expression.Binary binary) {
      return new Expression.Binary(at, binary.operator(), parts.get(0), parts.get(1));
    }
    if (old instanceof Expression.Call call) {
      Map<String, Expression> options = new LinkedHashMap<>(call.options());
      options.replaceAll((name, value) -> renamed(value, counter));
      return new Expression.Call(
          at, call.name(), parts.subList(0, call.arguments().size()), options);
    }
    if (old instanceof Expression.Reduction sum) {
      require(sum.ranges().stream().noneMatch(range -> range.counter().equals(counter)));
      return new Expression.Reduction(at, sum.name(), parts.get(0), renamed(sum.ranges(), counter));
    }
    return old instanceof Expression.Vector ? new Expression.Vector(at, parts) : old;
  }
}
