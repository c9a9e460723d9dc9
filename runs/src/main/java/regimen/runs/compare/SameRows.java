package regimen.runs.compare;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import regimen.data.Series;
import regimen.likelihood.Observations;
import regimen.runs.Fit;
import regimen.runs.FittedModel;
import regimen.runs.ModelData;
import regimen.runs.ModelledColumn;
import regimen.spec.Internal;
import regimen.spec.ModelException;
import regimen.spec.series.Rows;
import regimen.zoo.Recipe;
import regimen.zoo.SeriesModel;

/** Makes sure that scores are comparable: that every model gives a density to the same values. */
@Internal
public final class SameRows {
  private static final double ROUNDING = 1e-9;

  private SameRows() {}

  /**
   * The longest presample among the models. One that the data do not suit is passed over, and fails
   * when it is fitted.
   *
   * @param whole whether the models are judged on all that they observe, which must then be the
   *     same
   */
  public static int presample(List<Candidate> models, Series series, boolean whole) {
    Map<String, List<String>> observed = new LinkedHashMap<>();
    int longest = 0;
    for (Candidate model : models) {
      Recipe recipe = model.recipe();
      try {
        Observations data = Fit.observations(ModelData.seriesOf(recipe, series));
        longest = Math.max(longest, recipe.presample(data));
        observed.put(
            model.name(),
            recipe.isWritten() ? recipe.on(data).outline().observed() : recipe.observed());
      } catch (ModelException expected) {
        // Its fit will give the reason.
      }
    }
    if (whole) {
      requireSameSeries(observed);
    }
    return longest;
  }

  /** Refuses models of different series, where their scores would be ranked as they stand. */
  public static void requireSameColumn(List<Candidate> models, Series series) {
    for (Candidate model : models) {
      ModelledColumn first = ModelledColumn.of(series, models.get(0).recipe());
      ModelledColumn own = ModelledColumn.of(series, model.recipe());
      if (!own.matches(first)) {
        throw new ModelException(
            "%s models %s, but %s models %s, so their criteria score different data."
                    .formatted(models.get(0).name(), first, model.name(), own)
                + " Give each series its own entry under data. 'regimen compare' ranks transforms"
                + " of one column.");
      }
    }
  }

  /**
   * The models with one presample, each under a name of its own. A repeat of an earlier model would
   * count twice in the probabilities, so it is left out with a warning.
   */
  static List<Candidate> aligned(List<Candidate> models, int presample, Consumer<String> warn) {
    requireSome(models.size());
    Map<String, String> byText = new HashMap<>();
    Set<String> names = new HashSet<>();
    List<Candidate> aligned = new ArrayList<>();
    for (Candidate model : models) {
      Recipe recipe = model.recipe().set("presample=" + presample);
      String twin = byText.putIfAbsent(recipe.toYaml(), model.name());
      if (twin != null) {
        warn.accept(
            model.name() + " is the same model as " + twin + ", so it is fitted only once.");
        continue;
      }
      String name = model.name();
      for (int copy = 2; !names.add(name); copy++) {
        name = model.name() + " #" + copy;
      }
      aligned.add(new Candidate(name, recipe));
    }
    return aligned;
  }

  /** The rows that all the fits model. */
  static Series of(Map<String, FittedModel> fits) {
    requireSome(fits.size());
    requireSameSeries(Maps.transformValues(fits, fit -> fit.model().outline().observed()));
    Map.Entry<String, FittedModel> first = fits.entrySet().iterator().next();
    boolean converted = CommonScale.differ(fits);
    fits.forEach(
        (name, fit) ->
            requireSameValues(first.getKey() + " and " + name, first.getValue(), fit, converted));
    return modelled(first.getValue());
  }

  private static void requireSameSeries(Map<String, List<String>> observed) {
    for (Map.Entry<String, List<String>> other : observed.entrySet()) {
      Map.Entry<String, List<String>> first = observed.entrySet().iterator().next();
      if (!Set.copyOf(first.getValue()).equals(Set.copyOf(other.getValue()))) {
        throw new ModelException(
            ("%s observes %s, but %s observes %s, so their evidence and criteria score different"
                    + " data. Give them the same observations, or compare their forecasts of y with"
                    + " 'regimen backtest'.")
                .formatted(
                    first.getKey(),
                    listed(first.getValue()),
                    other.getKey(),
                    listed(other.getValue())));
      }
    }
  }

  private static String listed(List<String> names) {
    return names.size() > 4
        ? "%s to %s".formatted(names.get(0), names.get(names.size() - 1))
        : String.join(" and ", names);
  }

  /** Runs that transform one column differently must agree on that column, but for rounding. */
  private static void requireSameValues(
      String both, FittedModel one, FittedModel other, boolean converted) {
    Series left = modelled(one);
    Series right = modelled(other);
    String refusal = both + " cannot be compared, since they ";
    int longest = Math.max(one.model().outline().presample(), other.model().outline().presample());
    if (left.size() != right.size()
        && (converted
            ? one.series().labels().equals(other.series().labels())
            : Arrays.equals(one.series().values(), other.series().values()))) {
      throw new ModelException(
          refusal
              + "set aside different presamples. Fit both with --set presample="
              + longest
              + ".");
    }
    Map<String, double[]> ours = observed(one.model());
    Map<String, double[]> others = observed(other.model());
    if (converted) {
      double[] x = ModelledColumn.original(left);
      double[] theirs = ModelledColumn.original(right);
      double size = Arrays.stream(x).map(Math::abs).max().orElse(0);
      Arrays.setAll(
          theirs,
          t -> t < x.length && Math.abs(theirs[t] - x[t]) <= ROUNDING * size ? x[t] : theirs[t]);
      ours.put(Observations.Y, x);
      others.put(Observations.Y, theirs);
    }
    for (Map.Entry<String, double[]> series : ours.entrySet()) {
      double[] values = Objects.requireNonNull(others.get(series.getKey()));
      int row = Arrays.mismatch(series.getValue(), values);
      if (row >= 0 && !left.labels().equals(right.labels())) {
        throw new ModelException(
            refusal
                + "model different rows ("
                + left
                + "; "
                + right
                + "). Fit both to the same span.");
      } else if (row >= 0) {
        throw new ModelException(
            refusal
                + "model different values: at %s, %s is %s and %s. Fit both to the same data, with"
                    .formatted(
                        left.label(row), series.getKey(), series.getValue()[row], values[row])
                + " the same --scale and --transform.");
      }
    }
  }

  /** The modelled values of each observed series. */
  private static Map<String, double[]> observed(SeriesModel model) {
    Rows table = model.table();
    List<double[]> rows =
        IntStream.range(model.outline().presample(), table.size()).mapToObj(table::row).toList();
    Map<String, double[]> values = new LinkedHashMap<>();
    for (String name : model.outline().observed()) {
      int column = values.size();
      values.put(name, rows.stream().mapToDouble(row -> row[column]).toArray());
    }
    return values;
  }

  /** The rows after a presample, which each unit of a panel has for itself. */
  static Series modelled(Series series, Recipe recipe, int presample) {
    double[] units =
        recipe
            .panelColumn()
            .filter(series.columnNames()::contains)
            .map(series::column)
            .orElse(new double[series.size()]);
    Map<Double, Integer> seen = new HashMap<>();
    return series.select(
        IntStream.range(0, units.length)
            .filter(t -> seen.merge(units[t], 1, Integer::sum) > presample)
            .toArray());
  }

  private static Series modelled(FittedModel fit) {
    return fit.series().slice(fit.model().outline().presample(), fit.series().size());
  }

  private static void requireSome(int models) {
    if (models == 0) {
      throw new ModelException("There are no models to compare.");
    }
  }
}
