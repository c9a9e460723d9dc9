package regimen.language.tree;

import java.util.Locale;

/** The operations on numbers. Each is the method of {@link Arithmetic} that has its name. */
public enum Op {
  NEGATE,
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  POWER,
  SQUARE,
  SQRT,
  EXP,
  EXPM1,
  LOG,
  LOG1P,
  XLOGY,
  ABS,
  TANH,
  SIN,
  COS,
  LOGISTIC,
  SOFTPLUS,
  LGAMMA,
  DIGAMMA,
  PHI,
  MASS,
  BESSEL,
  RATIO,
  MIN,
  MAX,
  SIGN,
  FLOOR,
  LESS,
  AT_MOST,
  EQUAL,
  SELECT,
  GUARD,
  WITHIN,
  CHAIN;

  /** The name of its method. */
  public String method() {
    return this == AT_MOST ? "atMost" : name().toLowerCase(Locale.ROOT);
  }

  public boolean isComparison() {
    return this == LESS || this == AT_MOST || this == EQUAL;
  }

  /** Whether its value is constant between jumps, so that its derivative is zero. */
  public boolean isStep() {
    return isComparison() || this == SIGN || this == FLOOR || this == GUARD || this == WITHIN;
  }

  /** The value; arguments that the operation does not have are ignored. */
  public double apply(double a, double b, double c) {
    return switch (this) {
      case NEGATE -> -a;
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case POWER -> Arithmetic.power(a, b);
      case SQUARE -> Arithmetic.square(a);
      case SQRT -> Arithmetic.sqrt(a);
      case EXP -> Arithmetic.exp(a);
      case EXPM1 -> Arithmetic.expm1(a);
      case LOG -> Arithmetic.log(a);
      case LOG1P -> Arithmetic.log1p(a);
      case XLOGY -> Arithmetic.xlogy(a, b);
      case ABS -> Arithmetic.abs(a);
      case TANH -> Arithmetic.tanh(a);
      case SIN -> Arithmetic.sin(a);
      case COS -> Arithmetic.cos(a);
      case LOGISTIC -> Arithmetic.logistic(a);
      case SOFTPLUS -> Arithmetic.softplus(a);
      case LGAMMA -> Arithmetic.lgamma(a);
      case DIGAMMA -> Arithmetic.digamma(a);
      case PHI -> Arithmetic.phi(a);
      case MASS -> Arithmetic.mass(a, b);
      case BESSEL -> Arithmetic.bessel(a);
      case RATIO -> Arithmetic.ratio(a);
      case MIN -> Arithmetic.min(a, b);
      case MAX -> Arithmetic.max(a, b);
      case SIGN -> Arithmetic.sign(a);
      case FLOOR -> Arithmetic.floor(a);
      case LESS -> Arithmetic.less(a, b);
      case AT_MOST -> Arithmetic.atMost(a, b);
      case EQUAL -> Arithmetic.equal(a, b);
      case SELECT -> Arithmetic.select(a, b, c);
      case GUARD -> Arithmetic.guard(a);
      case WITHIN -> Arithmetic.within(a, b);
      case CHAIN -> Arithmetic.chain(a, b);
    };
  }
}
