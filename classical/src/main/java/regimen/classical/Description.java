package regimen.classical;

import com.google.common.collect.ImmutableList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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

  /**
   * With so many autocorrelations, and memory estimated from ⌊n^bandwidth⌋ frequencies. A NaN is a
   * missing value: moments use the observed values, autocorrelations the observed pairs and
   * regressions the complete rows. The estimates of memory bridge each hole by a straight line.
   */
  public static Description of(double[] series, int lags, double bandwidth) {
    if (lags < 1) {
      throw new ModelException("The number of lags must be at least 1, but it is " + lags + ".");
    }
    double[] seen = GappedSeries.observed(series);
    int n = seen.length;
    boolean whole = n == series.length;
    double mean = StatUtils.mean(seen);
    double spread = Arrays.stream(seen).map(y -> Math.abs(y - mean)).max().orElseThrow();
    double[] z = Arrays.stream(series).map(y -> (y - mean) / (spread > 0 ? spread : 1)).toArray();
    double variance = moment(z, 2);
    double skewness = moment(z, 3) / Math.pow(variance, 1.5);
    double kurtosis = moment(z, 4) / (variance * variance);
    double jarqueBera = n / 6.0 * (skewness * skewness + (kurtosis - 3) * (kurtosis - 3) / 4);
    int last = Math.min(lags, z.length - 1);
    double[] correlations =
        whole
            ? SecondMoments.autocorrelations(z, last)
            : IntStream.rangeClosed(0, last)
                .mapToDouble(k -> GappedSeries.autocorrelation(z, k))
                .toArray();
    return new Description(
        mean,
        spread * Math.sqrt(variance * n / (n - 1)),
        skewness,
        kurtosis,
        StatUtils.min(seen),
        new Median().evaluate(seen),
        StatUtils.max(seen),
        Arrays.stream(correlations).skip(1).boxed().toList(),
        DickeyFuller.of(z, false),
        DickeyFuller.of(z, true),
        new ChiSquaredTest(jarqueBera, 2),
        TEST_LAGS.stream()
            .map(k -> whole ? LjungBox.of(z, k) : GappedSeries.ljungBox(z, k))
            .toList(),
        TEST_LAGS.stream().map(k -> whole ? ArchLm.of(z, k) : GappedSeries.archLm(z, k)).toList(),
        Gph.of(GappedSeries.bridged(z), bandwidth),
        LocalWhittle.of(GappedSeries.bridged(z), bandwidth));
  }

  private static double moment(double[] z, int order) {
    double[] seen = GappedSeries.observed(z);
    return Arrays.stream(seen).map(value -> Math.pow(value, order)).sum() / seen.length;
  }
}
