package regimen.language.tree;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An index as a constant, plus whole multiples of the row and of counters, plus whatever else.
 *
 * @param slopes the multiple of each counter, and of {@link Term#ROW}; none is zero
 */
public record Affine(double constant, Map<Term, Integer> slopes, Term rest) {
  private static final int MAX_SLOPE = 1_000_000;

  public static Affine of(Term term) {
    if (term instanceof Term.Constant constant) {
      return new Affine(constant.value(), Map.of(), Terms.ZERO);
    }
    if (term == Term.ROW || term instanceof Term.Counter) {
      return new Affine(0, Map.of(term, 1), Terms.ZERO);
    }
    Affine none = new Affine(0, Map.of(), Terms.ZERO);
    Affine sum = null;
    if (term.is(Op.ADD) || term.is(Op.SUBTRACT)) {
      sum = of(term.part(0)).plus(term.is(Op.ADD) ? 1 : -1, of(term.part(1)));
    } else if (term.is(Op.NEGATE)) {
      sum = none.plus(-1, of(term.part(0)));
    }
    for (int side = 0; side < 2 && term.is(Op.MULTIPLY); side++) {
      if (term.part(side) instanceof Term.Constant c && c.value() == (short) c.value()) {
        sum = none.plus((int) c.value(), of(term.part(1 - side)));
      }
    }
    return sum != null ? sum : new Affine(0, Map.of(), term);
  }

  /** This plus a multiple of another; null if a slope would grow too large. */
  private @Nullable Affine plus(int multiple, Affine other) {
    Map<Term, Integer> sum = new LinkedHashMap<>(slopes);
    for (Map.Entry<Term, Integer> entry : other.slopes.entrySet()) {
      long slope = sum.getOrDefault(entry.getKey(), 0) + (long) multiple * entry.getValue();
      if (Math.abs(slope) > MAX_SLOPE) {
        return null;
      }
      sum.put(entry.getKey(), (int) slope);
    }
    sum.values().removeIf(slope -> slope == 0);
    return new Affine(
        constant + multiple * other.constant, sum, Terms.plus(rest, scaled(multiple, other.rest)));
  }

  public int slope(Term position) {
    return slopes.getOrDefault(position, 0);
  }

  public Term term() {
    Term sum = rest;
    for (Map.Entry<Term, Integer> entry : slopes.entrySet()) {
      sum = Terms.plus(sum, scaled(entry.getValue(), entry.getKey()));
    }
    return Terms.plus(sum, constant);
  }

  /** The difference t − index, with t cancelled if it can be: a row's lag, or a lag's row. */
  public static Term fromRow(Term index) {
    return of(Terms.minus(Term.ROW, index)).term();
  }

  private static Term scaled(int multiple, Term term) {
    return multiple == -1 ? Terms.negate(term) : Terms.times(multiple, term);
  }
}
