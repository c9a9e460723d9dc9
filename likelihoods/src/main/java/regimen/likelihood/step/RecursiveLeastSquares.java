package regimen.likelihood.step;

/** Learns, row by row, a few normal values that shift a series of unit shocks by known loadings. */
final class RecursiveLeastSquares {
  private RecursiveLeastSquares() {}

  /** A row's expected shift, given the estimate kept in an array from {@code at}. */
  static double expected(double[][] loadings, double[] estimate, int at, int t) {
    double sum = 0;
    for (int i = 0; i < loadings.length; i++) {
      sum += loadings[i][t] * estimate[at + i];
    }
    return sum;
  }

  /**
   * From row {@code first} on, fills in how far an innovation moves each estimate, and its
   * variance. The values' covariance is updated in place.
   */
  static void gains(
      double[][] loadings, double[][] covariance, int first, double[][] gains, double[] variances) {
    double[] product = new double[covariance.length];
    for (int t = first; t < variances.length; t++) {
      for (int i = 0; i < product.length; i++) {
        product[i] = expected(loadings, covariance[i], 0, t);
      }
      variances[t] = 1 + expected(loadings, product, 0, t);
      for (int i = 0; i < product.length; i++) {
        gains[i][t] = product[i] / variances[t];
        for (int j = 0; j < product.length; j++) {
          covariance[i][j] -= gains[i][t] * product[j];
        }
      }
    }
  }
}
