package regimen.language.law;

import static regimen.language.tree.Terms.ONE;
import static regimen.language.tree.Terms.ZERO;
import static regimen.language.tree.Terms.apply;
import static regimen.language.tree.Terms.atMost;
import static regimen.language.tree.Terms.equal;
import static regimen.language.tree.Terms.guard;
import static regimen.language.tree.Terms.less;
import static regimen.language.tree.Terms.minus;
import static regimen.language.tree.Terms.negate;
import static regimen.language.tree.Terms.number;
import static regimen.language.tree.Terms.over;
import static regimen.language.tree.Terms.plus;
import static regimen.language.tree.Terms.select;
import static regimen.language.tree.Terms.sqrt;
import static regimen.language.tree.Terms.square;
import static regimen.language.tree.Terms.times;

import com.google.common.base.Splitter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import regimen.language.tree.Law;
import regimen.language.tree.Op;
import regimen.language.tree.Term;
import regimen.language.tree.Terms;
import regimen.spec.Interval;
import regimen.spec.prior.Distribution;
import regimen.spec.prior.Distributions;

/** The built-in laws of one number. */
public enum Family implements Law {
  NORMAL("mean, sd"),
  HALF_NORMAL("sd"),
  LOG_NORMAL("mean, sd"),
  STUDENT_T("nu, location, scale"),
  CAUCHY("location, scale"),
  LAPLACE("location, scale"),
  SKEW_T("mean, sd, nu, lambda"),
  GED("mean, sd, shape"),
  NIG("mean, sd, shape, skew"),
  UNIFORM("lower, upper"),
  BETA("a, b"),
  GAMMA("shape, rate"),
  INV_GAMMA("shape, scale"),
  EXPONENTIAL("rate"),
  FLAT(""),
  FIXED("value"),
  BERNOULLI("p"),
  BINOMIAL("n, p"),
  POISSON("mean"),
  NEGATIVE_BINOMIAL("mean, size"),
  DISCRETE_UNIFORM("lower, upper"),
  CATEGORICAL("[p1, p2, ...]"),
  CHOICE("a, b, ..."),
  /** One element of a Dirichlet vector given those before it: a beta share of what is left. */
  SHARE("a, b, left"),
  /** The last element of a Dirichlet vector. */
  REMAINDER("left");

  private static final Term LOG_ROOT_TWO_PI = number(0.5 * Math.log(2 * Math.PI));

  private final String signature;

  Family(String signature) {
    this.signature = signature;
  }

  /** The laws that a user may name. */
  public static List<Family> named() {
    return Arrays.stream(values()).takeWhile(family -> family != SHARE).toList();
  }

  @Override
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The names of its arguments. */
  public List<String> arguments() {
    return Splitter.on(", ").omitEmptyStrings().splitToList(signature);
  }

  /** Whether it takes a vector, or any number of arguments. */
  public boolean takesList() {
    return this == CATEGORICAL || this == CHOICE;
  }

  @Override
  public boolean isDiscrete() {
    return compareTo(BERNOULLI) >= 0 && compareTo(CHOICE) <= 0;
  }

  @Override
  public Distribution of(double... a) {
    return switch (this) {
      case NORMAL -> Distributions.normal(a[0], a[1]);
      case HALF_NORMAL -> Distributions.halfNormal(a[0]);
      case LOG_NORMAL -> Distributions.logNormal(a[0], a[1]);
      case STUDENT_T -> Distributions.studentT(a[0], a[1], a[2]);
      case CAUCHY -> Distributions.cauchy(a[0], a[1]);
      case LAPLACE -> Distributions.laplace(a[0], a[1]);
      case SKEW_T -> Distributions.skewT(a[0], a[1], a[2], a[3]);
      case GED -> Distributions.ged(a[0], a[1], a[2]);
      case NIG -> Distributions.nig(a[0], a[1], a[2], a[3]);
      case UNIFORM -> Distributions.uniform(a[0], a[1]);
      case BETA -> Distributions.beta(a[0], a[1]);
      case GAMMA -> Distributions.gamma(a[0], a[1]);
      case INV_GAMMA -> Distributions.inverseGamma(a[0], a[1]);
      case EXPONENTIAL -> Distributions.exponential(a[0]);
      case FLAT -> new Flat(Interval.REAL);
      case FIXED -> Distributions.fixed(a[0]);
      case BERNOULLI -> Distributions.bernoulli(a[0]);
      case BINOMIAL -> Distributions.binomial(a[0], a[1]);
      case POISSON -> Distributions.poisson(a[0]);
      case NEGATIVE_BINOMIAL -> Distributions.negativeBinomial(a[0], a[1]);
      case DISCRETE_UNIFORM -> new WholeRange(a[0], a[1]);
      case CATEGORICAL -> new Categorical(a);
      case CHOICE -> Distributions.choice(Arrays.stream(a).mapToInt(WholeRange::whole).toArray());
      case SHARE -> new Share(Distributions.beta(a[0], a[1]), a[2]);
      case REMAINDER -> new Share.Last(a[0]);
    };
  }

  @Override
  public Interval support(List<Interval> a) {
    return switch (this) {
      case HALF_NORMAL, LOG_NORMAL, GAMMA, INV_GAMMA, EXPONENTIAL, POISSON, NEGATIVE_BINOMIAL ->
          Interval.POSITIVE;
      case BETA, BERNOULLI, SHARE, REMAINDER -> Interval.UNIT;
      case UNIFORM, DISCRETE_UNIFORM -> new Interval(a.get(0).lower(), a.get(1).upper());
      case FIXED -> a.get(0);
      case BINOMIAL -> new Interval(0, a.get(0).upper());
      case CATEGORICAL -> new Interval(1, a.size());
      case CHOICE ->
          new Interval(
              a.stream().mapToDouble(Interval::lower).min().orElseThrow(),
              a.stream().mapToDouble(Interval::upper).max().orElseThrow());
      default -> Interval.REAL;
    };
  }

  @Override
  public Term logDensity(Term x, List<Term> arguments) {
    Term a = arguments.isEmpty() ? ZERO : arguments.get(0);
    Term b = arguments.size() > 1 ? arguments.get(1) : ZERO;
    return switch (this) {
      case NORMAL -> normal(minus(x, a), b);
      case HALF_NORMAL -> plus(plus(normal(x, a), Math.log(2)), guard(atMost(ZERO, x)));
      case LOG_NORMAL -> minus(normal(minus(log(x), a), b), log(x));
      case STUDENT_T -> student(minus(x, b), a, arguments.get(2));
      case CAUCHY -> student(minus(x, a), ONE, b);
      case LAPLACE -> negate(plus(plus(log(b), Math.log(2)), over(apply(Op.ABS, minus(x, a)), b)));
      case SKEW_T -> skewT(minus(x, a), b, arguments.get(2), arguments.get(3));
      case GED -> ged(minus(x, a), b, arguments.get(2));
      case NIG -> nig(minus(x, a), b, arguments.get(2), arguments.get(3));
      case UNIFORM -> minus(between(a, x, b), log(minus(b, a)));
      case BETA -> beta(x, a, b);
      case GAMMA -> minus(plus(gammaConstant(a, b), times(plus(a, -1), log(x))), times(b, x));
      case INV_GAMMA -> minus(minus(gammaConstant(a, b), times(plus(a, 1), log(x))), over(b, x));
      case EXPONENTIAL -> plus(minus(log(a), times(a, x)), guard(atMost(ZERO, x)));
      case FLAT -> ZERO;
      case FIXED -> guard(equal(x, a));
      case BERNOULLI -> plus(trials(x, ONE, a), count(x), guard(atMost(x, ONE)));
      case BINOMIAL -> plus(trials(x, a, b), count(x), count(a), logChoose(a, x));
      case POISSON -> plus(minus(times(x, log(a)), a), count(x), negate(logFactorial(x)));
      case NEGATIVE_BINOMIAL -> negativeBinomial(x, a, b);
      case DISCRETE_UNIFORM ->
          minus(plus(between(a, x, b), whole(x), whole(a), whole(b)), log(plus(minus(b, a), 1)));
      case CATEGORICAL -> categorical(x, arguments);
      case CHOICE ->
          log(
              times(
                  1.0 / arguments.size(),
                  Terms.sum(arguments.stream().map(value -> equal(x, value)).toList())));
      case SHARE -> minus(beta(over(x, arguments.get(2)), a, b), log(arguments.get(2)));
      case REMAINDER -> guard(less(apply(Op.ABS, minus(x, a)), number(Categorical.TOLERANCE)));
    };
  }

  /** The log, seen through a root or an exponential, which saves computing them. */
  private static Term log(Term x) {
    if (x.is(Op.MULTIPLY) && (isPositive(x.part(0)) || isPositive(x.part(1)))) {
      return plus(log(x.part(0)), log(x.part(1)));
    }
    return x.is(Op.EXP) ? x.part(0) : x.is(Op.SQRT) ? times(0.5, log(x.part(0))) : Terms.log(x);
  }

  private static boolean isPositive(Term x) {
    return x.is(Op.SQRT) || x.is(Op.EXP);
  }

  /** The square of a scale whose log is also taken, and so checks its sign. */
  private static Term variance(Term sd) {
    return sd.is(Op.SQRT)
        ? sd.part(0)
        : sd.is(Op.MULTIPLY) ? times(variance(sd.part(0)), variance(sd.part(1))) : square(sd);
  }

  private static Term lgamma(Term x) {
    return apply(Op.LGAMMA, x);
  }

  private static Term logFactorial(Term x) {
    return lgamma(plus(x, 1));
  }

  private static Term logChoose(Term n, Term x) {
    return minus(logFactorial(n), plus(logFactorial(x), logFactorial(minus(n, x))));
  }

  private static Term logBeta(Term a, Term b) {
    return minus(plus(lgamma(a), lgamma(b)), lgamma(plus(a, b)));
  }

  static Term between(Term lower, Term x, Term upper) {
    return guard(times(atMost(lower, x), atMost(x, upper)));
  }

  private static Term whole(Term x) {
    return guard(equal(x, apply(Op.FLOOR, x)));
  }

  private static Term count(Term x) {
    return guard(equal(apply(Op.ABS, x), apply(Op.FLOOR, x)));
  }

  private static Term normal(Term error, Term sd) {
    return minus(times(-0.5, over(square(error), variance(sd))), plus(log(sd), LOG_ROOT_TWO_PI));
  }

  private static Term student(Term error, Term nu, Term scale) {
    Term half = times(0.5, nu);
    Term constant = plus(logBeta(half, number(0.5)), times(0.5, log(nu)), log(scale));
    Term ratio = over(square(error), times(nu, variance(scale)));
    return negate(plus(constant, times(plus(half, 0.5), Terms.log(plus(ratio, 1)))));
  }

  private static Term skewT(Term error, Term sd, Term nu, Term lambda) {
    Term excess = plus(nu, -2);
    Term logC = minus(times(-0.5, log(excess)), logBeta(times(0.5, nu), number(0.5)));
    Term a = times(times(4, lambda), over(times(apply(Op.EXP, logC), excess), plus(nu, -1)));
    Term b = sqrt(minus(plus(times(3, square(lambda)), 1), square(a)));
    Term z = plus(times(b, over(error, sd)), a);
    Term side = minus(plus(lambda, 1), times(times(2, lambda), less(z, ZERO)));
    Term kernel = Terms.log(plus(over(square(z), times(excess, square(side))), 1));
    return minus(
        plus(logC, log(b), guard(less(square(lambda), ONE))),
        plus(log(sd), times(times(0.5, plus(nu, 1)), kernel)));
  }

  private static Term ged(Term error, Term sd, Term shape) {
    Term logGamma = lgamma(over(ONE, shape));
    Term logUnit = times(0.5, minus(logGamma, lgamma(over(number(3), shape))));
    Term ratio = over(square(error), times(apply(Op.EXP, times(2, logUnit)), variance(sd)));
    return minus(
        log(times(0.5, shape)),
        plus(logUnit, logGamma, log(sd), apply(Op.POWER, ratio, times(0.5, shape))));
  }

  private static Term nig(Term error, Term sd, Term shape, Term skew) {
    Term rest = minus(ONE, square(skew));
    Term alpha = over(sqrt(shape), rest);
    Term beta = times(skew, alpha);
    Term delta = sqrt(times(shape, rest));
    Term z = plus(over(error, sd), times(beta, rest));
    Term q = sqrt(plus(square(delta), square(z)));
    return minus(
        plus(
            shape,
            Terms.log(times(1 / Math.PI, times(alpha, delta))),
            times(beta, z),
            Terms.log(over(apply(Op.BESSEL, times(alpha, q)), q))),
        plus(times(alpha, q), log(sd)));
  }

  private static Term beta(Term x, Term a, Term b) {
    return minus(
        plus(times(plus(a, -1), log(x)), times(plus(b, -1), log(minus(ONE, x)))), logBeta(a, b));
  }

  private static Term gammaConstant(Term shape, Term rate) {
    return minus(times(shape, log(rate)), lgamma(shape));
  }

  /** The log probability of one given sequence with x successes in n trials. */
  private static Term trials(Term x, Term n, Term p) {
    if (p.is(Op.LOGISTIC)) {
      return minus(times(x, p.part(0)), times(n, apply(Op.SOFTPLUS, p.part(0))));
    }
    return plus(
        between(ZERO, p, ONE),
        Terms.is(n, 1)
            ? Terms.log(select(x, p, minus(ONE, p)))
            : plus(apply(Op.XLOGY, x, p), apply(Op.XLOGY, minus(n, x), minus(ONE, p))));
  }

  private static Term negativeBinomial(Term x, Term mean, Term size) {
    return minus(
        plus(lgamma(plus(x, size)), times(size, log(size)), times(x, log(mean)), count(x)),
        plus(lgamma(size), logFactorial(x), times(plus(x, size), log(plus(mean, size)))));
  }

  private static Term categorical(Term x, List<Term> p) {
    Term excess = apply(Op.ABS, plus(Terms.sum(p), -1));
    return plus(
        Terms.log(Terms.pick(x, p)),
        guard(atMost(ZERO, Terms.join(Op.MIN, p))),
        guard(less(excess, number(Categorical.TOLERANCE))));
  }
}
