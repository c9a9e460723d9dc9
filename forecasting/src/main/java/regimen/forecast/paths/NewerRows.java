package regimen.forecast.paths;

import com.google.common.primitives.Doubles;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import regimen.data.CalendarSeries;
import regimen.data.Series;
import regimen.data.Units;
import regimen.data.cell.Spacing;
import regimen.likelihood.Observations;
import regimen.runs.Fit;
import regimen.spec.ModelException;

/** Joins the rows that arrived since a fit to those that were fitted. */
public final class NewerRows {
  private static final double ROUNDING = 1e-9;

  private NewerRows() {}

  /**
   * The fitted rows, then those of {@code newer} that follow them. Rows that both have must agree.
   * Rows that are only numbered cannot be matched by label: {@code newer} then repeats the fitted
   * rows if it starts with the first of them, and otherwise holds new rows alone.
   */
  public static Series join(Series fitted, Series newer) {
    Units units = fitted.units();
    Units read = newer.units();
    if (!read.equals(Units.AS_READ)
        && (read.scale() != units.scale() || read.transform() != units.transform())) {
      throw new ModelException(
          "The newer data need the fit's scale, %s, and its transform, %s."
              .formatted(units.scale(), units.transform().word()));
    }
    int first = firstNew(fitted, newer);
    Series series = Series.of(fitted.name(), joined(Observations.Y, fitted, newer, first));
    if (!isNumbered(fitted)) {
      series =
          series.withLabels(
              Stream.concat(fitted.labels().stream(), newer.labels().stream().skip(first))
                  .toList());
    }
    for (String column : fitted.columnNames()) {
      series =
          series.withColumn(
              column,
              CalendarSeries.isOf(fitted, column)
                  ? calendar(column, fitted, series.labels())
                  : joined(column, fitted, newer, first));
    }
    return series.withUnits(units).withArrays(fitted.arrays());
  }

  /** The newer rows alone do not show the gap before the first of them. */
  private static double[] calendar(String column, Series fitted, List<String> labels) {
    double[] values =
        CalendarSeries.of(column, labels)
            .orElseThrow(
                () ->
                    new ModelException(
                        "The newer data need dates, since the model reads " + column + "."));
    values[0] = fitted.column(column)[0];
    return values;
  }

  private static double[] joined(String column, Series fitted, Series newer, int first) {
    double[] before = Fit.observations(fitted).column(column);
    double[] after = Fit.observations(newer).column(column);
    double size = Arrays.stream(before).map(Math::abs).max().orElseThrow();
    for (int k = Math.min(first, before.length); k > 0; k--) {
      double was = before[before.length - k];
      if (Math.abs(was - after[first - k]) > ROUNDING * size) {
        throw new ModelException(
            "The newer data differ from the fitted data at %s: %s is %s, but was %s."
                    .formatted(newer.label(first - k), column, after[first - k], was)
                + " Select the same rows as the fit did, or fit again.");
      }
    }
    return Doubles.concat(before, Arrays.copyOfRange(after, first, after.length));
  }

  private static int firstNew(Series fitted, Series newer) {
    String last = fitted.label(fitted.size() - 1);
    boolean restarts =
        isNumbered(newer) && (!isNumbered(fitted) || newer.values()[0] != fitted.values()[0]);
    if (restarts && !isNumbered(fitted)) {
      throw lacksLast(newer, last);
    }
    // Two files may stamp a month on different days, or a day at different hours.
    Spacing spacing =
        Spacing.of(fitted.labels())
            .filter(
                own ->
                    !restarts
                        && newer.labels().stream().allMatch(label -> own.time(label).isPresent()))
            .orElse(null);
    int match = restarts ? -1 : newer.labels().indexOf(last);
    if (match < 0 && spacing != null) {
      match =
          newer.labels().stream()
              .map(label -> spacing.period(spacing.time(label).orElseThrow()))
              .toList()
              .indexOf(spacing.period(spacing.last()));
    }
    if (match >= 0) {

      return match + 1;
    }
    if (!restarts && LabelOrder.compare(newer.label(0), last) <= 0) {
      throw lacksLast(newer, last);
    }
    requireNoGap(spacing, newer);
    if (fitted.units().transform().differences()) {
      throw new ModelException(
          "A difference loses the first row of the newer data. "
              + "Start them before the fit's last row, %s.".formatted(last));
    }
    return 0;
  }

  private static ModelException lacksLast(Series newer, String last) {
    return new ModelException(
        ("The newer data run from %s to %s without the fit's last"
                + " row, %s. Include that row, or start after it.")
            .formatted(newer.label(0), newer.label(newer.size() - 1), last));
  }

  /** Newer data that lack the fit's last row must start at the step after it. */
  private static void requireNoGap(@Nullable Spacing spacing, Series newer) {
    if (spacing == null || !spacing.isRegular()) {
      return;
    }
    LocalDateTime first = spacing.time(newer.label(0)).orElseThrow();
    if (spacing.skipped(spacing.last(), first) > spacing.longestHoliday()) {
      throw new ModelException(
          "The newer data start at %s, not %s. Add the rows between, or include the fit's last row."
              .formatted(spacing.text(first), spacing.text(spacing.next(spacing.last()))));
    }
  }

  private static boolean isNumbered(Series series) {
    return IntStream.range(0, series.size())
        .allMatch(t -> series.label(t).equals(Integer.toString(t + 1)));
  }
}
