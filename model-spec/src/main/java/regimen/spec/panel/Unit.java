package regimen.spec.panel;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import regimen.spec.Block;
import regimen.spec.Model;
import regimen.spec.State;

/** One unit's own graph, and where its blocks lie in the panel's. */
public final class Unit {
  private final String name;
  private final Map<Block, Block> places;
  private final Map<String, String> samplers;
  private final Model conditional;
  private final int[] coordinates;

  Unit(String name, Model conditional, Map<Block, Block> places, Map<String, String> samplers) {
    this.name = name;
    this.conditional = conditional;
    this.places = places;
    this.samplers = samplers;
    coordinates = Block.coordinates(conditional.blocks().stream().map(this::inPanel).toList());
  }

  public String name() {
    return name;
  }

  /** Its graph given the shared blocks, which count as fixed. */
  public Model conditional() {
    return conditional;
  }

  /** The kernels that the user chose for its blocks. */
  public Map<String, String> samplers() {
    return samplers;
  }

  /** The panel's block that one of this unit's stands for. */
  public Block inPanel(Block block) {
    return Objects.requireNonNull(places.get(block));
  }

  /** Its coordinates among the panel's. */
  public double[] select(double[] panel) {
    return Arrays.stream(coordinates).mapToDouble(c -> panel[c]).toArray();
  }

  /**
   * Brings a state of this unit to the panel's values. Densities that are unchanged stay cached.
   */
  @CanIgnoreReturnValue
  public State read(State panel, State own) {
    for (int c = 0; c < coordinates.length; c++) {
      own.set(c, panel.get(coordinates[c]));
    }
    for (Block block : conditional.blocks()) {
      if (block.kind() == Block.Kind.PATH) {
        copyPath(panel.path(inPanel(block)), own, block);
      }
    }
    return own;
  }

  /** Hands the blocks that are free in a state of this unit to the panel's. */
  public void write(State own, State panel) {
    for (Block block : own.model().freeBlocks()) {
      if (block.kind() == Block.Kind.PATH) {
        copyPath(own.path(block), panel, inPanel(block));
        continue;
      }
      for (int c = block.coordinate(0); c < block.coordinate(block.size()); c++) {
        panel.set(coordinates[c], own.get(c));
      }
    }
  }

  private static void copyPath(byte[] path, State to, Block block) {
    if (!Arrays.equals(path, to.path(block))) {
      System.arraycopy(path, 0, to.editPath(block), 0, path.length);
    }
  }
}
