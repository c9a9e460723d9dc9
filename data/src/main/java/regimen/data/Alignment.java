package regimen.data;

import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import regimen.data.cell.Names;
import regimen.data.cell.Spacing;
import regimen.data.table.Row;
import regimen.data.table.Table;
import regimen.data.table.Timeline;

/** Lines up the modelled column and its regressors into a series, without the incomplete rows. */
record Alignment(
    Timeline timeline, Variable modelled, Map<String, Variable> regressors, Missing policy) {
  /** A range below this share of the level is rounding error, as in the differences of a trend. */
  private static final double RELATIVE_ROUNDING = 1e-12;

  /** What some publishers write for a missing value. It could also be a value. */
  private static final Pattern PLACEHOLDER = Pattern.compile("-99\\.99|-9999?(?:\\.9+|\\.0+)?");

  Series series(List<Timeline.Moment> selected, Set<String> warnings) {
    List<Variable> variables =
        Stream.concat(Stream.of(modelled), regressors.values().stream()).toList();
    int[] kept =
        policy == Missing.MODEL
            ? spanned(selected, variables, warnings)
            : complete(selected, variables, warnings);
    double[] values = values(modelled, selected, kept);
    if (policy != Missing.MODEL) {
      // Differences span the dropped rows, so that they add up to the column's level.
      Arrays.setAll(values, k -> k == 0 ? values[0] : modelled.value(kept[k - 1], kept[k]));
    }
    List<Row> rows = Arrays.stream(kept).mapToObj(i -> selected.get(i).row()).toList();
    requireVariation(values, rows);
    warnOfPlaceholders(rows, warnings);
    longestHole(selected, kept).ifPresent(warnings::add);
    Map<String, double[]> columns = new LinkedHashMap<>();
    regressors.forEach((name, variable) -> columns.put(name, values(variable, selected, kept)));
    if (policy == Missing.MODEL) {
      mark("y", modelled, selected, kept, columns, warnings);
      regressors.forEach(
          (name, variable) -> mark(name, variable, selected, kept, columns, warnings));
    }
    List<String> labels =
        timeline.time() == null
            ? Series.rowNumbers(values.length)
            : Arrays.stream(kept).mapToObj(i -> selected.get(i).label()).toList();
    int[] lines = rows.stream().mapToInt(Row::line).toArray();
    return new Series(
        modelled.column().name(),
        values,
        labels,
        lines,
        columns,
        modelled.units(kept[0]),
        List.copyOf(warnings));
  }

  /**
   * Every row from the first complete one on. A difference ends with the last complete row, so that
   * the level from which forecasts start is known.
   */
  private int[] spanned(
      List<Timeline.Moment> selected, List<Variable> variables, Set<String> warnings) {
    int[] whole = complete(selected, variables, new HashSet<>());
    if (whole.length < 2) {
      return whole;
    }
    int end = modelled.transform().differences() ? whole[whole.length - 1] + 1 : selected.size();
    int lost = variables.stream().anyMatch(each -> each.transform().differences()) ? 1 : 0;
    int dropped = whole[0] - lost + selected.size() - end;
    if (dropped > 0) {
      warnings.add(
          "Dropped %d incomplete row%s at the ends of the series."
              .formatted(dropped, dropped == 1 ? "" : "s"));
    }
    return IntStream.range(whole[0], end).toArray();
  }

  /** Adds the column that marks a variable's gaps, if it has any. */
  private static void mark(
      String name,
      Variable variable,
      List<Timeline.Moment> selected,
      int[] kept,
      Map<String, double[]> columns,
      Set<String> warnings) {
    double[] marks =
        Arrays.stream(kept)
            .mapToDouble(
                i ->
                    variable.isUnknown(variable.locate(i, selected.get(i)), selected.get(i))
                        ? 1
                        : 0)
            .toArray();
    long count = Arrays.stream(marks).filter(mark -> mark == 1).count();
    if (count > 0) {
      columns.put(Series.gapColumn(name), marks);
      warnings.add(
          "%s has %d missing value%s, left to the model."
              .formatted(variable.column().name(), count, count == 1 ? "" : "s"));
    }
  }

  private int[] complete(
      List<Timeline.Moment> selected, List<Variable> variables, Set<String> warnings) {
    IntStream.Builder kept = IntStream.builder();
    int dropped = 0;
    String first = "";
    for (int i = 0; i < selected.size(); i++) {
      Timeline.Moment moment = selected.get(i);
      Optional<String> absence = Optional.empty();
      boolean lost = false;
      for (int v = 0; v < variables.size() && absence.isEmpty() && !lost; v++) {
        int own = variables.get(v).locate(i, moment);
        absence = variables.get(v).absence(own, moment);
        lost = absence.isEmpty() && variables.get(v).isLost(own);
      }
      if (absence.isEmpty() && !lost) {
        kept.add(i);
      } else if (absence.isPresent() && policy == Missing.REFUSE) {
        throw table().error(moment.row(), absence.get() + ". Fill it in, or pass --missing drop.");
      } else if (absence.isPresent() && dropped++ == 0) {
        String label = moment.label().isEmpty() ? "" : " (" + moment.label() + ")";
        first = table().place(moment.row()) + label + ", where " + absence.get();
      }
    }
    if (dropped > 0) {
      warnings.add(
          dropped == 1
              ? "Dropped 1 row with a missing value: " + first + "."
              : "Dropped " + dropped + " rows with missing values. The first is " + first + ".");
    }
    return kept.build().toArray();
  }

  /** A warning if dropped rows leave a hole that is longer than the calendar's own gaps. */
  private Optional<String> longestHole(List<Timeline.Moment> selected, int[] kept) {
    if (kept[kept.length - 1] - kept[0] < kept.length) {
      return Optional.empty();
    }
    List<String> all =
        timeline.time() == null
            ? Series.rowNumbers(selected.size())
            : selected.stream().map(Timeline.Moment::label).toList();
    List<String> left = Arrays.stream(kept).mapToObj(all::get).toList();
    // Some files list every weekend as missing. Their calendar is that of the rows that are left.
    Spacing spacing =
        Spacing.of(left)
            .filter(days -> days.usualHoliday() > 0 && days.isRegular())
            .or(() -> Spacing.of(all).filter(Spacing::isRegular))
            .orElse(null);
    if (spacing == null) {
      return Optional.empty();
    }
    List<LocalDateTime> times =
        left.stream().map(label -> spacing.time(label).orElseThrow()).toList();
    int own = spacing.usualHoliday();
    int longest = 0;
    int end = 0;
    for (int k = 1; k < kept.length; k++) {
      int skipped = spacing.skipped(times.get(k - 1), times.get(k));
      if (kept[k] == kept[k - 1] + 1) {
        own = Math.max(own, skipped);
      } else if (skipped > longest) {
        longest = skipped;
        end = k;
      }
    }
    return longest <= own
        ? Optional.empty()
        : Optional.of(
            ("The hole between %s and %s (%s) is longer than the calendar's own, yet a"
                    + " model takes these two rows as neighbours. Try --missing model.")
                .formatted(
                    left.get(end - 1),
                    left.get(end),
                    table().place(selected.get(kept[end]).row())));
  }

  private static double[] values(Variable variable, List<Timeline.Moment> selected, int[] kept) {
    double[] values = new double[kept.length];
    for (int k = 0; k < kept.length; k++) {
      int own = variable.locate(kept[k], selected.get(kept[k]));
      boolean known = variable.absence(own, selected.get(kept[k])).isEmpty();
      values[k] =
          known ? variable.value(own) : variable.transform().differences() ? 0 : values[k - 1];
    }
    return values;
  }

  private void requireVariation(double[] values, List<Row> rows) {
    String name = modelled.column().name();
    if (values.length < 2) {
      throw DataException.in(
          table().file(),
          "%s has %s usable value%s, and a series needs at least two. Select more rows."
              .formatted(
                  name,
                  values.length == 0 ? "no" : "only one",
                  regressors.isEmpty() ? "" : " beside " + Names.list(regressors.keySet())));
    }
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    if (range.getMax() - range.getMin() <= RELATIVE_ROUNDING * Math.abs(range.getMax())) {
      Transform transform = modelled.transform();
      throw DataException.in(
          "%s, lines %d to %d"
              .formatted(table().file(), rows.get(0).line(), rows.get(rows.size() - 1).line()),
          name
              + " is constant"
              + (transform == Transform.NONE ? "" : " after --transform " + transform.word())
              + ", so there is nothing to model. Choose another column or other rows.");
    }
  }

  private void warnOfPlaceholders(List<Row> rows, Set<String> warnings) {
    int column = modelled.column().index();
    rows.stream()
        .filter(row -> row.cell(column).startsWith("-99"))
        .filter(row -> PLACEHOLDER.matcher(row.cell(column)).matches())
        .findFirst()
        .ifPresent(
            row ->
                warnings.add(
                    ("%s: %s is read as a value. If it marks a missing one, pass"
                            + " --missing-code=%2$s.")
                        .formatted(table().place(row), row.cell(column))));
  }

  private Table table() {
    return timeline.table();
  }
}
