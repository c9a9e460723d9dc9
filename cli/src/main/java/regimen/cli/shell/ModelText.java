package regimen.cli.shell;

import java.util.List;
import java.util.function.Supplier;
import regimen.data.Series;
import regimen.language.BoundProgram;
import regimen.likelihood.Observations;
import regimen.report.fit.FitTables;
import regimen.zoo.Recipe;
import regimen.zoo.SeriesModel;

/** A model's equations, at the head of a printout. */
public final class ModelText {
  // Where the formula starts in a line of the equation, after the margin and the stage's name.
  private static final int FORMULA_COLUMN = 12;

  private static final int STATEMENT_COLUMN = 6;

  private ModelText() {}

  public static Printout of(String heading, SeriesModel model) {
    return of(heading, model.equationText(), model.recipe().isWritten());
  }

  public static Printout of(String heading, List<String> equations, boolean written) {
    Printout out = new Printout().line(heading);
    equations.forEach(line -> out.line("  " + line, written ? STATEMENT_COLUMN : FORMULA_COLUMN));
    return out;
  }

  /** Under a heading that says to which rows the model was fitted, and {@code how}. */
  public static Printout fitted(SeriesModel model, Series series, String how) {
    String title = model.recipe().name() + " on " + FitTables.observed(model, series.name()) + how;
    return of(title + ": " + rows(model, series), model);
  }

  /** What a model is fitted to: its modelled rows or, if it is no time series, its observations. */
  public static String rows(SeriesModel model, Series series) {
    if (model.panel().isPresent()) {
      return "%d modelled rows in %d units"
          .formatted(model.rows(), model.panel().get().names().size());
    }
    return model.recipe().hasRows()
        ? rows(series, model.outline().presample())
        : model.rows() + " observations";
  }

  /** The modelled rows, which start after a presample. */
  public static String rows(Series series, int presample) {
    int size = series.size();
    return "%d modelled rows, %s to %s"
        .formatted(size - presample, series.label(presample), series.label(size - 1));
  }

  /** What the compiler has to say of a written model. */
  public static List<String> warnings(SeriesModel model) {
    return model.program().map(BoundProgram::warnings).orElse(List.of());
  }

  /** The same for a model that is not yet bound to its data. */
  public static List<String> warnings(Recipe recipe, Supplier<Observations> data) {
    return recipe.isWritten() ? warnings(recipe.on(data.get())) : List.of();
  }
}
