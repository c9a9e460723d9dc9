package regimen.language.resolve;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import regimen.language.tree.Term;
import regimen.language.tree.Terms;

/**
 * What the counters, and t, mean at some place in a statement.
 *
 * @param loops the counters that are still loops, outermost first
 * @param start the row of the start that is being resolved; zero elsewhere
 * @param copies how many times unrolling has repeated this place
 */
record Scope(Map<String, Term> counters, List<Term.Counter> loops, int start, double copies) {
  static final Scope EMPTY = new Scope(Map.of(), List.of(), 0, 1);

  Scope with(String name, Term value) {
    Map<String, Term> more = new HashMap<>(counters);
    more.put(name, value);
    return new Scope(more, loops, start, copies);
  }

  Scope looping(Term.Counter loop) {
    return new Scope(
        counters, Stream.concat(loops.stream(), Stream.of(loop)).toList(), start, copies);
  }

  Scope starting(int row) {
    return new Scope(counters, loops, row, copies).with(Names.ROW, Terms.number(row));
  }

  Scope repeated(double times) {
    return new Scope(counters, loops, start, copies * times);
  }

  /** Whether this is a statement about a series. */
  boolean isByRow() {
    return start > 0 || counters.get(Names.ROW) == Term.ROW;
  }
}
