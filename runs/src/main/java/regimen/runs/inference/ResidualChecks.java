package regimen.runs.inference;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import regimen.data.stats.ArchLm;
import regimen.data.stats.ChiSquaredTest;
import regimen.data.stats.LjungBox;
import regimen.diagnostics.ThinnedDraws;
import regimen.sampler.Posterior;
import regimen.spec.Internal;
import regimen.spec.State;
import regimen.spec.prior.Distribution;
import regimen.spec.series.Filter;
import regimen.spec.series.RowLaw;
import regimen.spec.series.Rows;
import regimen.zoo.SeriesModel;

/**
 * Tests of the one-step probability integral transforms (PIT), at each of some draws with its own
 * regimes. If the model is right, the transforms at a posterior draw are independent and uniform
 * (Johnson 2007), so no test needs a correction for the fitted parameters or the latent path. The
 * transform of a discrete value is drawn uniformly within its step.
 *
 * @param ljungBox for autocorrelation in the transforms' normal scores
 * @param arch Engle's test on the same scores
 * @param pit Neyman's smooth test of uniformity, on four Legendre polynomials
 * @param pitHistogram the share of the transforms in each tenth of the unit interval
 */
public record ResidualChecks(
    int draws, Check ljungBox, Check arch, Check pit, List<Double> pitHistogram) {
  private static final int MOST_DRAWS = 100;
  private static final int LEAST_DRAWS = 8;
  private static final int MOST_CELLS = 500_000;
  private static final int LJUNG_BOX_LAGS = 20;
  private static final int ARCH_LAGS = 5;
  private static final int BINS = 10;
  private static final double LEVEL = 0.05;
  // Beyond this a transform rounds to 1, and its normal score would be infinite.
  private static final double EDGE = 1e-15;

  /**
   * One chi-squared test over the draws; NaN if the series is too short for it.
   *
   * @param shareRejected the share of the draws with a p-value below 0.05
   */
  public record Check(
      int degreesOfFreedom, double medianStatistic, double medianP, double shareRejected) {
    private static Check of(Stream<ChiSquaredTest> each) {
      List<ChiSquaredTest> tests =
          each.sorted(Comparator.comparingDouble(ChiSquaredTest::statistic)).toList();
      ChiSquaredTest median = tests.get(tests.size() / 2);
      double rejected =
          (double) tests.stream().filter(test -> test.pValue() < LEVEL).count() / tests.size();
      return new Check(
          median.degreesOfFreedom(),
          median.statistic(),
          median.pValue(),
          Double.isNaN(median.statistic()) ? Double.NaN : rejected);
    }
  }

  /** The checks of each observed series, by its name. */
  static Map<String, ResidualChecks> of(SeriesModel model, Posterior posterior) {
    int affordable = MOST_CELLS / model.rows();
    ThinnedDraws draws =
        ThinnedDraws.whole(posterior, Math.max(LEAST_DRAWS, Math.min(MOST_DRAWS, affordable)));
    State state = model.graph().newState();
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(0L);
    List<double[][]> transforms = new ArrayList<>();
    for (int draw = 0; draw < draws.size(); draw++) {
      draws.load(draw, state);
      transforms.add(transforms(model, state, random));
    }
    Map<String, ResidualChecks> checks = new LinkedHashMap<>();
    if (!model.recipe().hasRows()) {
      // Its one row holds every observation, each given those before it.
      checks.put(
          model.outline().observed().get(model.outline().primary()),
          of(transforms.stream().map(Doubles::concat).toList()));
      return checks;
    }
    for (String name : model.outline().observed()) {
      int series = checks.size();
      checks.put(name, of(transforms.stream().map(each -> each[series]).toList()));
    }
    return checks;
  }

  private static ResidualChecks of(List<double[]> transforms) {
    int rows = transforms.get(0).length;
    double[] histogram = new double[BINS];
    transforms.stream()
        .flatMapToDouble(Arrays::stream)
        .forEach(u -> histogram[(int) (u * BINS)] += 1.0 / rows / transforms.size());
    DoubleUnaryOperator probit = u -> Math.sqrt(2) * Erf.erfInv(2 * u - 1);
    List<double[]> scores =
        transforms.stream().map(each -> Arrays.stream(each).map(probit).toArray()).toList();
    int lags = Math.max(1, Math.min(LJUNG_BOX_LAGS, rows / 5));
    return new ResidualChecks(
        transforms.size(),
        Check.of(scores.stream().map(each -> LjungBox.of(each, lags))),
        Check.of(scores.stream().map(each -> ArchLm.of(each, Math.min(lags, ARCH_LAGS)))),
        Check.of(transforms.stream().map(ResidualChecks::smoothTest)),
        Arrays.stream(histogram).boxed().toList());
  }

  /** Each modelled row's predictive distribution function, at its value of the modelled series. */
  public static double[] transforms(SeriesModel model, State state) {
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(0L);
    double[][] all = transforms(model, state, random);
    return model.recipe().hasRows() ? all[model.outline().primary()] : Doubles.concat(all);
  }

  /** The transforms as [series][modelled row]. */
  @Internal
  public static double[][] transforms(
      SeriesModel model, State state, UniformRandomProvider random) {
    Rows table = model.table(state);
    int presample = model.outline().presample();
    Filter filter = model.dynamics().startGiven(state, table.size());
    double[][] transforms = new double[model.outline().observed().size()][table.size() - presample];
    for (int t = 0; t < table.size(); t++) {
      double[] row = table.row(t);
      if (t >= presample) {
        RowLaw joint = filter.next(row);
        for (int k = 0; k < transforms.length; k++) {
          Distribution law = joint.of(k, row);
          double step = law.isDiscrete() ? Math.exp(law.logDensity(row[k])) : 0;
          double u = law.cdf(row[k]) - step * random.nextDouble();
          transforms[k][t - presample] = Math.max(EDGE, Math.min(1 - EDGE, u));
        }
      }
      filter.advance(row);
    }
    return transforms;
  }

  /** The four polynomials look for a wrong mean, spread, skew and tails. */
  static ChiSquaredTest smoothTest(double[] transforms) {
    double[] sums = new double[4];
    for (double u : transforms) {
      double x = 2 * u - 1;
      double before = 1;
      double legendre = x;
      for (int k = 1; k <= sums.length; k++) {
        sums[k - 1] += Math.sqrt(2 * k + 1) * legendre;
        double next = ((2 * k + 1) * x * legendre - k * before) / (k + 1);
        before = legendre;
        legendre = next;
      }
    }
    return new ChiSquaredTest(
        Arrays.stream(sums).map(sum -> sum * sum).sum() / transforms.length, sums.length);
  }
}
