package regimen.language.memory;

import java.util.Arrays;
import regimen.likelihood.memory.FractionalFilter;

/** The memory of a series that follows from the data alone, at any order, by interpolation. */
public final class FixedMemory {
  // Enough for a relative error below 1e-9 at 250,000 rows.
  private static final int TERMS = 12;

  private FixedMemory() {}

  /** The table for the first rows of a series, which exists from row {@code first}, from zero. */
  public static OrderTable table(double[] series, int first, int rows, int lags) {
    double[] padded = Arrays.copyOf(series, rows);
    Arrays.fill(padded, 0, Math.min(first, rows), 0);
    return new OrderTable(
        TERMS,
        () -> {
          FractionalFilter filter = new FractionalFilter(rows);
          filter.load(padded);
          double[] out = new double[rows];
          return d -> {
            filter.apply(d, lags, out);
            for (int t = 0; t < rows; t++) {
              out[t] = padded[t] - out[t];
            }
            return out;
          };
        });
  }
}
