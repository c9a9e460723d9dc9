package regimen.likelihood;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import regimen.spec.Internal;
import regimen.spec.ModelException;
import regimen.spec.Spelling;
import regimen.spec.series.Rows;

/** The modelled series, under the name {@code y}, and the other columns beside it. */
public final class Observations {
  /** The name of the modelled series. */
  public static final String Y = "y";

  private final Map<String, double[]> columns;

  private final Map<String, NamedArray> constants;

  private Observations(Map<String, double[]> columns, Map<String, NamedArray> constants) {
    this.columns = columns;
    this.constants = constants;
  }

  /** No data yet, for a model whose data are all {@linkplain #withConstant constants}. */
  public static Observations none() {
    return new Observations(Map.of(), Map.of());
  }

  public static Observations of(double[] y) {
    return none().with(Y, y);
  }

  /** These observations with a column added or replaced. */
  public Observations with(String name, double[] values) {
    if (!columns.isEmpty() && values.length != size()) {
      throw new ModelException(
          "The column %s has %d rows, but y has %d.".formatted(name, values.length, size()));
    }
    for (int t = 0; t < values.length; t++) {
      if (!Double.isFinite(values[t])) {
        throw new ModelException("Row %d of %s is %s.".formatted(t + 1, name, values[t]));
      }
    }
    Map<String, double[]> more = new LinkedHashMap<>(columns);
    more.put(name, values.clone());
    return new Observations(more, constants);
  }

  /** These observations with a number or an array, which is no column, added or replaced. */
  public Observations withConstant(String name, NamedArray value) {
    Map<String, NamedArray> more = new LinkedHashMap<>(constants);
    more.put(name, value);
    return new Observations(columns, more);
  }

  public Optional<NamedArray> constant(String name) {
    return Optional.ofNullable(constants.get(name));
  }

  public List<String> constantNames() {
    return List.copyOf(constants.keySet());
  }

  /** The number of rows; zero if there are no columns. */
  public int size() {
    return columns.isEmpty() ? 0 : columns.values().iterator().next().length;
  }

  public List<String> names() {
    return List.copyOf(columns.keySet());
  }

  public double[] column(String name) {
    return shared(name).clone();
  }

  public double get(String name, int row) {
    return shared(name)[row];
  }

  /** These columns, row by row. */
  public Rows rows(List<String> names) {
    double[][] values = names.stream().map(this::shared).toArray(double[][]::new);
    int size = size();
    return new Rows() {
      @Override
      public int size() {
        return size;
      }

      @Override
      public double[] row(int t) {
        double[] row = new double[values.length];
        Arrays.setAll(row, c -> values[c][t]);
        return row;
      }
    };
  }

  /** A copy with the given number of rows: cut short, or padded with zeros. */
  public Observations resized(int rows) {
    Map<String, double[]> copy = new LinkedHashMap<>();
    columns.forEach((name, values) -> copy.put(name, Arrays.copyOf(values, rows)));
    return new Observations(copy, constants);
  }

  @Internal
  public double[] shared(String name) {
    double[] values = columns.get(name);
    if (values == null) {
      throw new ModelException(
          "There is no column " + name + ". " + Spelling.suggest(name, names()));
    }
    return values;
  }
}
