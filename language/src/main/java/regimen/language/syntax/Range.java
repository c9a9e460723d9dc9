package regimen.language.syntax;

import java.util.List;
import java.util.stream.Stream;

/** {@code counter in from:to}, with both ends included. */
public record Range(Span at, String counter, Expression from, Expression to) {
  static Stream<Expression> ends(List<Range> ranges) {
    return ranges.stream().flatMap(range -> Stream.of(range.from, range.to));
  }
}
