package regimen.likelihood;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import regimen.spec.Internal;
import regimen.spec.ModelException;
import regimen.spec.Spelling;
import regimen.spec.series.Rows;

/** The modelled series, under the name {@code y}, and the other columns beside it. */
public final class Observations {
  /** The name of the modelled series. */
  public static final String Y = "y";

  private final Map<String, double[]> columns;

  private Observations(Map<String, double[]> columns) {
    this.columns = columns;
  }

  public static Observations of(double[] y) {
    return new Observations(Map.of()).with(Y, y);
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
    return new Observations(more);
  }

  public int size() {
    return shared(Y).length;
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
    return new Observations(copy);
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
