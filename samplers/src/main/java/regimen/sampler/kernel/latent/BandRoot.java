package regimen.sampler.kernel.latent;

/** The Cholesky factor of a band matrix (Rue 2001). EJML has no band storage. */
final class BandRoot implements PrecisionRoot {
  private final int size;
  // Entry [k][i] lies in row i of the lower triangle, k places left of the diagonal.
  final double[][] bands;

  BandRoot(int size, int width) {
    this.size = size;
    bands = new double[width + 1][size];
  }

  /** Replaces the matrix in {@link #bands} by U′. */
  void factor() {
    double[] diagonal = bands[0];
    for (int i = 0; i < size; i++) {
      int width = Math.min(i, bands.length - 1);
      double pivot = diagonal[i];
      for (int k = width; k > 0; k--) {
        double sum = bands[k][i];
        for (int j = k + 1; j <= width; j++) {
          sum -= bands[j][i] * bands[j - k][i - k];
        }
        sum = Double.isFinite(sum) ? sum / diagonal[i - k] : 0;
        bands[k][i] = sum;
        pivot -= sum * sum;
      }
      diagonal[i] = Math.sqrt(PrecisionRoot.repaired(pivot, diagonal[i]));
    }
  }

  @Override
  public void multiply(double[] v) {
    for (int i = 0; i < size; i++) {
      v[i] = bands[0][i] * v[i] + later(v, i);
    }
  }

  @Override
  public void solve(double[] v) {
    for (int i = size - 1; i >= 0; i--) {
      v[i] = (v[i] - later(v, i)) / bands[0][i];
    }
  }

  private double later(double[] v, int i) {
    double sum = 0;
    for (int k = 1; k < bands.length && i + k < size; k++) {
      sum += bands[k][i + k] * v[i + k];
    }
    return sum;
  }

  @Override
  public void solveTransposed(double[] v) {
    for (int i = 0; i < size; i++) {
      double sum = v[i];
      for (int k = 1; k < bands.length && k <= i; k++) {
        sum -= bands[k][i] * v[i - k];
      }
      v[i] = sum / bands[0][i];
    }
  }

  @Override
  public double logDeterminant() {
    return PrecisionRoot.sumOfLogs(bands[0]);
  }
}
