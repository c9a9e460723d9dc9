package regimen.language.tree;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Builds terms, folding constants and leaving out operations that change nothing. */
public final class Terms {
  public static final Term ZERO = new Term.Constant(0);
  public static final Term ONE = new Term.Constant(1);

  private Terms() {}

  public static Term number(double value) {
    return new Term.Constant(value + 0.0);
  }

  public static boolean is(Term term, double value) {
    return term instanceof Term.Constant constant && constant.value() == value;
  }

  public static Term apply(Op op, Term... parts) {
    double[] values = new double[3];
    int constants = 0;
    while (constants < parts.length && parts[constants] instanceof Term.Constant constant) {
      values[constants++] = constant.value();
    }
    if (constants == parts.length) {
      return number(op.apply(values[0], values[1], values[2]));
    }
    if (op == Op.SELECT && constants > 0 && !Double.isNaN(values[0])) {
      return parts[values[0] == 0 ? 2 : 1];
    }
    Term first = parts[0];
    Term last = parts[parts.length - 1];
    Term simpler =
        switch (op) {
          case ADD -> is(first, 0) ? last : is(last, 0) ? first : null;
          case SUBTRACT -> is(last, 0) ? first : is(first, 0) ? negate(last) : null;
          case MULTIPLY -> is(first, 1) ? last : is(last, 1) ? first : null;
          case DIVIDE -> is(last, 1) ? first : null;
          case NEGATE -> first.is(Op.NEGATE) ? first.part(0) : null;
          case POWER ->
              is(last, 1)
                  ? first
                  : is(last, 2) ? square(first) : is(last, 0.5) ? sqrt(first) : null;
          default -> null;
        };
    return simpler != null ? simpler : new Term.Apply(op, List.of(parts));
  }

  public static Term plus(Term... terms) {
    return Arrays.stream(terms).reduce(ZERO, (a, b) -> apply(Op.ADD, a, b));
  }

  public static Term plus(Term a, double b) {
    return apply(Op.ADD, a, number(b));
  }

  public static Term minus(Term a, Term b) {
    return apply(Op.SUBTRACT, a, b);
  }

  public static Term times(Term a, Term b) {
    return apply(Op.MULTIPLY, a, b);
  }

  public static Term times(double a, Term b) {
    return times(number(a), b);
  }

  public static Term over(Term a, Term b) {
    return apply(Op.DIVIDE, a, b);
  }

  public static Term negate(Term a) {
    return apply(Op.NEGATE, a);
  }

  public static Term square(Term a) {
    return apply(Op.SQUARE, a);
  }

  public static Term sqrt(Term a) {
    return apply(Op.SQRT, a);
  }

  public static Term log(Term a) {
    return apply(Op.LOG, a);
  }

  /** The exponential of a log probability, without a detour through the logs that it adds up. */
  public static Term antilog(Term log) {
    if (log.is(Op.ADD)) {
      return probabilityOfBoth(antilog(log.part(0)), antilog(log.part(1)));
    }
    return log.is(Op.LOG) ? log.part(0) : log.is(Op.GUARD) ? plus(log, 1) : apply(Op.EXP, log);
  }

  /** The product of two probabilities, which is zero if either is known not to be positive. */
  public static Term probabilityOfBoth(Term a, Term b) {
    return isImpossible(a) || isImpossible(b) ? ZERO : times(a, b);
  }

  public static boolean isImpossible(Term probability) {
    return probability instanceof Term.Constant constant && !(constant.value() > 0);
  }

  public static Term less(Term a, Term b) {
    return apply(Op.LESS, a, b);
  }

  public static Term atMost(Term a, Term b) {
    return apply(Op.AT_MOST, a, b);
  }

  public static Term equal(Term a, Term b) {
    return apply(Op.EQUAL, a, b);
  }

  public static Term select(Term condition, Term a, Term b) {
    return apply(Op.SELECT, condition, a, b);
  }

  /** Zero where a condition holds, and NaN elsewhere. */
  public static Term guard(Term condition) {
    return apply(Op.GUARD, condition);
  }

  /** Joins one or more terms in a balanced tree, which stays shallow however many they are. */
  public static Term join(Op op, List<Term> terms) {
    int half = terms.size() / 2;
    return half == 0
        ? terms.get(0)
        : apply(op, join(op, terms.subList(0, half)), join(op, terms.subList(half, terms.size())));
  }

  public static Term sum(List<Term> terms) {
    return terms.isEmpty() ? ZERO : join(Op.ADD, terms);
  }

  /** The option that an index from 1 picks; NaN if it picks none. */
  public static Term pick(Term index, List<Term> options) {
    return pick(index, options, 0, options.size());
  }

  private static Term pick(Term index, List<Term> options, int from, int to) {
    if (to - from == 1) {
      return select(equal(index, number(to)), options.get(from), number(Double.NaN));
    }
    int middle = (from + to) / 2;
    return select(
        atMost(index, number(middle)),
        pick(index, options, from, middle),
        pick(index, options, middle, to));
  }

  /** Whether a term changes from row to row. */
  public static boolean readsRow(Term term) {
    return term.has(t -> t == Term.ROW || t instanceof Term.Lagged || t instanceof Term.Memory);
  }

  /** The counters that a term reads, other than those of its own sums. */
  public static Set<Term.Counter> freeCounters(Term term) {
    Set<Term.Counter> free = new LinkedHashSet<>();
    if (term instanceof Term.Counter counter) {
      free.add(counter);
    }
    term.parts().forEach(part -> free.addAll(freeCounters(part)));
    if (term instanceof Term.Sum sum) {
      free.remove(sum.counter());
    }
    return free;
  }

  /** Whether a term has the same value in every row and in every turn of a loop. */
  public static boolean isInvariant(Term term) {
    return !readsRow(term) && freeCounters(term).isEmpty();
  }

  /** Whether a term reads only variables whose values are known. */
  public static boolean isKnown(Term term) {
    return !term.has(t -> t instanceof Term.Read read && !read.variable().isKnown());
  }
}
