package regimen.language.tree;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import regimen.spec.Interval;

/** Bounds on terms by interval arithmetic, and from them on the work that terms take. */
public final class Bounds {
  private final Map<Variable, Interval> variables;
  private final Map<Term.Counter, Interval> counters = new HashMap<>();
  private final Interval rows;

  /** For so many rows, with nothing yet known of any variable but the data. */
  public Bounds(int rows) {
    this(new HashMap<>(), new Interval(1, rows));
  }

  private Bounds(Map<Variable, Interval> variables, Interval rows) {
    this.variables = variables;
    this.rows = rows;
  }

  /** These bounds within the rows of a rule. */
  public Bounds during(Rule rule) {
    double last = Math.max(rule.from(), Math.min(rule.to(), rows.upper()));
    return new Bounds(variables, new Interval(rule.from(), last));
  }

  /** Records the bounds of a variable that is not known. */
  public void set(Variable variable, Interval bounds) {
    variables.put(variable, bounds);
  }

  public static Interval hull(Interval a, Interval b) {
    return between(Math.min(a.lower(), b.lower()), Math.max(a.upper(), b.upper()));
  }

  /** Bounds on the value of a rule's target. */
  public Interval of(Rule rule) {
    return rule.isDefinition()
        ? of(rule.value())
        : rule.law().support(rule.arguments().stream().map(this::of).toList());
  }

  public Interval of(Variable variable) {
    if (variable.isKnown() && !variables.containsKey(variable)) {
      double least = Double.POSITIVE_INFINITY;
      double most = Double.NEGATIVE_INFINITY;
      for (double value : variable.values()) {
        least = value < least ? value : least;
        most = value > most ? value : most;
      }
      variables.put(variable, least <= most ? new Interval(least, most) : Interval.REAL);
    }
    return variables.getOrDefault(variable, Interval.REAL);
  }

  public Interval of(Term term) {
    if (term instanceof Term.Constant constant) {
      return between(constant.value(), constant.value());
    }
    if (term instanceof Term.Rows count) {
      return between(count.count(), count.count());
    }
    if (term instanceof Term.Counter counter) {
      if (!counters.containsKey(counter)) {
        counters.put(counter, between(of(counter.from()).lower(), of(counter.to()).upper()));
      }
      return counters.getOrDefault(counter, Interval.REAL);
    }
    if (term instanceof Term.Element || term instanceof Term.Lagged) {
      return of(((Term.Read) term).variable());
    }
    if (term instanceof Term.Apply apply) {
      return of(apply.op(), apply.parts().stream().map(this::of).toList());
    }
    return term == Term.ROW ? rows : Interval.REAL;
  }

  private static Interval of(Op op, List<Interval> parts) {
    Interval a = parts.get(0);
    Interval b = parts.get(parts.size() - 1);
    double size = Math.max(Math.abs(a.lower()), Math.abs(a.upper()));
    return switch (op) {
      case ADD, MIN, MAX, EXP, EXPM1, TANH, LOGISTIC, SOFTPLUS, PHI, SIGN, FLOOR, LOG, LOG1P ->
          between(op.apply(a.lower(), b.lower(), 0), op.apply(a.upper(), b.upper(), 0));
      case SUBTRACT -> between(a.lower() - b.upper(), a.upper() - b.lower());
      case NEGATE -> between(-a.upper(), -a.lower());
      case MULTIPLY -> product(a, b);
      case DIVIDE ->
          b.lower() >= 0
              ? product(a, between(1 / b.upper(), 1 / Math.abs(b.lower())))
              : Interval.REAL;
      case SQRT -> between(Math.sqrt(Math.max(0, a.lower())), Math.sqrt(a.upper()));
      case ABS, SQUARE -> between(0, op.apply(size, 0, 0));
      case POWER -> a.lower() >= 0 ? Interval.POSITIVE : Interval.REAL;
      case SIN, COS -> between(-1, 1);
      case LESS, AT_MOST, EQUAL -> Interval.UNIT;
      case SELECT -> hull(parts.get(1), b);
      default -> Interval.REAL;
    };
  }

  private static Interval product(Interval a, Interval b) {
    double p = Arithmetic.chain(a.lower(), b.lower());
    double q = Arithmetic.chain(a.lower(), b.upper());
    double r = Arithmetic.chain(a.upper(), b.lower());
    double s = Arithmetic.chain(a.upper(), b.upper());
    return hull(between(Math.min(p, q), Math.max(p, q)), between(Math.min(r, s), Math.max(r, s)));
  }

  private static Interval between(double lower, double upper) {
    return new Interval(
        Double.isNaN(lower) ? Double.NEGATIVE_INFINITY : lower,
        Double.isNaN(upper) ? Double.POSITIVE_INFINITY : upper);
  }

  /** The most turns that some nested loops take, counting those that leave an inner one empty. */
  public double turns(List<Term.Counter> loops) {
    double turns = 1;
    for (Term.Counter loop : loops) {
      Interval range = of(loop);
      boolean fits = new Interval(-1e9, 1e9).contains(range);
      turns *= fits ? Math.max(1, range.width() + 1) : Double.POSITIVE_INFINITY;
    }
    return turns;
  }

  /** The most operations that one value of a term takes. */
  public double work(Term term) {
    double work = 1;
    for (Term part : term.parts()) {
      work += work(part);
    }
    return term instanceof Term.Sum sum ? work * turns(List.of(sum.counter())) : work;
  }
}
