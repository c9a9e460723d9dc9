package regimen.sampler.kernel.latent;

/** A triangular U whose U′·U is a precision matrix. Each product is in place, in linear time. */
interface PrecisionRoot {
  /** Replaces v by U·v. */
  void multiply(double[] v);

  /** Replaces v by U⁻¹·v. */
  void solve(double[] v);

  /** Replaces v by U′⁻¹·v. */
  void solveTransposed(double[] v);

  double logDeterminant();

  /**
   * A pivot of the factorisation. Where the density is not concave it is replaced by a positive
   * one, since any triangular map serves.
   */
  static double repaired(double pivot, double diagonal) {
    double size = Math.abs(diagonal);
    return pivot > 1e-13 * size && Double.isFinite(pivot)
        ? pivot
        : size > 0 && Double.isFinite(size) ? size : 1;
  }

  /** Takes one log for many positive numbers. */
  static double sumOfLogs(double[] values) {
    double sum = 0;
    double product = 1;
    for (double value : values) {
      product *= value;
      if (product < 1e-100 || product > 1e100) {
        sum += Math.log(product);
        product = 1;
      }
    }
    return sum + Math.log(product);
  }

  /** Commons Math's takes as long as a gradient. */
  static double sumOfSquares(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value * value;
    }
    return sum;
  }
}
