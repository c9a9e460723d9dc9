package regimen.spec;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * Several chains of whole numbers, taken together as one. A regime is a value for each of them,
 * numbered from zero with the last chain fastest. Immutable.
 */
@Internal
public final class JointRegimes {
  /** The most regimes that results can describe, since a path holds a byte for each row. */
  public static final int MOST_IN_A_PATH = Byte.MAX_VALUE;

  private final int[] lowest;
  private final int[] counts;
  private final int[] strides;
  private final int count;

  private JointRegimes(List<Interval> ranges) {
    lowest = ranges.stream().mapToInt(range -> (int) Math.ceil(range.lower())).toArray();
    counts = ranges.stream().mapToInt(range -> (int) valuesIn(range)).toArray();
    strides = new int[counts.length];
    int total = 1;
    for (int chain = counts.length - 1; chain >= 0; chain--) {
      strides[chain] = total;
      total *= counts[chain];
    }
    count = total;
  }

  /** The regimes of chains with these ranges, if there are at most so many. */
  public static Optional<JointRegimes> of(List<Interval> ranges, int most) {
    double total = ranges.stream().mapToDouble(JointRegimes::valuesIn).reduce(1, (a, b) -> a * b);
    return total <= most ? Optional.of(new JointRegimes(ranges)) : Optional.empty();
  }

  /** The number of whole numbers in a range, which may be infinite. */
  public static double valuesIn(Interval range) {
    return Math.floor(range.upper()) - Math.ceil(range.lower()) + 1;
  }

  /** The number of regimes. */
  public int count() {
    return count;
  }

  /** The number of values of one chain. */
  public int count(int chain) {
    return counts[chain];
  }

  /** The place, from zero, of a chain's value in a regime among all its values. */
  public int place(int chain, int regime) {
    return regime / strides[chain] % counts[chain];
  }

  public int value(int chain, int regime) {
    return lowest[chain] + place(chain, regime);
  }

  /** The regime that differs from another in having one chain so many values higher. */
  public int raised(int regime, int chain, int steps) {
    return regime + steps * strides[chain];
  }

  /** The regime in which the chains have these values. NaN stands for a chain's lowest. */
  public int regime(IntToDoubleFunction values) {
    int regime = 0;
    for (int chain = 0; chain < counts.length; chain++) {
      int place = (int) (values.applyAsDouble(chain) - lowest[chain]);
      regime = raised(regime, chain, Math.max(0, Math.min(counts[chain] - 1, place)));
    }
    return regime;
  }

  /** The regime at a row, from zero, of latent series that end at the last of so many rows. */
  public int regime(State state, List<Block> chains, int row, int rows) {
    return regime(
        chain -> {
          int element = row - rows + chains.get(chain).size();
          return element < 0 ? Double.NaN : state.get(chains.get(chain), element);
        });
  }
}
