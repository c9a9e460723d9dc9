package regimen.runs.compare;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import regimen.data.Series;
import regimen.runs.Fit;
import regimen.runs.FittedModel;
import regimen.runs.ModelData;
import regimen.runs.ModelledColumn;
import regimen.spec.ModelException;
import regimen.spec.PriorDraws;
import regimen.spec.State;
import regimen.spec.series.Filter;
import regimen.zoo.Recipe;
import regimen.zoo.SeriesModel;

/**
 * The series on whose scale models are ranked.
 *
 * @param converts false for runs that have the same values, whatever their columns are called
 */
record CommonScale(Series series, boolean converts) {
  private static final String CONTEST =
      " To rank them as forecasts of one variance, use 'regimen backtest --proxy COLUMN'.";

  /**
   * The command's series; or that of the models, if they agree on another column.
   *
   * @throws ModelException unless every model's series is a one-to-one transform of it
   */
  static CommonScale of(Series shared, List<Candidate> models) {
    ModelledColumn common = ModelledColumn.of(shared);
    List<ModelledColumn> own =
        models.stream().map(model -> ModelledColumn.of(shared, model.recipe())).toList();
    if (!own.isEmpty()
        && own.stream().allMatch(own.get(0)::matches)
        && !areRelated(own.get(0), common)) {
      return new CommonScale(own.get(0).in(shared), true);
    }
    for (int m = 1; m < own.size(); m++) {
      requireRelated(models.get(0).name(), own.get(0), models.get(m).name(), own.get(m));
    }
    if (!own.isEmpty() && !areRelated(own.get(0), common)) {
      throw new ModelException(
          ("The models transform %s in different ways, and would be ranked on the scale of %s,"
                  + " which is no one-to-one transform of it. Pass --column %1$s.")
              .formatted(own.get(0).name(), common));
    }
    return new CommonScale(common.in(shared), true);
  }

  /** That of the first run. */
  static CommonScale of(Map<String, FittedModel> fits) {
    Map.Entry<String, FittedModel> first = fits.entrySet().iterator().next();
    return new CommonScale(first.getValue().series(), differ(fits));
  }

  /**
   * Whether runs differ in their series because their model files say so.
   *
   * @throws ModelException unless they are then one-to-one transforms of one column
   */
  static boolean differ(Map<String, FittedModel> fits) {
    List<ModelledColumn> own =
        fits.values().stream().map(fit -> ModelledColumn.of(fit.series())).toList();
    if (fits.values().stream().allMatch(fit -> fit.model().recipe().series().isEmpty())
        || own.stream().allMatch(own.get(0)::matches)) {
      return false;
    }
    List<String> names = List.copyOf(fits.keySet());
    for (int m = 1; m < own.size(); m++) {
      requireRelated(names.get(0), own.get(0), names.get(m), own.get(m));
    }
    return true;
  }

  private static boolean areRelated(ModelledColumn one, ModelledColumn other) {
    return one.matches(other)
        || (one.isFrom(other.name()) && one.isOneToOne() && other.isOneToOne());
  }

  private static void requireRelated(
      String first, ModelledColumn one, String second, ModelledColumn other) {
    if (!areRelated(one, other)) {
      String why =
          one.isFrom(other.name())
              ? "%s loses the sign, so it is not one-to-one and no Jacobian links the two"
                  .formatted((one.isOneToOne() ? other : one).transform().word())
              : "these are different columns, so their evidence and criteria score different data";
      throw new ModelException(
          "%s models %s, but %s models %s: %s.".formatted(first, one, second, other, why)
              + CONTEST);
    }
  }

  /** The way from a run's series to this one. */
  Jacobian from(String name, FittedModel fit) {
    return from(name, fit.model().recipe(), fit.series(), fit.model().outline().presample(), 0);
  }

  /**
   * The way from a model's own series to this one.
   *
   * @throws ModelException if the two do not give a density to the same values
   */
  Jacobian from(String name, Recipe recipe, Series own, int presample, int heldOut) {
    ModelledColumn column = ModelledColumn.of(own);
    ModelledColumn common = converts ? ModelledColumn.of(series) : column;
    if (!column.matches(common)) {
      String refusal =
          "%s models %s, which cannot be put on the scale of %s: ".formatted(name, column, common);
      boolean differences = column.transform().differences() || common.transform().differences();
      if (differences && recipe.panelColumn().isPresent()) {
        throw new ModelException(refusal + "a panel's models must all take differences alike.");
      }
      if (own.size() == series.size()
          && !Arrays.equals(Jacobian.gapsOf(own), Jacobian.gapsOf(series))) {
        throw new ModelException(
            refusal + "a gap costs a difference two rows. Pass --missing drop.");
      }
      if (!ModelData.usesY(recipe) || !recipe.hasRows()) {
        throw new ModelException(refusal + "it gives no density to the rows of y.");
      }
      if (recipe.isWritten() && isDiscrete(recipe, own)) {
        throw new ModelException(
            refusal + "its law is discrete, and probabilities have no Jacobian.");
      }
    }
    return new Jacobian(name, recipe, own, common, presample, heldOut);
  }

  private static boolean isDiscrete(Recipe recipe, Series own) {
    try {
      SeriesModel model = Fit.of(recipe, own).model();
      UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(0L);
      State state = model.graph().newState();
      PriorDraws.weighted(state, random);
      Filter filter = model.dynamics().start(state, model.table().size());
      int first = model.outline().presample();
      for (int t = 0; t < first; t++) {
        filter.advance(model.table().row(t));
      }
      double[] row = model.table().row(first);
      return filter.drawStates(row, random).of(model.outline().primary(), row).isDiscrete();
    } catch (ModelException e) {
      return false; // Its fit will give the reason.
    }
  }
}
