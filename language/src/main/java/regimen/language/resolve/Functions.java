package regimen.language.resolve;

import static regimen.language.tree.Sequences.joined;
import static regimen.language.tree.Terms.ONE;
import static regimen.language.tree.Terms.ZERO;
import static regimen.language.tree.Terms.apply;
import static regimen.language.tree.Terms.atMost;
import static regimen.language.tree.Terms.equal;
import static regimen.language.tree.Terms.less;
import static regimen.language.tree.Terms.minus;
import static regimen.language.tree.Terms.negate;
import static regimen.language.tree.Terms.number;
import static regimen.language.tree.Terms.over;
import static regimen.language.tree.Terms.plus;
import static regimen.language.tree.Terms.select;
import static regimen.language.tree.Terms.times;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import regimen.language.syntax.Operator;
import regimen.language.tree.Op;
import regimen.language.tree.Term;
import regimen.language.tree.Terms;

/** The operators and the built-in functions of numbers, as terms. */
final class Functions {
  /** A function, and the names of its arguments. */
  record Entry(List<String> arguments, Function<List<Term>, Term> term) {}

  private static final Map<String, Entry> ALL = new HashMap<>();

  static {
    for (Op op :
        List.of(
            Op.EXP,
            Op.EXPM1,
            Op.LOG,
            Op.LOG1P,
            Op.SQRT,
            Op.SQUARE,
            Op.ABS,
            Op.SIGN,
            Op.TANH,
            Op.SIN,
            Op.COS,
            Op.LOGISTIC,
            Op.SOFTPLUS,
            Op.LGAMMA,
            Op.FLOOR)) {
      add(op.method(), x -> apply(op, x));
    }
    add("normal_cdf", x -> apply(Op.PHI, x));
    add("logit", p -> minus(Terms.log(p), apply(Op.LOG1P, negate(p))));
    add("ceil", x -> negate(apply(Op.FLOOR, negate(x))));
    add("round", x -> apply(Op.FLOOR, plus(x, 0.5)));
    add("log10", x -> over(Terms.log(x), number(Math.log(10))));
    ALL.put("pow", new Entry(List.of("x", "power"), x -> apply(Op.POWER, x.get(0), x.get(1))));
    ALL.put("mod", new Entry(List.of("x", "period"), x -> mod(x.get(0), x.get(1))));
    ALL.put(
        "ifelse",
        new Entry(List.of("condition", "a", "b"), x -> select(x.get(0), x.get(1), x.get(2))));
    Map.of(
            "inv_logit", "logistic",
            "ilogit", "logistic",
            "plogis", "logistic",
            "Phi", "normal_cdf",
            "pnorm", "normal_cdf",
            "fabs", "abs",
            "log1p_exp", "softplus")
        .forEach((habit, name) -> ALL.put(habit, Objects.requireNonNull(ALL.get(name))));
  }

  private Functions() {}

  private static void add(String name, UnaryOperator<Term> function) {
    ALL.put(name, new Entry(List.of("x"), x -> function.apply(x.get(0))));
  }

  static Optional<Entry> named(String name) {
    return Optional.ofNullable(ALL.get(name));
  }

  static List<String> names() {
    return joined(List.copyOf(ALL.keySet()), joined(List.of("memory"), Reductions.NAMES));
  }

  static Term mod(Term x, Term period) {
    return minus(x, times(period, apply(Op.FLOOR, over(x, period))));
  }

  /** An operator's term. One with a single operand ignores the second. */
  static Term of(Operator operator, Term a, Term b) {
    return switch (operator) {
      case OR -> select(a, ONE, truth(b));
      case AND -> select(a, truth(b), ZERO);
      case NOT -> equal(a, ZERO);
      case LESS -> less(a, b);
      case AT_MOST -> atMost(a, b);
      case GREATER -> less(b, a);
      case AT_LEAST -> atMost(b, a);
      case EQUAL -> equal(a, b);
      case UNEQUAL -> minus(ONE, equal(a, b));
      case PLUS -> plus(a, b);
      case MINUS -> minus(a, b);
      case TIMES -> times(a, b);
      case DIVIDE -> over(a, b);
      case NEGATE -> negate(a);
      case POWER -> apply(Op.POWER, a, b);
    };
  }

  private static Term truth(Term x) {
    return x instanceof Term.Apply test && test.op().isComparison() ? x : select(x, ONE, ZERO);
  }
}
