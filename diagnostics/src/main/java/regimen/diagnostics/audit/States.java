package regimen.diagnostics.audit;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import regimen.spec.Block;
import regimen.spec.Model;
import regimen.spec.State;

/** Moves values between states of models that have the same blocks on different data. */
public final class States {
  private States() {}

  /** A new state with the same values, factors of its own, and nothing cached. */
  public static State fresh(State from, Model model) {
    State state = model.newState();
    for (int b = 0; b < model.blocks().size(); b++) {
      copy(from, from.model().blocks().get(b), state, model.blocks().get(b));
    }
    return state;
  }

  public static State fresh(State from) {
    return fresh(from, from.model());
  }

  /** A fresh copy in which some blocks have another state's values. */
  public static State mixed(State base, State donor, Collection<Block> blocks) {
    State state = fresh(base);
    blocks.forEach(block -> copy(donor, block, state, block));
    return state;
  }

  public static boolean differ(State first, State second, List<Block> blocks) {
    return Arrays.stream(Block.coordinates(blocks)).anyMatch(c -> first.get(c) != second.get(c))
        || blocks.stream().anyMatch(block -> !Arrays.equals(first.path(block), second.path(block)));
  }

  static void copy(State from, Block source, State to, Block target) {
    if (target.kind() == Block.Kind.PATH) {
      System.arraycopy(from.path(source), 0, to.editPath(target), 0, target.size());
      return;
    }
    for (int i = 0; i < target.size(); i++) {
      to.set(target.coordinate(i), from.get(source, i));
    }
  }
}
