package regimen.language.lower;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An array that steps read and write, with one spare cell at its end. */
public final class Slot {
  private final int size;
  private final double @Nullable [] data;
  private final @Nullable Slot adjoint;

  private Slot(int size, double @Nullable [] data, @Nullable Slot adjoint) {
    this.size = size;
    this.data = data;
    this.adjoint = adjoint;
  }

  /** Values that never change, the spare cell included. All threads share them. */
  public static Slot of(double[] data) {
    return new Slot(data.length - 1, data, null);
  }

  /** Values that depend on parameters. */
  public static Slot varying(int size) {
    return new Slot(size, null, new Slot(size, null, null));
  }

  /** Whether it depends on parameters, and so has an adjoint. */
  public boolean isActive() {
    return adjoint != null;
  }

  /** The derivatives of the result in each cell. They are zero between passes. */
  public Slot adjoint() {
    return Objects.requireNonNull(adjoint);
  }

  double[] allocate() {
    if (data != null) {
      return data;
    }
    double[] cells = new double[size + 1];
    Arrays.fill(cells, isActive() ? Double.NaN : 0);
    return cells;
  }
}
