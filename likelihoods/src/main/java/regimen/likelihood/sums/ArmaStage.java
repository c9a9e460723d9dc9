package regimen.likelihood.sums;

import regimen.likelihood.Equation;
import regimen.likelihood.Parameter;
import regimen.likelihood.memory.FractionalFilter;
import regimen.spec.State;

/** Takes u to e in place, from zeros: e_t = u_t − Σ φ_i·u_(t−i) − Σ θ_i·e_(t−i). */
final class ArmaStage {
  private final int start;
  private final double[][] phi;
  private final double[][] theta;

  ArmaStage(Equation equation, State state) {
    start = equation.start();
    phi = Parameter.table(equation.ar(), state, equation.regimes().count());
    theta = Parameter.table(equation.ma(), state, equation.regimes().count());
  }

  /** Filters several series. First-order recursions run together, which hides their latency. */
  void apply(double[][] columns, byte[] path) {
    int last = columns.length - 1;
    for (int c = 0; c <= last; ) {
      if (!isFirstOrder()) {
        apply(columns[c++], path);
      } else if (c + 2 <= last) {
        firstOrder(
            columns[c], columns[c + 1], columns[c + 2], columns[Math.min(c + 3, last)], path);
        c += 4;
      } else {
        firstOrder(columns[c], columns[last], path);
        c += 2;
      }
    }
  }

  void apply(double[] series, byte[] path) {
    int p = phi[0].length;
    int q = theta[0].length;
    if (isFirstOrder()) {
      firstOrder(series, series, path);
      return;
    }
    for (int t = series.length - 1; p > 0 && t > start; t--) {
      series[t] -= lagged(phi[path[t]], series, t);
    }
    for (int t = start; q > 0 && t < series.length; t++) {
      series[t] += FractionalFilter.TINY - lagged(theta[path[t]], series, t);
    }
  }

  private double lagged(double[] coefficients, double[] series, int t) {
    double sum = 0;
    for (int i = Math.min(coefficients.length, t - start); i > 0; i--) {
      sum += coefficients[i - 1] * series[t - i];
    }
    return sum;
  }

  private boolean isFirstOrder() {
    return Math.max(phi[0].length, theta[0].length) == 1;
  }

  /** The two series may be the same one. */
  private void firstOrder(double[] first, double[] second, byte[] path) {
    double[] ar = firstOf(phi);
    double[] ma = firstOf(theta);
    double u1 = 0;
    double e1 = 0;
    double u2 = 0;
    double e2 = 0;
    for (int t = start; t < first.length; t++) {
      double a = ar[path[t]];
      double m = ma[path[t]];
      double next1 = first[t];
      double next2 = second[t];
      e1 = (next1 - a * u1 + FractionalFilter.TINY) - m * e1;
      e2 = (next2 - a * u2 + FractionalFilter.TINY) - m * e2;
      u1 = next1;
      u2 = next2;
      first[t] = e1;
      second[t] = e2;
    }
  }

  /** The last two series may be the same one. */
  private void firstOrder(
      double[] first, double[] second, double[] third, double[] fourth, byte[] path) {
    double[] ar = firstOf(phi);
    double[] ma = firstOf(theta);
    double u1 = 0;
    double u2 = 0;
    double u3 = 0;
    double u4 = 0;
    double e1 = 0;
    double e2 = 0;
    double e3 = 0;
    double e4 = 0;
    for (int t = start; t < first.length; t++) {
      double a = ar[path[t]];
      double m = ma[path[t]];
      double next1 = first[t];
      double next2 = second[t];
      double next3 = third[t];
      double next4 = fourth[t];
      e1 = (next1 - a * u1 + FractionalFilter.TINY) - m * e1;
      e2 = (next2 - a * u2 + FractionalFilter.TINY) - m * e2;
      e3 = (next3 - a * u3 + FractionalFilter.TINY) - m * e3;
      e4 = (next4 - a * u4 + FractionalFilter.TINY) - m * e4;
      u1 = next1;
      u2 = next2;
      u3 = next3;
      u4 = next4;
      first[t] = e1;
      second[t] = e2;
      third[t] = e3;
      fourth[t] = e4;
    }
  }

  private static double[] firstOf(double[][] table) {
    double[] first = new double[table.length];
    for (int j = 0; j < table.length && table[j].length > 0; j++) {
      first[j] = table[j][0];
    }
    return first;
  }
}
