package regimen.likelihood.sums;

import java.util.List;
import java.util.stream.IntStream;
import regimen.spec.State;
import regimen.spec.capability.SumsOfSquares;

/** One way to the sums of squares of a Gaussian equation. */
public interface SumSource {
  /** A column of a regime's sums: a term, and the regime whose coefficient multiplies it. */
  record Column(int term, int regime) {}

  /** The columns of a regime's group, before the response. As a rule, one for each term. */
  default List<Column> layout(int regime, int terms) {
    return IntStream.range(0, terms).mapToObj(term -> new Column(term, regime)).toList();
  }

  void fill(State state, SumsOfSquares sums);
}
