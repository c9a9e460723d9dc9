package regimen.classical.regression;

import java.util.stream.IntStream;
import regimen.likelihood.Observations;
import regimen.spec.series.Outline;
import regimen.zoo.SeriesModel;
import regimen.zoo.gaps.Gaps;

/** The rows that a regression can use. Modelled rows are counted from zero. */
public final class CompleteRows {
  private CompleteRows() {}

  /** Every modelled row, with the stand-ins of any gaps taken as values. */
  public static int[] all(SeriesModel model) {
    return IntStream.range(0, model.rows()).toArray();
  }

  /** The modelled rows in which neither y nor a lag of it that the model reads is missing. */
  public static int[] of(SeriesModel model) {
    if (model.gaps().isEmpty()) {
      return all(model);
    }
    Outline outline = model.outline();
    int[] lags =
        IntStream.concat(
                IntStream.of(0),
                outline.inputs().stream()
                    .filter(input -> input.column().equals(Observations.Y))
                    .flatMapToInt(
                        input -> IntStream.rangeClosed(input.firstLag(), input.lastLag())))
            .distinct()
            .toArray();
    return IntStream.range(0, model.rows())
        .filter(
            t ->
                IntStream.of(lags)
                    .noneMatch(
                        lag ->
                            Gaps.isGap(
                                model.data(), Observations.Y, outline.presample() + t - lag)))
        .toArray();
  }

  /** Those rows of a column that has a value for each modelled row. */
  public static double[] pick(double[] column, int[] rows) {
    return IntStream.of(rows).mapToDouble(t -> column[t]).toArray();
  }
}
