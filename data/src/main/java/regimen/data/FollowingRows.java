package regimen.data;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import regimen.data.cell.Numbers;
import regimen.data.cell.Spacing;
import regimen.data.table.NumberColumn;
import regimen.data.table.Row;
import regimen.data.table.Table;
import regimen.data.table.Timeline;

/** The rows of a file that follow those of a series, one for each step, matched by their time. */
final class FollowingRows {
  private final Timeline timeline;
  private final Consumer<String> warnings;
  private final List<Step> steps = new ArrayList<>();

  /** Why there are no more steps, if that is more than the end of a list. */
  private @Nullable String end;

  /** A row, the time for which it serves, and any date before it that is taken for a holiday. */
  private record Step(Row row, String time, String holiday) {}

  /** Matches a file's rows to the times after the last of these labels. */
  FollowingRows(Timeline timeline, List<String> labels, Consumer<String> warnings) {
    this.timeline = timeline;
    this.warnings = warnings;
    timeline.warnings().forEach(warnings);
    List<Timeline.Moment> moments = timeline.moments();
    String first = moments.get(0).label();
    String origin = labels.get(labels.size() - 1);
    boolean rowNumbers = labels.equals(Series.rowNumbers(labels.size()));
    Spacing spacing = Spacing.of(labels).filter(own -> own.time(first).isPresent()).orElse(null);
    List<Timeline.Moment> later =
        moments.stream().filter(moment -> isLater(moment.label(), origin, spacing)).toList();
    if (timeline.time() == null || (first.matches("[01]") && later.isEmpty())) {
      inOrder(moments);
    } else if (spacing != null
        && spacing.isRegular()
        && (!rowNumbers || timeline.labels().contains(Integer.toString(labels.size() + 1)))) {
      byTime(later, spacing);
    } else {
      boolean comparable = spacing != null || Numbers.isPlain(first) == Numbers.isPlain(origin);
      inOrder(comparable && !(rowNumbers && later.isEmpty()) ? later : moments);
      warnings.accept(
          "%s: the series does not show which times follow %s, so each row is taken for one step%s."
              .formatted(
                  timeline.table().file(),
                  origin,
                  steps.isEmpty() ? "" : ", from line " + steps.get(0).row().line()));
    }
  }

  /** A column's values up to the first step that has none, which must not be among those needed. */
  List<Double> values(int index, int needed) {
    Table table = timeline.table();
    NumberColumn column = NumberColumn.of(table, index, warnings);
    List<Double> values = new ArrayList<>();
    for (Step step : steps) {
      if (column.isMissing(step.row())) {
        if (values.size() >= needed) {
          return values;
        }
        throw table.error(
            step.row(), column.name() + " needs a value for " + step.time() + ". Fill it in.");
      }
      if (!step.holiday().isEmpty() && values.size() < needed) {
        warnings.accept(
            "%s has no row for %s, which is taken for a holiday."
                .formatted(table.file(), step.holiday()));
      }
      values.add(column.value(step.row()));
    }
    if (values.size() < needed && end != null) {
      throw DataException.in(table.file(), end);
    }
    return values;
  }

  private static boolean isLater(String label, String origin, @Nullable Spacing spacing) {
    if (spacing != null) {
      return spacing
          .time(label)
          .filter(time -> spacing.period(time) > spacing.period(spacing.last()))
          .isPresent();
    }
    return (Numbers.isPlain(label) && Numbers.isPlain(origin))
        ? Double.parseDouble(label) > Double.parseDouble(origin)
        : label.compareTo(origin) > 0;
  }

  private void inOrder(List<Timeline.Moment> moments) {
    moments.forEach(moment -> steps.add(new Step(moment.row(), "step " + (steps.size() + 1), "")));
  }

  private void byTime(List<Timeline.Moment> later, Spacing spacing) {
    int holiday = spacing.longestHoliday();
    LocalDateTime last = spacing.last();
    for (Timeline.Moment moment : later) {
      LocalDateTime time =
          spacing
              .time(moment.label())
              .orElseThrow(
                  () ->
                      timeline
                          .table()
                          .error(
                              moment.row(),
                              moment.label() + " is no time of the series. Correct it."));
      LocalDateTime expected = spacing.next(last);
      if (spacing.period(time) == spacing.period(last)) {
        throw timeline
            .table()
            .error(
                moment.row(),
                "this is a second row for "
                    + spacing.text(time)
                    + ". Give one row for each step of the series.");
      }
      // Such as the weekends, for a series of working days.
      if (spacing.period(time) < spacing.period(expected)) {
        warnings.accept(
            timeline.table().file()
                + ": its rows that fall between the steps of the series are not read.");
        continue;
      }
      int skipped = spacing.skipped(last, time);
      if (skipped > holiday) {
        end =
            steps.isEmpty()
                ? "its rows after the series start at %s, not %s. Add the rows between."
                    .formatted(spacing.text(time), spacing.text(expected))
                : "%s is missing: the row after %s is %s. Add it."
                    .formatted(spacing.text(expected), spacing.text(last), spacing.text(time));
        return;
      }
      steps.add(
          new Step(moment.row(), spacing.text(time), skipped > 0 ? spacing.text(expected) : ""));
      last = time;
    }
    end =
        "%s is missing: the rows run from %s. Add a row for each step."
            .formatted(spacing.text(spacing.next(last)), timeline.span());
  }
}
