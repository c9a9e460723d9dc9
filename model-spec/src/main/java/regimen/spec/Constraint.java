package regimen.spec;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** A condition that truncates the joint prior of the blocks that it reads. */
public record Constraint(String name, List<Block> blocks, Predicate<State> holds)
    implements Factor {
  public Constraint {
    blocks = List.copyOf(blocks);
  }

  /** Requires scalar blocks to rise in the order given. */
  public static Constraint increasing(List<Block> blocks) {

    return new Constraint(
        blocks.stream().map(Block::name).collect(Collectors.joining(" < ")),
        blocks,
        new Increasing(Block.coordinates(blocks)));
  }

  /** Whether it was made by {@link #increasing}, so that a change of variables can enforce it. */
  @Internal
  public boolean isIncreasing() {
    return holds instanceof Increasing;
  }

  @Override
  public double logDensity(State state) {
    return holds.test(state) ? 0 : Double.NEGATIVE_INFINITY;
  }

  private static final class Increasing implements Predicate<State> {
    private final int[] coordinates;

    Increasing(int[] coordinates) {
      this.coordinates = coordinates;
    }

    @Override
    public boolean test(State state) {
      for (int i = 1; i < coordinates.length; i++) {
        if (!(state.get(coordinates[i - 1]) < state.get(coordinates[i]))) {
          return false;
        }
      }
      return true;
    }
  }
}
