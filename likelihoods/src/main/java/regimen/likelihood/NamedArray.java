package regimen.likelihood;

/**
 * A number or an array that a model's data hold beside their columns. Its arrays are for reading.
 *
 * @param shape the length of each index; empty for a number
 * @param values with the last index fastest
 */
@SuppressWarnings("ArrayRecordComponent")
public record NamedArray(int[] shape, double[] values) {}
