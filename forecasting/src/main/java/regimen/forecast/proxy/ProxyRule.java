package regimen.forecast.proxy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import regimen.data.Series;
import regimen.data.Transform;
import regimen.data.Units;
import regimen.forecast.paths.SimulatedPaths;
import regimen.likelihood.Observations;
import regimen.runs.Fit;
import regimen.runs.ModelledColumn;
import regimen.spec.ModelException;
import regimen.spec.prior.Distribution;
import regimen.zoo.DefinedColumn;
import regimen.zoo.SeriesModel;

/**
 * How a model forecasts a variance proxy, in the file's units: by the predictive mean of a series
 * of that column with its transform undone, or else by the predictive variance of returns.
 *
 * <p>Each step averages, over the paths, the expectation under that step's law, so the last shock
 * adds no simulation error.
 *
 * @param series the place of the series that is used, among the model's observed ones
 * @param ofReturns whether that series holds returns, and not the proxy's column
 */
public record ProxyRule(int series, ModelledColumn column, boolean ofReturns) {
  /** The quantile at which a tail is cut if its mean may be infinite. */
  public static final double CUT = 0.999;

  // Returns stay far below this autocorrelation, and measures of volatility above it.
  private static final double MOST_AUTOCORRELATION = 0.4;
  private static final double ROUNDING = 1e-9;

  /**
   * A forecast of the proxy at one step.
   *
   * @param cut whether values beyond the {@link #CUT} quantile were set to it
   */
  public record Step(double mean, boolean cut) {}

  /**
   * The rule of a model that is bound to a window. Its y comes before its other series.
   *
   * @throws ModelException if it observes neither the proxy's column nor returns
   */
  public static ProxyRule of(SeriesModel model, Series window, String proxy) {
    List<String> names = model.outline().observed();
    int primary = model.outline().primary();
    int[] order =
        IntStream.concat(IntStream.of(primary), IntStream.range(0, names.size()))
            .distinct()
            .toArray();
    for (int k : order) {
      ModelledColumn column = columnOf(model, window, names.get(k));
      if (column.isFrom(proxy) && column.isOneToOne()) {
        return new ProxyRule(k, column, false);
      }
    }
    for (int k : order) {
      ModelledColumn column = columnOf(model, window, names.get(k));
      double[] values = Fit.observations(window).column(names.get(k));
      if (!column.isFrom(proxy) && holdsReturns(column, values)) {
        return new ProxyRule(k, column, true);
      }
    }
    throw new ModelException(
        ("%s models %s, which is neither a one-to-one transform of %s nor a series of returns, so"
             + " it gives no forecast of %3$s. Pass --column %3$s with a --transform, or give the"
             + " model its own series, as in --set %1$s:series.column=%3$s.")
            .formatted(model.recipe().name(), ModelledColumn.of(window), proxy));
  }

  private static ModelledColumn columnOf(SeriesModel model, Series window, String name) {
    if (name.equals(Observations.Y)) {
      return ModelledColumn.of(window);
    }
    for (DefinedColumn defined : model.recipe().definedColumns()) {
      if (defined.name().equals(name)) {
        return new ModelledColumn(
            defined.from(), defined.scale(), Transform.named(defined.transform()));
      }
    }
    return ModelledColumn.asRead(name);
  }

  /** A file does not say which of its columns are returns, so a plain one must look like them. */
  private static boolean holdsReturns(ModelledColumn column, double[] values) {
    if (column.transform() != Transform.NONE) {
      return column.transform().differences();
    }
    double mean = StatUtils.mean(values);
    double variance = StatUtils.populationVariance(values, mean);
    double covariance =
        IntStream.range(1, values.length)
                .mapToDouble(t -> (values[t] - mean) * (values[t - 1] - mean))
                .sum()
            / values.length;
    double most = Math.max(MOST_AUTOCORRELATION, 3 / Math.sqrt(values.length));
    return StatUtils.min(values) < 0 && mean * mean < variance && covariance < most * variance;
  }

  /** What stands for the proxy, in words. */
  public String words() {
    if (ofReturns) {
      String moment = column.isOneToOne() ? "variance of " : "mean square of the returns in ";
      return moment + column + (factor() == 1 ? "" : ", scale undone");
    }
    return "mean of "
        + column.name()
        + (column.matches(ModelledColumn.asRead(column.name())) ? "" : ", from " + column);
  }

  /** A return's scale; a ratio of two rows has none. */
  private double factor() {
    boolean scaled = column.transform() == Transform.NONE || column.transform() == Transform.DIFF;
    return scaled ? column.scale() : 1;
  }

  /**
   * The forecast at each step.
   *
   * @param last the proxy's value at the origin, which a difference starts from
   */
  public Step[] along(SimulatedPaths paths, double last) {
    Units units = new Units(column.scale(), column.transform(), last);
    double[] levels = new double[paths.size()];
    Arrays.fill(levels, last);
    Step[] steps = new Step[paths.horizon()];
    for (int s = 0; s < steps.length; s++) {
      Distribution[] laws = paths.laws()[series][s];
      double[] values = paths.values()[series][s];
      steps[s] = ofReturns ? variance(laws) : mean(laws, values, units, levels);
      if (!ofReturns && column.transform().differences()) {
        Arrays.setAll(levels, p -> units.original(levels[p], values[p]));
      }
    }
    return steps;
  }

  private Step variance(Distribution[] laws) {
    double[] means = Arrays.stream(laws).mapToDouble(Distribution::mean).toArray();
    if (column.transform() == Transform.SQUARED_RETURN) {
      return average(means, false);
    }
    double centre =
        column.isOneToOne() ? Arrays.stream(means).filter(Double::isFinite).sum() / laws.length : 0;
    double[] squares = new double[laws.length];
    double unit = factor() * factor();
    Arrays.setAll(
        squares, p -> (laws[p].variance() + (means[p] - centre) * (means[p] - centre)) / unit);
    return average(squares, false);
  }

  private Step mean(Distribution[] laws, double[] values, Units units, double[] levels) {
    double[] terms = new double[laws.length];
    boolean heavy = false;
    for (int p = 0; p < terms.length; p++) {
      double equivalent = equivalent(laws[p]);
      heavy |= Double.isNaN(equivalent);
      terms[p] = units.original(levels[p], Double.isNaN(equivalent) ? values[p] : equivalent);
    }
    return average(terms, heavy);
  }

  /**
   * The modelled value whose original is the law's mean original. NaN if that has no closed form,
   * and so may be infinite, as is the mean of the exponential of Student's t.
   */
  private double equivalent(Distribution law) {
    double mean = law.mean();
    return switch (column.transform()) {
      case SQRT -> Math.sqrt(mean * mean + law.variance());
      case LOG, LOG_RETURN -> isNormal(law) ? mean + law.variance() / 2 : Double.NaN;
      case LOG_SQRT -> isNormal(law) ? mean + law.variance() : Double.NaN;
      case NONE, DIFF, ABS_RETURN, SQUARED_RETURN -> mean;
    };
  }

  /** A law says no more of its family than its density does. */
  private static boolean isNormal(Distribution law) {
    double peak = -0.5 * Math.log(2 * Math.PI * law.variance());
    return Double.isFinite(peak) && Math.abs(law.logDensity(law.mean()) - peak) < ROUNDING;
  }

  /** The mean of the paths' terms, which are cut if they are heavy or some path has exploded. */
  private static Step average(double[] terms, boolean heavy) {
    double mean = StatUtils.sum(terms) / terms.length;
    if (!heavy && Double.isFinite(mean)) {
      return new Step(mean, false);
    }
    Arrays.sort(terms);
    int cap = Math.min(terms.length - 2, (int) Math.ceil(CUT * terms.length) - 1);
    Arrays.fill(terms, cap, terms.length, terms[cap]);
    return new Step(StatUtils.sum(terms) / terms.length, true);
  }
}
