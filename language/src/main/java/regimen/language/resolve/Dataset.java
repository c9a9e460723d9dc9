package regimen.language.resolve;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The data that a model is bound to.
 *
 * @param arrays the numbers and arrays by name, columns included
 * @param columns those of them that are columns of a table
 */
public record Dataset(Map<String, Dataset.Array> arrays, Set<String> columns) {
  /** Values in row-major order. A single number has an empty shape. */
  public record Array(List<Integer> shape, DoubleBuffer values) {
    public static Array of(double[] values, int... shape) {
      return new Array(Arrays.stream(shape).boxed().toList(), DoubleBuffer.wrap(values));
    }
  }

  /** How many numbers it holds. */
  public long cells() {
    return arrays.values().stream().mapToLong(array -> array.values().capacity()).sum();
  }
}
