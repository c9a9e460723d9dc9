package regimen.language.lower;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A place in a slot: an offset plus multiples of loop counters, or else a computed offset.
 *
 * @param computed the offset, which is NaN if an index is out of range
 */
public record Cell(
    Slot slot, int offset, Map<Node.Counter, Integer> strides, @Nullable Node computed) {
  public static Cell first(Slot slot) {
    return new Cell(slot, 0, Map.of(), null);
  }

  /** Whether it is the same place in every turn of every loop. */
  public boolean isFixed() {
    return strides.isEmpty() && computed == null;
  }

  public Cell adjoint() {
    return new Cell(slot.adjoint(), offset, strides, computed);
  }
}
