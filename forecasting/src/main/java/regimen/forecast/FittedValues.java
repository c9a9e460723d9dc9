package regimen.forecast;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import regimen.data.Series;
import regimen.forecast.paths.OneStepLaws;
import regimen.runs.FitResult;
import regimen.runs.RunFolder;
import regimen.runs.Settings;
import regimen.spec.ModelException;
import regimen.spec.Parallel;
import regimen.spec.State;
import regimen.zoo.SeriesModel;

/**
 * Each modelled row's one-step predictive distribution: its law given the rows before it, with
 * latent states and missing values summed out, averaged over the posterior of the parameters. The
 * parameters have seen all the rows, so this is no {@link Backtest}. Immutable.
 *
 * <pre>{@code
 * for (FittedValues.Row row : FittedValues.of(run).rows()) {
 *   System.out.println(row.date() + " " + row.residual() / row.sd());
 * }
 * }</pre>
 */
public final class FittedValues {
  private static final int MOST_DEFAULT_DRAWS = 1000;
  private static final int FEWEST_DEFAULT_DRAWS = 16;
  private static final long DEFAULT_LAWS = 10_000_000;
  // Draws are summed in this many groups, whatever the number of threads.
  private static final int GROUPS = 16;
  private static final long ODD_MULTIPLIER = 0x9E3779B97F4A7C15L;

  private final Ensemble ensemble;
  private final Series series;
  private final int draws;
  private final long seed;

  /**
   * One value beside its predictive distribution. NaN marks a missing value, and a moment that the
   * law lacks.
   *
   * @param residual the value less the mean
   * @param pit the distribution function at the value; for a count, a uniform draw within its step
   */
  public record Row(String date, double y, double mean, double sd, double residual, double pit) {}

  private FittedValues(Ensemble ensemble, Series series, int draws, long seed) {
    this.ensemble = ensemble;
    this.series = series;
    this.draws = draws;
    this.seed = seed;
  }

  public static FittedValues of(FitResult fit) {
    return of(Ensemble.of(fit), fit.series());
  }

  public static FittedValues of(RunFolder run) {
    return of(Ensemble.of(run), run.series());
  }

  /** For one unit of a panel's run. */
  public static FittedValues of(RunFolder run, String unit) {
    Ensemble draws = Ensemble.of(run, unit);
    return of(draws, run.series().unit(run.model().panel().orElseThrow().by(), unit));
  }

  /** At any parameter values, with the series that their model was bound to. */
  public static FittedValues of(Ensemble ensemble, Series series) {
    SeriesModel model = ensemble.model();
    if (model.panel().isPresent()) {
      throw new ModelException("The fitted values of a panel come one unit at a time. Name one.");
    }
    if (!model.recipe().hasRows()) {
      throw new ModelException(
          model.recipe().name() + " has no t, so no row is predicted from those before it.");
    }
    ensemble.requireBoundTo(series);
    return new FittedValues(ensemble, series, 0, 1);
  }

  /** The most draws to average over. By default from 16 to 1,000, as the filter's cost allows. */
  public FittedValues draws(int count) {
    Settings.require("draws", count, 1, Integer.MAX_VALUE);
    return new FittedValues(ensemble, series, count, seed);
  }

  /** Decides the particles of a filter, and the transforms of counts. */
  public FittedValues seed(long value) {
    return new FittedValues(ensemble, series, draws, value);
  }

  public List<String> warnings() {
    return ensemble.update() == Ensemble.Update.UNCONVERGED
        ? List.of("The fit did not converge, so these values may be wrong. See the fit's warnings.")
        : List.of();
  }

  /** Computes the rows of the modelled series. */
  public List<Row> rows() {
    return bySeries().values().iterator().next();
  }

  /**
   * Computes the rows of each observed series, the modelled one first. A series' law is also given
   * the same row of those that the model observes before it, which makes all transforms
   * independent.
   */
  public Map<String, List<Row>> bySeries() {
    OneStepLaws laws = averaged();
    List<String> names = ensemble.model().outline().observed();
    int presample = ensemble.model().outline().presample();
    UniformRandomProvider random = generator(-1);
    Map<String, List<Row>> all = new LinkedHashMap<>();
    all.put(names.get(ensemble.model().outline().primary()), List.of());
    for (int k = 0; k < names.size(); k++) {
      List<Row> rows = new ArrayList<>();
      for (int t = 0; t < series.size() - presample; t++) {
        boolean gap = laws.isGap(k, t);
        double y = gap ? Double.NaN : laws.value(k, t);
        double mean = laws.mean(k, t);
        double pit = gap ? Double.NaN : laws.transform(k, t, random.nextDouble());
        double sd = Math.sqrt(laws.variance(k, t));
        rows.add(new Row(series.label(presample + t), y, mean, sd, y - mean, pit));
      }
      all.put(names.get(k), List.copyOf(rows));
    }
    return Collections.unmodifiableMap(all);
  }

  private OneStepLaws averaged() {
    OneStepLaws total = sum(ensemble.draws(), 0, ensemble.draws().size());
    long affordable = DEFAULT_LAWS / Math.max(1, total.evaluated());
    int usual = (int) Math.max(FEWEST_DEFAULT_DRAWS, Math.min(MOST_DEFAULT_DRAWS, affordable));
    // Thinning keeps the first draw, which is done.
    List<Consumer<State>> kept = ensemble.thinned(draws > 0 ? draws : usual).draws();
    OneStepLaws[] groups = new OneStepLaws[Math.min(GROUPS, kept.size() - 1)];
    Parallel.forEach(
        Runtime.getRuntime().availableProcessors(),
        groups.length,
        g -> groups[g] = sum(kept, g + 1, GROUPS));
    for (OneStepLaws group : groups) {
      total.add(group);
    }
    return total;
  }

  private OneStepLaws sum(List<Consumer<State>> some, int first, int stride) {
    OneStepLaws laws = new OneStepLaws(ensemble.model());
    State state = ensemble.model().graph().newState();
    for (int i = first; i < some.size(); i += stride) {
      some.get(i).accept(state);
      laws.add(state, generator(i));
    }
    return laws;
  }

  private UniformRandomProvider generator(int stream) {
    return RandomSource.XO_SHI_RO_256_PP.create(seed * ODD_MULTIPLIER + stream);
  }
}
