package regimen.cli.shell;

import regimen.data.Series;
import regimen.zoo.SeriesModel;

/** A model's equations, at the head of a printout. */
public final class ModelText {
  // Where the formula starts in a line of the equation, after the margin and the stage's name.
  private static final int FORMULA_COLUMN = 12;

  private ModelText() {}

  public static Printout of(String heading, SeriesModel model) {
    Printout out = new Printout().line(heading);
    model.equationText().forEach(line -> out.line("  " + line, FORMULA_COLUMN));
    return out;
  }

  /** Under a heading that says to which rows the model was fitted, and {@code how}. */
  public static Printout fitted(SeriesModel model, Series series, String how) {
    String title = model.recipe().name() + " on " + series.name() + how;
    return of(title + ": " + rows(series, series.size() - model.rows()), model);
  }

  /** The modelled rows, which start after a presample. */
  public static String rows(Series series, int presample) {
    int size = series.size();
    return "%d modelled rows, %s to %s"
        .formatted(size - presample, series.label(presample), series.label(size - 1));
  }
}
