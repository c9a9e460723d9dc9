package regimen.spec.prior;

import org.apache.commons.math3.special.Gamma;
import regimen.spec.Internal;

/**
 * Modified Bessel functions of the second kind, times exp(x), for positive x, to about 14 digits.
 */
@Internal
public final class Bessel {
  private static final double SERIES_LIMIT = 2;
  private static final double STEP = 0.32;
  private static final double[] WEIGHTS = new double[20];

  static {
    for (int i = 0; i < WEIGHTS.length; i++) {
      WEIGHTS[i] = (i == 0 ? STEP : 2 * STEP) * Math.exp(-i * i * STEP * STEP);
    }
  }

  private Bessel() {}

  public static double scaledK0(double x) {
    return x < SERIES_LIMIT ? series(0, x) : integral(0, x);
  }

  public static double scaledK1(double x) {
    return x < SERIES_LIMIT ? series(1, x) : integral(1, x);
  }

  /** The power series about zero, in which ψ(k + 1) + ψ(k + 1 + order) is {@code digammas}. */
  private static double series(int order, double x) {
    double log = Math.log(x / 2);
    double digammas = order - 2 * Gamma.GAMMA;
    double term = 1;
    double sum = 0;
    for (int k = 1; term > 1e-18; k++) {
      sum += term * (digammas / 2 - log);
      digammas += 1.0 / k + 1.0 / (k + order);
      term *= x * x / (4 * k * (k + order));
    }
    return Math.exp(x) * (order == 0 ? sum : 1 / x - sum * x / 2);
  }

  /** ∫ exp(−u²)·(1 + order·u²/x)/√(2x + u²) du over the real line, by the trapezoid rule. */
  private static double integral(int order, double x) {
    double slope = order / x;
    double sum = 0;
    for (int i = 0; i < WEIGHTS.length; i++) {
      double square = i * i * STEP * STEP;
      sum += WEIGHTS[i] * (1 + slope * square) / Math.sqrt(2 * x + square);
    }
    return sum;
  }
}
