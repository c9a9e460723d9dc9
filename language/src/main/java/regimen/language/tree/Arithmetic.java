package regimen.language.tree;

import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import regimen.spec.prior.Bessel;

/**
 * All that generated code may call, beside plug-ins and the memory filters. NaN stands for "not
 * defined", and passes through comparisons too.
 */
public final class Arithmetic {
  private Arithmetic() {}

  public static double power(double x, double y) {
    return Double.isNaN(x) ? x : Math.pow(x, y);
  }

  public static double square(double x) {
    return x * x;
  }

  public static double sqrt(double x) {
    return Math.sqrt(x);
  }

  public static double exp(double x) {
    return Math.exp(x);
  }

  public static double expm1(double x) {
    return Math.expm1(x);
  }

  public static double log(double x) {
    return Math.log(x);
  }

  public static double log1p(double x) {
    return Math.log1p(x);
  }

  /** The product x·log(y), which is zero where x is. */
  public static double xlogy(double x, double y) {
    return x == 0 ? 0 : x * Math.log(y);
  }

  public static double abs(double x) {
    return Math.abs(x);
  }

  public static double tanh(double x) {
    // Math.tanh is several times slower than exp, which is accurate away from zero.
    return Math.abs(x) < 0.01 ? Math.tanh(x) : 1 - 2 / (Math.exp(2 * x) + 1);
  }

  public static double sin(double x) {
    return Math.sin(x);
  }

  public static double cos(double x) {
    return Math.cos(x);
  }

  public static double logistic(double x) {
    return 1 / (1 + Math.exp(-x));
  }

  /** The log of 1 + exp(x). */
  public static double softplus(double x) {
    double small = Math.exp(-Math.abs(x));
    return Math.max(x, 0) + (small < 1e-3 ? Math.log1p(small) : Math.log(1 + small));
  }

  public static double lgamma(double x) {
    return Gamma.logGamma(x);
  }

  /** By its asymptotic series; that of Commons Math has only eight digits. */
  public static double digamma(double x) {
    if (!(x > 0)) {
      return Double.NaN;
    }
    double sum = 0;
    double y = x;
    for (; y < 12; y++) {
      sum -= 1 / y;
    }
    double r = 1 / (y * y);
    double series = 1.0 / 12 - r * (1.0 / 120 - r * (1.0 / 252 - r * (1.0 / 240 - r / 132)));
    return sum + Math.log(y) - 0.5 / y - r * series;
  }

  /** The standard normal distribution function. */
  public static double phi(double x) {
    return 0.5 * Erf.erfc(-x / Math.sqrt(2));
  }

  /** The log of the standard normal mass between two points. */
  public static double mass(double from, double to) {
    return Math.log(from > 0 ? phi(-from) - phi(-to) : phi(to) - phi(from));
  }

  /** The Bessel function K₁(x), times exp(x). */
  public static double bessel(double x) {
    return x > 0 ? Bessel.scaledK1(x) : Double.NaN;
  }

  /** The ratio K₀(x)/K₁(x). */
  public static double ratio(double x) {
    return x > 0 ? Bessel.scaledK0(x) / Bessel.scaledK1(x) : Double.NaN;
  }

  public static double min(double a, double b) {
    return Math.min(a, b);
  }

  public static double max(double a, double b) {
    return Math.max(a, b);
  }

  public static double sign(double x) {
    return Math.signum(x);
  }

  public static double floor(double x) {
    return Math.floor(x);
  }

  /** Reads the sign bit, since a branch on the sign of a return is mispredicted half the time. */
  public static double less(double a, double b) {
    double gap = a - b + 0.0;
    return !Double.isNaN(gap) ? (int) (Double.doubleToRawLongBits(gap) >>> 63) : a == b ? 0 : gap;
  }

  public static double atMost(double a, double b) {
    return 1 - less(b, a);
  }

  public static double equal(double a, double b) {
    return a == b ? 1 : Double.isNaN(a - b) ? Double.NaN : 0;
  }

  public static double select(double condition, double a, double b) {
    return condition == 0 ? b : Double.isNaN(condition) ? condition : a;
  }

  /** Zero if a condition holds, else NaN: a term of a log density that checks a domain. */
  public static double guard(double condition) {
    return condition > 0 ? 0 : Double.NaN;
  }

  /** An index from 1 as an offset from 0, or NaN if it is not whole or lies outside the size. */
  public static double within(double index, double size) {
    return index >= 1 && index <= size && index == (int) index ? index - 1 : Double.NaN;
  }

  /** A product in which zero beats NaN, so that a branch not taken cannot spoil a gradient. */
  public static double chain(double a, double b) {
    double product = a * b;
    return Double.isNaN(product) && (a == 0 || b == 0) ? 0 : product;
  }

  /** The cell for an offset. NaN leads to the last cell, which every array keeps spare. */
  public static int cell(double offset, double[] array) {
    return offset >= 0 ? (int) offset : array.length - 1;
  }

  /** Whether a running product may take one more factor without losing its sign or its range. */
  public static boolean isSafe(double factor, double product) {
    return factor > 0 && product > 1e-250 && product < 1e250;
  }
}
