package regimen.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import regimen.data.cell.Names;

/**
 * Finite values in time order, with a label for each row and any other columns that go with them.
 * Immutable: arrays are copied on the way in and out. Indices start at 0.
 */
public final class Series {
  private static final String GAP_PREFIX = "missing(";

  private final String name;
  private final double[] values;
  private final List<String> labels;
  private final int[] lines;
  private final Map<String, double[]> columns;
  private final Units units;
  private final List<String> warnings;
  private Map<String, NamedArray> arrays = Map.of();

  Series(
      String name,
      double[] values,
      List<String> labels,
      int[] lines,
      Map<String, double[]> columns,
      Units units,
      List<String> warnings) {
    this.warnings = warnings;
    this.units = units;
    this.name = name;
    this.values = values;
    this.labels = labels;
    this.lines = lines;
    this.columns = columns;
  }

  /** A series whose rows are labelled 1, 2, 3 and so on. */
  public static Series of(String name, double[] values) {
    if (values.length == 0) {
      throw new DataException(name + " has no values.");
    }
    int[] rows = IntStream.rangeClosed(1, values.length).toArray();
    return new Series(
        name,
        finiteCopy(name, values),
        rowNumbers(values.length),
        rows,
        Map.of(),
        Units.AS_READ,
        List.of());
  }

  /** This series with another column, which replaces any other column of that name. */
  public Series withColumn(String columnName, double[] columnValues) {
    requireOneForEachRow("values of " + columnName, columnValues.length);
    Map<String, double[]> more = new LinkedHashMap<>(columns);
    more.put(columnName, finiteCopy(columnName, columnValues));
    return new Series(name, values, labels, lines, more, units, warnings).holding(arrays);
  }

  /** This series without some of its other columns. */
  public Series withoutColumns(Predicate<String> unwanted) {
    Map<String, double[]> fewer = new LinkedHashMap<>(columns);
    fewer.keySet().removeIf(unwanted);
    return new Series(name, values, labels, lines, fewer, units, warnings).holding(arrays);
  }

  /** These rows and other columns, with another modelled column, as it was read. */
  public Series withValues(String newName, double[] newValues) {
    requireOneForEachRow("values of " + newName, newValues.length);
    double[] copy = finiteCopy(newName, newValues);
    return new Series(newName, copy, labels, lines, columns, Units.AS_READ, warnings)
        .holding(arrays);
  }

  /** This series with new labels, such as dates. */
  public Series withLabels(List<String> rowLabels) {
    requireOneForEachRow("labels", rowLabels.size());
    return new Series(name, values, List.copyOf(rowLabels), lines, columns, units, warnings)
        .holding(arrays);
  }

  /** This series, with the scale and transform that gave its values. */
  public Series withUnits(Units how) {
    return new Series(name, values, labels, lines, columns, how, warnings).holding(arrays);
  }

  /** This series with these numbers and arrays beside its rows, in the place of any others. */
  public Series withArrays(Map<String, NamedArray> named) {
    return withUnits(units).holding(Collections.unmodifiableMap(new LinkedHashMap<>(named)));
  }

  /** The numbers and arrays beside its rows, which a slice keeps whole. */
  public Map<String, NamedArray> arrays() {
    return arrays;
  }

  /**
   * The name of the column that is 1 where another, {@code y} for the modelled one, has a gap. A
   * model treats the value there as unknown. The series holds a stand-in: the last value, or no
   * change for a difference.
   */
  public static String gapColumn(String columnName) {
    return GAP_PREFIX + columnName + ")";
  }

  /** A copy of the modelled values, with NaN in their gaps. */
  public double[] valuesWithGaps() {
    double[] marks = columns.getOrDefault(gapColumn("y"), new double[size()]);
    return IntStream.range(0, size())
        .mapToDouble(t -> marks[t] == 0 ? values[t] : Double.NaN)
        .toArray();
  }

  /** The way back from the modelled values to the column as it was read. */
  public Units units() {
    return units;
  }

  /** The name of the modelled column. */
  public String name() {
    return name;
  }

  /** The number of rows. */
  public int size() {
    return values.length;
  }

  /** A copy of the modelled values, after their scale and transform. */
  public double[] values() {
    return values.clone();
  }

  /**
   * The row's date or time in ISO form, or its year or t, or else its 1-based number among the rows
   * read.
   */
  public String label(int index) {
    return labels.get(index);
  }

  /** Every row's {@link #label}. */
  public List<String> labels() {
    return labels;
  }

  /** The 1-based line of the file that gave this row; its row number if there was no file. */
  public int line(int index) {
    return lines[index];
  }

  /** What people should know about how the file was read, such as which rows were dropped. */
  public List<String> warnings() {
    return warnings;
  }

  /** The names of the other columns, in the order in which they were asked for. */
  public List<String> columnNames() {
    return List.copyOf(columns.keySet());
  }

  /** A copy of one of the other columns. */
  public double[] column(String columnName) {
    double[] column = columns.get(columnName);
    if (column == null) {
      throw new DataException(
          "The series %s has no column %s. %s"
              .formatted(
                  name,
                  Names.quote(columnName),
                  Names.suggest(columnName, columns.keySet(), "other columns")),
          columnName);
    }
    return column.clone();
  }

  /** The rows from {@code from} up to but not including {@code to}, with their labels and lines. */
  public Series slice(int from, int to) {
    if (from < 0 || from >= to || to > size()) {
      throw new IndexOutOfBoundsException(
          "A slice needs 0 <= from < to <= %d, but from is %d and to is %d."
              .formatted(size(), from, to));
    }
    Map<String, double[]> sliced = new LinkedHashMap<>();
    columns.forEach((key, column) -> sliced.put(key, Arrays.copyOfRange(column, from, to)));
    return new Series(
            name,
            Arrays.copyOfRange(values, from, to),
            labels.subList(from, to),
            Arrays.copyOfRange(lines, from, to),
            sliced,
            units.after(values, from),
            warnings)
        .holding(arrays);
  }

  /**
   * The units of a panel, one after another. Each label starts with its unit's name, and the column
   * {@code by} numbers the units from 1. An array such as {@code symbol=SPX} holds a unit's number,
   * and its value before the first row.
   */
  public static Series stacked(String by, Map<String, Series> units) {

    Series first = units.values().iterator().next();
    List<String> labels = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    Map<String, NamedArray> names = new LinkedHashMap<>();
    DoubleStream.Builder numbers = DoubleStream.builder();
    units.forEach(
        (unit, series) -> {
          names.put(
              by + "=" + unit,
              new NamedArray(
                  new int[] {2}, new double[] {names.size() + 1, series.units.before()}));
          series.labels.forEach(label -> labels.add(unit + " " + label));
          series.labels.forEach(label -> numbers.add(names.size()));
          series.warnings.forEach(warning -> warnings.add(unit + ": " + warning));
        });
    Function<Function<Series, double[]>, double[]> joined =
        part -> units.values().stream().map(part).flatMapToDouble(Arrays::stream).toArray();
    Map<String, double[]> columns = new LinkedHashMap<>();
    // Only the units that have gaps have a column to mark them.
    units.values().stream()
        .flatMap(each -> each.columnNames().stream())
        .distinct()
        .forEach(
            name ->
                columns.put(
                    name,
                    joined.apply(
                        each ->
                            name.startsWith(GAP_PREFIX)
                                ? each.columns.getOrDefault(name, new double[each.size()])
                                : each.column(name))));
    columns.put(by, numbers.build().toArray());
    int[] lines = units.values().stream().flatMapToInt(each -> Arrays.stream(each.lines)).toArray();
    return new Series(
            first.name,
            joined.apply(Series::values),
            List.copyOf(labels),
            lines,
            columns,
            first.units,
            List.copyOf(warnings))
        .withArrays(names);
  }

  /** One unit of a {@link #stacked} series, as it was. */
  public Series unit(String by, String unit) {
    double[] key = Objects.requireNonNull(arrays.get(by + "=" + unit), unit).values();
    double[] numbers = column(by);
    Series own = select(IntStream.range(0, size()).filter(t -> numbers[t] == key[0]).toArray());
    own.columns.remove(by);
    return own.withLabels(
            own.labels.stream()
                .map(
                    label ->
                        label.startsWith(unit + " ") ? label.substring(unit.length() + 1) : label)
                .toList())
        .withUnits(new Units(units.scale(), units.transform(), key[key.length - 1]))
        .withArrays(Map.of());
  }

  /** These rows, in this order. */
  public Series select(int[] rows) {
    UnaryOperator<double[]> pick = all -> Arrays.stream(rows).mapToDouble(t -> all[t]).toArray();
    Map<String, double[]> picked = new LinkedHashMap<>();
    columns.forEach((key, column) -> picked.put(key, pick.apply(column)));
    List<String> dates = Arrays.stream(rows).mapToObj(labels::get).toList();
    return new Series(
            name,
            pick.apply(values),
            dates,
            Arrays.stream(rows).map(t -> lines[t]).toArray(),
            picked,
            units,
            warnings)
        .holding(arrays);
  }

  @Override
  public String toString() {
    return name + ": " + size() + " rows, " + label(0) + " to " + label(size() - 1);
  }

  static List<String> rowNumbers(int count) {
    return IntStream.rangeClosed(1, count).mapToObj(Integer::toString).toList();
  }

  /** Completes a series that has just been made. */
  private Series holding(Map<String, NamedArray> named) {
    arrays = named;
    return this;
  }

  private void requireOneForEachRow(String what, int count) {
    if (count != size()) {
      throw new DataException(
          "%s has %d rows, but there are %d %s. Give one for each row."
              .formatted(name, size(), count, what));
    }
  }

  private static double[] finiteCopy(String name, double[] values) {
    double[] copy = values.clone();
    for (int i = 0; i < copy.length; i++) {
      if (!Double.isFinite(copy[i])) {
        throw DataException.in(
            name + ", row " + (i + 1),
            "the value is " + copy[i] + ". Correct it or remove the row.");
      }
    }
    return copy;
  }
}
