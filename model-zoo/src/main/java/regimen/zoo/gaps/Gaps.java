package regimen.zoo.gaps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.likelihood.Observations;
import regimen.spec.ModelException;
import regimen.spec.prior.Distribution;
import regimen.spec.series.Filter;
import regimen.spec.series.Outline;
import regimen.spec.series.Rows;
import regimen.zoo.Recipe;
import regimen.zoo.SeriesModel;

/**
 * Where the observed series of a bound model have unknown cells. They are numbered by row and then
 * by series, and rows count the presample. Immutable.
 */
public final class Gaps {
  private final SeriesModel plain;
  private final List<Cell> cells = new ArrayList<>();
  // For each row, and one beyond, the number of gaps before it.
  private final int[] before;
  // For each observed series, its known values in rising order.
  private final double[][] known;

  private record Cell(int row, int series) {}

  private Gaps(SeriesModel plain) {
    this.plain = plain;
    Observations data = plain.data();
    List<String> observed = plain.outline().observed();
    List<double[]> marks = observed.stream().map(name -> marks(data, name)).toList();
    before = new int[data.size() + 1];
    for (int t = 0; t < data.size(); t++) {
      for (int k = 0; k < marks.size(); k++) {
        if (marks.get(k)[t] != 0) {
          cells.add(new Cell(t, k));
        }
      }
      before[t + 1] = cells.size();
    }
    known = new double[observed.size()][];
    Arrays.setAll(
        known,
        k ->
            IntStream.range(0, data.size())
                .filter(t -> marks.get(k)[t] == 0)
                .mapToDouble(t -> data.get(observed.get(k), t))
                .sorted()
                .toArray());
  }

  /** The column that is 1 where another has a gap, as the reader of data names it. */
  private static String markColumn(String name) {
    return "missing(" + name + ")";
  }

  private static double[] marks(Observations data, String name) {
    return data.names().contains(markColumn(name))
        ? data.column(markColumn(name))
        : new double[data.size()];
  }

  /** Whether any of these columns has a gap. */
  public static boolean occurIn(Observations data, List<String> columns) {
    return columns.stream()
        .anyMatch(name -> Arrays.stream(marks(data, name)).anyMatch(mark -> mark != 0));
  }

  /**
   * The data with the stand-ins of these columns taken as values, as where they will be replaced.
   */
  public static Observations ignored(Observations data, List<String> columns) {
    Observations whole = data;
    for (String name : columns) {
      whole =
          occurIn(data, List.of(name))
              ? whole.with(markColumn(name), new double[data.size()])
              : whole;
    }
    return whole;
  }

  /** Whether a column has a gap in a row. */
  public static boolean isGap(Observations data, String name, int row) {
    return data.names().contains(markColumn(name)) && data.get(markColumn(name), row) != 0;
  }

  /** Refuses gaps in columns that a model only reads. */
  public static void requireNone(Observations data, List<String> inputs, Recipe model) {
    for (String name : inputs) {
      if (occurIn(data, List.of(name))) {
        throw new ModelException(
            "%s has missing values, but %s gives it no law. Write one, or pass --missing drop."
                .formatted(name, model.name()));
      }
    }
  }

  /** A row of some data, and the places of its gaps among so many observed series. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Row(double[] values, int[] missing, int observed) {
    /** A row in the columns of a model, whose own data it may lie beyond. */
    public static Row of(SeriesModel model, Observations data, int t) {
      List<String> columns = model.outline().columns();
      int observed = model.outline().observed().size();
      int[] missing =
          IntStream.range(0, columns.size()).filter(k -> isGap(data, columns.get(k), t)).toArray();
      if (missing.length > 0) {
        requireNone(data, columns.subList(observed, columns.size()), model.recipe());
      }
      return new Row(data.rows(columns).row(t), missing, observed);
    }

    /**
     * Lets a filter absorb it with a draw in each gap, and returns its other cells' log density.
     */
    public double observe(Filter filter, UniformRandomProvider random) {
      double[] row = missing.length == 0 ? values : values.clone();
      double proposal = 0;
      try {
        for (int k : missing) {
          Distribution law = filter.next(row).of(k, row);
          row[k] = law.draw(random);
          proposal += law.logDensity(row[k]);
        }
      } catch (ModelException outsideDomain) {
        return Double.NEGATIVE_INFINITY;
      }
      double density = filter.observe(row, random) - proposal;
      return !Double.isFinite(density)
          ? Double.NEGATIVE_INFINITY
          : missing.length == observed ? 0 : density;
    }
  }

  /** The model with its data's gaps as unknowns; the same model if there are none. */
  public static SeriesModel of(SeriesModel plain) {
    Outline outline = plain.outline();
    List<String> columns = outline.columns();
    if (!plain.recipe().hasRows() && occurIn(plain.data(), plain.data().names())) {
      throw new ModelException(
          "%s has no t, so no row's place matters to it. Pass --missing drop."
              .formatted(plain.recipe().name()));
    }
    if (!occurIn(plain.data(), columns)) {
      return plain;
    }
    requireNone(
        plain.data(), columns.subList(outline.observed().size(), columns.size()), plain.recipe());
    Gaps gaps = new Gaps(plain);
    if (Arrays.stream(gaps.known).anyMatch(values -> values.length == 0)) {
      throw new ModelException("An observed series is missing in every row. Use more rows.");
    }
    return GapGraphs.of(gaps);
  }

  /** The model as if the stand-ins were data. */
  public SeriesModel plain() {
    return plain;
  }

  /** The number of gaps. */
  int size() {
    return cells.size();
  }

  /** The number of gaps before a row, which may lie beyond the data. */
  int before(int row) {
    return row < before.length ? before[row] : cells.size();
  }

  int row(int gap) {
    return cells.get(gap).row;
  }

  /** A gap's place among the observed series. */
  int series(int gap) {
    return cells.get(gap).series;
  }

  int presample() {
    return plain.outline().presample();
  }

  /** The number of modelled rows in which nothing is observed. */
  public int emptyRows() {
    return (int)
        IntStream.range(presample(), plain.data().size())
            .filter(t -> before[t + 1] - before[t] == known.length)
            .count();
  }

  /** For each series with gaps, each row's gap, numbered from 1; zero where it is known. */
  Map<String, int[]> numbers() {
    Map<String, int[]> numbers = new HashMap<>();
    for (int gap = 0; gap < size(); gap++) {
      String name = plain.outline().observed().get(series(gap));
      numbers.computeIfAbsent(name, any -> new int[plain.data().size()])[row(gap)] = gap + 1;
    }
    return numbers;
  }

  /** The values that the data hold in the gaps. */
  double[] standIns() {
    Rows table = plain.table();
    return IntStream.range(0, size())
        .mapToDouble(gap -> table.row(row(gap))[series(gap)])
        .toArray();
  }

  /** The rows with NaN in the gaps. */
  public Rows blanked() {
    double[] values = new double[size()];
    Arrays.fill(values, Double.NaN);
    return rows(values);
  }

  /** The rows with these values in the gaps. */
  Rows rows(double[] values) {
    Rows table = plain.table();
    return new Rows() {
      @Override
      public int size() {
        return table.size();
      }

      @Override
      public double[] row(int t) {
        return fill(table.row(t), t, values);
      }
    };
  }

  /** Puts these values in the gaps of row t, which may lie beyond the data. */
  double[] fill(double[] row, int t, double[] values) {
    for (int gap = before(t); gap < before(t + 1); gap++) {
      row[series(gap)] = values[gap];
    }
    return row;
  }

  /** The model gives the presample no law, so a gap there is any of its series' known values. */
  double drawKnown(int gap, UniformRandomProvider random) {
    double[] values = known[series(gap)];
    return values[random.nextInt(values.length)];
  }

  /** The chance that {@link #drawKnown} gives a value. */
  double chanceOfKnown(int gap, double value) {
    double[] values = known[series(gap)];
    int found = Arrays.binarySearch(values, value);
    int count = 0;
    for (int i = found; i >= 0 && values[i] == value; i--) {
      count++;
    }
    for (int i = found + 1; found >= 0 && i < values.length && values[i] == value; i++) {
      count++;
    }
    return count / (double) values.length;
  }
}
