package regimen.classical;

import com.google.common.collect.ImmutableList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import regimen.data.stats.ArchLm;
import regimen.data.stats.ChiSquaredTest;
import regimen.data.stats.LjungBox;
import regimen.data.stats.SecondMoments;
import regimen.spec.ModelException;

/**
 * A first look at a series: its moments, autocorrelations, classical tests and memory.
 *
 * @param sd with the divisor n − 1
 * @param skewness m₃/m₂^1.5, from moments with the divisor n
 * @param kurtosis m₄/m₂², which is 3 for a normal law
 * @param autocorrelations at lags 1, 2 and so on, as far as asked and as the series allows
 * @param ljungBox at each of the test lags
 * @param archLm of the series less its mean, at each of the test lags
 */
public record Description(
    double mean,
    double sd,
    double skewness,
    double kurtosis,
    double min,
    double median,
    double max,
    List<Double> autocorrelations,
    DickeyFuller adf,
    DickeyFuller adfWithTrend,
    ChiSquaredTest jarqueBera,
    List<ChiSquaredTest> ljungBox,
    List<ChiSquaredTest> archLm,
    Gph gph,
    LocalWhittle localWhittle) {

  /** The lags of the Ljung–Box and ARCH-LM tests, as in Pypko (2015). */
  public static final ImmutableList<Integer> TEST_LAGS = ImmutableList.of(5, 10, 15);

  /** The number of autocorrelations unless another is asked for. */
  public static final int LAGS = 100;

  public static Description of(double[] series) {
    return of(series, LAGS, Gph.BANDWIDTH);
  }

  /** With so many autocorrelations, and memory estimated from ⌊n^bandwidth⌋ frequencies. */
  public static Description of(double[] series, int lags, double bandwidth) {
    if (lags < 1) {
      throw new ModelException("The number of lags must be at least 1, but it is " + lags + ".");
    }
    int n = series.length;
    double mean = StatUtils.mean(series);
    double spread = Arrays.stream(series).map(y -> Math.abs(y - mean)).max().orElseThrow();
    double[] z = Arrays.stream(series).map(y -> spread > 0 ? (y - mean) / spread : 0).toArray();
    double variance = moment(z, 2);
    double skewness = moment(z, 3) / Math.pow(variance, 1.5);
    double kurtosis = moment(z, 4) / (variance * variance);
    double jarqueBera = n / 6.0 * (skewness * skewness + (kurtosis - 3) * (kurtosis - 3) / 4);
    double[] correlations = SecondMoments.autocorrelations(z, Math.min(lags, n - 1));
    return new Description(
        mean,
        spread * Math.sqrt(variance * n / (n - 1)),
        skewness,
        kurtosis,
        StatUtils.min(series),
        new Median().evaluate(series),
        StatUtils.max(series),
        Arrays.stream(correlations).skip(1).boxed().toList(),
        DickeyFuller.of(z, false),
        DickeyFuller.of(z, true),
        new ChiSquaredTest(jarqueBera, 2),
        TEST_LAGS.stream().map(k -> LjungBox.of(z, k)).toList(),
        TEST_LAGS.stream().map(k -> ArchLm.of(z, k)).toList(),
        Gph.of(z, bandwidth),
        LocalWhittle.of(z, bandwidth));
  }

  private static double moment(double[] z, int order) {
    return Arrays.stream(z).map(value -> Math.pow(value, order)).sum() / z.length;
  }
}
