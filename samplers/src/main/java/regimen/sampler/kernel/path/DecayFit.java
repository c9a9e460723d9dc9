package regimen.sampler.kernel.path;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A few geometric decays Σ w·λ^(k−1) in place of the weights of a filter. The rates are fixed, and
 * the sizes are the least-squares fit of the filter's response to a step.
 *
 * @param rates the first is zero
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record DecayFit(int lags, double[] rates, int[] points, DMatrixRMaj projection) {
  static final int TERMS = 5;
  // Hardly a regime lasts longer, and the response changes little beyond it.
  private static final int FARTHEST = 2000;
  private static final int POINTS = 40;

  static DecayFit of(int lags) {
    double[] rates = new double[TERMS];
    int span = Math.max(8, Math.min(lags, FARTHEST));
    Arrays.setAll(
        rates, m -> m == 0 ? 0 : Math.exp(-0.6 * Math.pow(0.25 * span, (1.0 - m) / (TERMS - 2))));
    int[] points =
        IntStream.rangeClosed(0, POINTS)
            .map(i -> (int) Math.round(Math.pow(Math.min(3 * span, FARTHEST), (double) i / POINTS)))
            .toArray();
    double[][] responses = new double[points.length][TERMS];
    for (int i = 0; i < points.length; i++) {
      int k = points[i];
      Arrays.setAll(responses[i], m -> (1 - Math.pow(rates[m], k)) / (1 - rates[m]));
    }
    DMatrixRMaj projection = new DMatrixRMaj(TERMS, points.length);
    CommonOps_DDRM.pinv(new DMatrixRMaj(responses), projection);
    return new DecayFit(lags, rates, points, projection);
  }

  /** Fills in the sizes for weights by lag, from lag 0. */
  void fit(double[] weights, double[] sizes) {
    Arrays.fill(sizes, 0);
    double response = 0;
    for (int i = 0, k = 1; i < points.length; i++) {
      for (; k <= Math.min(points[i], lags); k++) {
        response += weights[k];
      }
      for (int m = 0; m < TERMS; m++) {
        sizes[m] += projection.get(m, i) * response;
      }
    }
  }
}
