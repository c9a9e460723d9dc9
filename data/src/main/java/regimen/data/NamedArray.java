package regimen.data;

import java.util.Arrays;

/**
 * A number or an array of a data file that is no column of its rows. Immutable.
 *
 * @param shape the length of each index; empty for a number
 * @param values with the last index fastest
 */
@SuppressWarnings("ArrayRecordComponent") // They are copied on the way in and out.
public record NamedArray(int[] shape, double[] values) {
  public NamedArray {
    if (Arrays.stream(shape).asLongStream().reduce(1, (a, b) -> a * b) != values.length) {
      throw new DataException(
          "An array of shape %s cannot hold %d values."
              .formatted(Arrays.toString(shape), values.length));
    }
    shape = shape.clone();
    values = values.clone();
  }

  @Override
  public int[] shape() {
    return shape.clone();
  }

  @Override
  public double[] values() {
    return values.clone();
  }
}
