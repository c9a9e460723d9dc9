package regimen.zoo.keyed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import regimen.likelihood.Observations;
import regimen.likelihood.Regressor;
import regimen.spec.prior.Distribution;
import regimen.spec.prior.Distributions;
import regimen.zoo.DataScale;

/**
 * The default prior of sigma2. An inverse gamma law all but forbids values far below its scale, so
 * the scale must not exceed the smallest variance that the shocks may have. Regressions on short
 * windows of rows show how small that is, whatever the regimes are.
 */
final class VariancePrior {
  private static final double SHAPE = 2.5;
  // The residual degrees of freedom of a window.
  private static final int FREEDOM = 20;
  // A scale of this many variances adds as many rows' squares to the sum, which does no harm.
  private static final double MARGIN = 4;
  // The calmest of many windows is far calmer than the rest, even within one regime.
  private static final double CALM = 0.01;
  // Below this share of its sum of squares, what is left of a column is rounding error.
  private static final double ROUNDING = 1e-12;

  private VariancePrior() {}

  static Distribution of(Structure structure, Observations data) {
    double variance = overallVariance(data);
    double[] local = windowVariances(structure, data);
    if (local.length == 0) {
      return Distributions.inverseGamma(SHAPE, variance / 2);
    }
    variance = Math.min(variance, MARGIN * StatUtils.mean(local));
    // Windows that span a change of regime spoil the mean.
    double least =
        structure.switches("sigma2") ? StatUtils.min(local) : StatUtils.percentile(local, 50);
    if (structure.count() == 1 || least > CALM * variance) {
      return Distributions.inverseGamma(SHAPE, variance / 2);
    }
    // The tail grows heavier as the scale falls, so that it still reaches the overall variance.
    double calm = MARGIN * least;
    return Distributions.inverseGamma(SHAPE / (1 + Math.log(variance / calm)), calm / 2);
  }

  /** The variance of y or, where smaller, of its changes: a persistent series has small shocks. */
  private static double overallVariance(Observations data) {
    double[] y = data.column(Observations.Y);
    double[] changes = new double[y.length - 1];
    Arrays.setAll(changes, t -> y[t + 1] - y[t]);
    return Math.min(
        Math.pow(new DataScale(data).sd(Observations.Y), 2),
        StatUtils.sumSq(changes) / changes.length);
  }

  /** The residual variance in each window that is not fitted exactly. Windows overlap by half. */
  private static double[] windowVariances(Structure structure, Observations data) {
    List<Regressor> regressors = regressors(structure);
    int first = regressors.stream().mapToInt(Regressor::lastLag).max().orElse(0);
    int[] rows = arranged(structure, data, Math.max(first, structure.unscoredRows()));
    int width = Math.min(rows.length, FREEDOM + 1 + regressors.size());
    if (width - regressors.size() <= FREEDOM / 4) {
      return new double[0];
    }
    return IntStream.iterate(0, from -> from + width <= rows.length, from -> from + width / 2)
        .mapToObj(from -> Arrays.copyOfRange(rows, from, from + width))
        .mapToDouble(window -> residualVariance(regressors, data, window))
        .filter(variance -> variance > 0)
        .toArray();
  }

  /** The model's regressors, and lags of y to stand in for its memory and ARMA terms. */
  private static List<Regressor> regressors(Structure structure) {
    int lags = structure.arma().p() + (structure.memory().isPresent() ? 1 : 0);
    return Stream.concat(
            Stream.concat(structure.level().stream(), structure.drift().stream())
                .map(Structure.Term::regressor)
                .filter(x -> !x.isConstant()),
            IntStream.rangeClosed(1, lags).mapToObj(lag -> Regressor.lag(Observations.Y, lag)))
        .distinct()
        .toList();
  }

  /** The rows in an order in which a regime's are neighbours. */
  private static int[] arranged(Structure structure, Observations data, int first) {
    IntStream rows = IntStream.range(first, data.size());
    RegimeRule rule = structure.regimes().filter(each -> !each.delays().isEmpty()).orElse(null);
    if (rule == null) {
      return rows.toArray();
    }
    Regressor variable = Regressor.lag(rule.variable().text(), rule.delays().get(0));
    return rows.boxed()
        .sorted(Comparator.comparingDouble(row -> variable.at(data, row)))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** By Gram–Schmidt, which passes over regressors that are redundant in these rows. */
  private static double residualVariance(
      List<Regressor> regressors, Observations data, int[] rows) {
    List<double[]> basis = new ArrayList<>();
    for (Regressor regressor : regressors) {
      double[] rest = residuals(regressor, data, rows, basis);
      double norm = Math.sqrt(StatUtils.sumSq(rest));
      if (norm > 0) {
        basis.add(Arrays.stream(rest).map(x -> x / norm).toArray());
      }
    }
    double[] rest = residuals(Regressor.lag(Observations.Y, 0), data, rows, basis);
    return StatUtils.sumSq(rest) / (rows.length - 1 - basis.size());
  }

  /** A column less its mean and its projection on a basis; zeros if only rounding is left. */
  private static double[] residuals(
      Regressor column, Observations data, int[] rows, List<double[]> basis) {
    double origin = column.at(data, rows[0]);
    double[] x = Arrays.stream(rows).mapToDouble(row -> column.at(data, row) - origin).toArray();
    double mean = StatUtils.mean(x);
    Arrays.setAll(x, i -> x[i] - mean);
    double before = StatUtils.sumSq(x);
    for (double[] unit : basis) {
      double slope = 0;
      for (int i = 0; i < x.length; i++) {
        slope += unit[i] * x[i];
      }
      for (int i = 0; i < x.length; i++) {
        x[i] -= slope * unit[i];
      }
    }
    return StatUtils.sumSq(x) > ROUNDING * before ? x : new double[x.length];
  }
}
