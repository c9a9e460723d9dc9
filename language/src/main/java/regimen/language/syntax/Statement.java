package regimen.language.syntax;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** One statement as it was written, with the ranges of its {@code for}. */
public sealed interface Statement {
  Span at();

  List<Range> ranges();

  /** The names on its left side. */
  List<Expression.Name> targets();

  /** Its right side, or its condition. */
  Expression body();

  /** The expressions that it reads: its body, its targets' indices and the ends of its ranges. */
  default List<Expression> reads() {
    return Stream.of(
            Stream.of(body()),
            targets().stream().flatMap(target -> target.indices().stream()),
            Range.ends(ranges()))
        .flatMap(Function.identity())
        .toList();
  }

  /** {@code target ~ law}. There are several targets in {@code [r[t], y[t]] ~ multi_normal(…)}. */
  record Draw(Span at, List<Expression.Name> targets, Expression.Call body, List<Range> ranges)
      implements Statement {}

  /** {@code target = body}. */
  record Define(Span at, Expression.Name target, Expression body, List<Range> ranges)
      implements Statement {
    @Override
    public List<Expression.Name> targets() {
      return List.of(target);
    }
  }

  /** {@code require body}. */
  record Require(Span at, Expression body, List<Range> ranges) implements Statement {
    @Override
    public List<Expression.Name> targets() {
      return List.of();
    }
  }
}
