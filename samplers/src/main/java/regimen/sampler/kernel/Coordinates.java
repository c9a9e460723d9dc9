package regimen.sampler.kernel;

import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Block;
import regimen.spec.Internal;
import regimen.spec.Model;
import regimen.spec.State;
import regimen.spec.Unconstrained;

/**
 * Some blocks as a point in real space: continuous ones unconstrained or as they are, then whole
 * numbers spread uniformly over the unit interval around them.
 */
public class Coordinates {
  private final List<Block> blocks;
  private final Unconstrained free;
  private final int[] natural;
  private final int[] whole;

  private Coordinates(Model model, List<Block> blocks, boolean unconstrained) {
    this.blocks = blocks;
    Predicate<Block> mapped =
        b -> b.isContinuous() && (unconstrained || b.kind() == Block.Kind.SIMPLEX);
    free = new Unconstrained(model, blocks.stream().filter(mapped).toList());
    natural =
        Block.coordinates(
            blocks.stream().filter(mapped.negate().and(Block::isContinuous)).toList());
    whole = Block.coordinates(blocks.stream().filter(b -> !b.isContinuous()).toList());
  }

  /** The {@link #unconstrained} coordinates, for a subclass that adds others after them. */
  @Internal
  protected Coordinates(Model model, List<Block> blocks) {
    this(model, blocks, true);
  }

  public static Coordinates unconstrained(Model model, List<Block> blocks) {
    return new Coordinates(model, blocks, true);
  }

  static Coordinates natural(Model model, List<Block> blocks) {
    return new Coordinates(model, blocks, false);
  }

  @Internal
  public List<Block> blocks() {
    return blocks;
  }

  public int dimension() {
    return free.dimension() + natural.length + whole.length;
  }

  /** Puts the state's position in {@code point}, and returns the log Jacobian there. */
  public double read(State state, UniformRandomProvider random, double[] point) {
    int k = free.dimension();
    for (int coordinate : natural) {
      point[k++] = state.get(coordinate);
    }
    for (int coordinate : whole) {
      point[k++] = state.get(coordinate) + random.nextDouble() - 0.5;
    }
    return free.read(state, point);
  }

  /** Moves the state to {@code point}, and returns the log Jacobian there. */
  public double write(double[] point, State state) {
    int k = free.dimension();
    for (int coordinate : natural) {
      state.set(coordinate, point[k++]);
    }
    for (int coordinate : whole) {
      state.set(coordinate, Math.rint(point[k++]));
    }
    return free.write(point, state);
  }
}
