package regimen.runs.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import regimen.data.Series;
import regimen.likelihood.Observations;
import regimen.runs.FittedModel;
import regimen.spec.ModelException;
import regimen.zoo.Recipe;

/** Makes sure that scores are comparable: that every model gives a density to the same values. */
final class SameRows {
  private SameRows() {}

  /**
   * The models with the longest of their presamples, each under a name of its own. A repeat of an
   * earlier model would count twice in the probabilities, so it is left out with a warning.
   */
  static List<Candidate> aligned(List<Candidate> models, Consumer<String> warn) {
    requireSome(models.size());
    models.forEach(model -> models.get(0).requireSameSeries(model));
    int presample = models.stream().mapToInt(each -> each.recipe().presample()).max().orElseThrow();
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
    Map.Entry<String, FittedModel> first = fits.entrySet().iterator().next();
    Candidate model = new Candidate(first.getKey(), first.getValue().model().recipe());
    fits.forEach(
        (name, fit) -> {
          model.requireSameSeries(new Candidate(name, fit.model().recipe()));
          for (String column : fit.model().outline().observed()) {
            requireSame(model.name() + " and " + name, column, first.getValue(), fit);
          }
        });
    return modelled(first.getValue(), Observations.Y);
  }

  private static void requireSame(String both, String column, FittedModel one, FittedModel other) {
    Series left = modelled(one, column);
    Series right = modelled(other, column);
    if (Arrays.equals(left.values(), right.values())) {
      return;
    }
    String problem =
        "model different rows (" + left + "; " + right + "). Fit both to the same span.";
    if (Arrays.equals(one.model().data().column(column), other.model().data().column(column))) {
      int longest =
          Math.max(one.model().outline().presample(), other.model().outline().presample());
      problem = "set aside different presamples. Fit both with --set presample=" + longest + ".";
    } else if (left.labels().equals(right.labels())) {
      int row = Arrays.mismatch(left.values(), right.values());
      problem =
          "model different values: at %s, %s and %s. Fit both to the same data, with the same"
                  .formatted(left.label(row), left.values()[row], right.values()[row])
              + " --scale and --transform.";
    }
    throw new ModelException(both + " cannot be compared, since they " + problem);
  }

  private static Series modelled(FittedModel fit, String column) {
    Series all = fit.series();
    Series rows = all.slice(fit.model().outline().presample(), all.size());
    return column.equals(Observations.Y)
        ? rows
        : Series.of(column, rows.column(column)).withLabels(rows.labels());
  }

  private static void requireSome(int models) {
    if (models == 0) {
      throw new ModelException("There are no models to compare.");
    }
  }
}
