package regimen.language.tree;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A named number, array or series. Its values lie in row-major order, followed by one spare cell
 * that holds NaN. A family of series, {@code e[t,j]}, has a variable for each j.
 */
public final class Variable {
  /** Where its values come from. */
  public enum Role {
    /** Data that no law describes. */
    INPUT,
    OBSERVED,
    PARAMETER,
    /** A latent series with a finite number of values. */
    REGIME,
    DERIVED
  }

  /** The name of the array of parameters that holds a model's missing values. */
  public static final String GAPS = "gaps()";

  private final int id;
  private final String name;
  private final Role role;
  private final int[] shape;
  private final boolean series;
  private final int member;
  private final int size;
  private double @Nullable [] known;

  Variable(int id, String name, Role role, int[] shape, boolean series, int member) {
    this.member = member;
    this.id = id;
    this.name = name;
    this.role = role;
    this.shape = shape.clone();
    this.series = series;
    size = Arrays.stream(shape).reduce(1, Math::multiplyExact);
  }

  public int id() {
    return id;
  }

  public String name() {
    return name;
  }

  public Role role() {
    return role;
  }

  public boolean isSeries() {
    return series;
  }

  /** Its place in its family of series, from zero; zero if it has no family. */
  public int member() {
    return member;
  }

  /** Whether the compiler made it. Its name, which no user can write, says what it stands for. */
  public boolean isHidden() {
    return name.endsWith(")");
  }

  public int rank() {
    return shape.length;
  }

  public int extent(int dimension) {
    return shape[dimension];
  }

  public int[] shape() {
    return shape.clone();
  }

  public int size() {
    return size;
  }

  /** Whether its values follow from the data alone, and have been found. */
  public boolean isKnown() {
    return known != null;
  }

  /** The values of a known variable, for reading only. */
  public double[] values() {
    return Objects.requireNonNull(known, name);
  }

  /** Records its values. The passes do so before the tree is shared between threads. */
  public void know(double[] values) {
    known = blank();
    System.arraycopy(values, 0, known, 0, size);
  }

  /** An array for its values, full of NaN. */
  public double[] blank() {
    double[] values = new double[size + 1];
    Arrays.fill(values, Double.NaN);
    return values;
  }

  /** The indices of a cell, from 1. */
  public int[] indices(int cell) {
    int[] indices = new int[shape.length];
    for (int k = shape.length - 1, rest = cell; k >= 0; rest /= shape[k--]) {
      indices[k] = rest % shape[k] + 1;
    }
    return indices;
  }

  /** The name of a cell: {@code S[1,2]}. */
  public String elementName(int cell) {
    return indexed(name, indices(cell));
  }

  public static String indexed(String name, int... indices) {
    return indices.length == 0
        ? name
        : Arrays.stream(indices)
            .mapToObj(Integer::toString)
            .collect(Collectors.joining(",", name + "[", "]"));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  // The same in every run, so that no order of iteration can change a result.
  @Override
  public int hashCode() {
    return id;
  }

  @Override
  public String toString() {
    return name;
  }
}
