package regimen.forecast;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import regimen.data.Series;
import regimen.data.Transform;
import regimen.data.Units;
import regimen.forecast.paths.LawTails;
import regimen.forecast.paths.SimulatedPaths;
import regimen.forecast.paths.StepMixture;
import regimen.forecast.score.PosteriorErrors;
import regimen.spec.Internal;
import regimen.spec.ModelException;
import regimen.spec.prior.Distribution;
import regimen.spec.series.MixtureLaw;

/** The predictive distribution from one origin. Steps count from 1. Not thread-safe. */
public final class Forecast {
  private final SimulatedPaths paths;
  private final double[][] values;
  private final Distribution[][] laws;
  private final Units units;
  private final String origin;
  private final List<String> warnings;
  private final Map<Quantity, double[][]> samples = new EnumMap<>(Quantity.class);
  private final Supplier<LawTails> firstStep;

  /**
   * Paths that follow the last row of {@code known}.
   *
   * @param next the law of the first step, where the paths' laws only approximate it
   */
  @Internal
  public Forecast(
      SimulatedPaths paths, Optional<Distribution> next, Series known, List<String> warnings) {
    this(
        paths,
        next,
        paths.outline().primary(),
        known.units().after(known.values(), known.size()),
        known.label(known.size() - 1),
        warnings);
  }

  private Forecast(
      SimulatedPaths paths,
      Optional<Distribution> next,
      int series,
      Units units,
      String origin,
      List<String> warnings) {
    this.paths = paths;
    this.units = units;
    this.origin = origin;
    this.warnings = List.copyOf(warnings);
    values = paths.values()[series];
    laws = paths.laws()[series];
    samples.put(Quantity.VALUE, values);
    firstStep =
        Suppliers.memoize(
            () -> LawTails.of(next.orElseGet(() -> StepMixture.of(laws[0])), values[0]));
  }

  /** The forecasts of the model's observed series other than y, by name, along the same paths. */
  public Map<String, Forecast> others() {
    Map<String, Forecast> others = new LinkedHashMap<>();
    List<String> names = paths.outline().observed();
    for (int k = 0; k < names.size(); k++) {
      if (k != paths.outline().primary()) {
        others.put(
            names.get(k),
            new Forecast(paths, Optional.empty(), k, Units.AS_READ, origin, List.of()));
      }
    }
    return others;
  }

  /** The label of the last row that the forecast knows. */
  public String origin() {
    return origin;
  }

  public int horizon() {
    return paths.horizon();
  }

  /** The number of simulated paths. */
  public int paths() {
    return paths.size();
  }

  /** What can be forecast: the original units only where they differ and can be recovered. */
  public List<Quantity> quantities() {
    return Quantity.of(units);
  }

  public List<String> warnings() {
    return warnings;
  }

  /** The distribution of the modelled value. */
  public Predictive at(int step) {
    return at(step, Quantity.VALUE);
  }

  /** The distribution of a quantity. Original units come from transforming each path. */
  public Predictive at(int step, Quantity quantity) {
    int s = index(step);
    double[] sample = sample(quantity)[s];
    boolean discrete = laws[0][0].isDiscrete();
    if (quantity.isOriginal()) {
      return new Predictive(
          sample, null, discrete, s == 0 ? Suppliers.memoize(this::firstOriginal) : null);
    }
    MixtureLaw mixture =
        quantity.isSum() && s > 0
            ? StepMixture.of(laws[s], sample(quantity)[s - 1])
            : StepMixture.of(laws[s]);
    return new Predictive(sample, mixture, discrete, s == 0 ? firstStep : null);
  }

  /** A quantity at one step along each path. The paths are equally likely. */
  public double[] simulated(int step, Quantity quantity) {
    return sample(quantity)[index(step)].clone();
  }

  private double[][] sample(Quantity quantity) {
    if (!quantities().contains(quantity)) {
      throw new ModelException("This series has no original units to go back to.");
    }
    return samples.computeIfAbsent(quantity, this::transformed);
  }

  private LawTails firstOriginal() {
    LawTails value = firstStep.get();
    return (units.transform() == Transform.SQRT ? value.absolute() : value)
        .through(y -> units.original(units.before(), y));
  }

  /** Each regime's probability, in the order of their numbers. */
  public List<Double> regimeProbability(int step) {
    int[] counts = paths.regimes()[index(step)];
    double whole = Arrays.stream(counts).sum();
    return Arrays.stream(counts).mapToObj(count -> count / whole).toList();
  }

  /** The log predictive density of the modelled value. */
  public double logDensity(int step, double y) {
    return StepMixture.of(laws[index(step)]).logDensity(y);
  }

  /**
   * The log density of the quantity when the modelled value at that step is y; NaN for one that
   * adds up several steps, whose tails the paths do not resolve.
   */
  @Internal
  public double logDensity(int step, double y, Quantity quantity) {
    if (quantity == Quantity.VALUE) {
      return logDensity(step, y);
    }
    if (quantity.isSum() || (units.transform().differences() && step > 1)) {
      return Double.NaN;
    }
    double density = logDensity(step, y);
    if (units.transform() == Transform.SQRT) {
      double mirror = logDensity(step, -y);
      density = Math.max(density, mirror) + Math.log1p(Math.exp(-Math.abs(density - mirror)));
    }
    return laws[0][0].isDiscrete() ? density : density - Math.log(units.slope(units.before(), y));
  }

  /** The quantity at each step, if the modelled values turn out like this. */
  @Internal
  public double[] outcome(double[] actual, Quantity quantity) {
    return quantity.along(actual, units);
  }

  /** The errors of each draw's forecast without shocks, over as many steps as there are values. */
  @Internal
  public PosteriorErrors errors(double[] actual) {
    return PosteriorErrors.of(paths.skeletons(), actual);
  }

  private double[][] transformed(Quantity quantity) {
    double[][] table = new double[horizon()][paths.size()];
    double[] path = new double[horizon()];
    for (int p = 0; p < paths.size(); p++) {
      for (int s = 0; s < path.length; s++) {
        path[s] = values[s][p];
      }
      double[] along = quantity.along(path, units);
      for (int s = 0; s < path.length; s++) {
        table[s][p] = along[s];
      }
    }
    return table;
  }

  private int index(int step) {
    if (step < 1 || step > horizon()) {
      throw new ModelException("The step must be from 1 to " + horizon() + ", not " + step + ".");
    }
    return step - 1;
  }
}
