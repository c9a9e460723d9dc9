package regimen.sampler.kernel.breaks;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import regimen.sampler.kernel.Conjugacy;
import regimen.spec.Block;
import regimen.spec.State;
import regimen.spec.capability.BreakLaw;

/**
 * Reads and writes break dates as <em>edges</em>: regime {@code j} holds the modelled rows from
 * {@code edges[j]} up to {@code edges[j + 1]}. Regimes beyond a sampled count are empty, and lie at
 * the end.
 */
record Segmentation(BreakLaw law, int rows) {
  Segmentation(BreakLaw law) {
    this(law, (int) law.range().upper() - law.firstDate() + law.minDuration());
  }

  /** The law of some dates among these blocks, if none of its dates or its count is left out. */
  static Optional<Segmentation> within(Conjugacy graph, List<Block> blocks) {
    return blocks.stream()
        .filter(block -> block.kind() == Block.Kind.INTEGER)
        .flatMap(block -> graph.offers(block, BreakLaw.class))
        .filter(law -> blocks.containsAll(law.cuts()))
        .filter(law -> law.selector().map(blocks::contains).orElse(true))
        .findFirst()
        .map(Segmentation::new);
  }

  /** The most regimes. */
  int regimes() {
    return law.cuts().size() + 1;
  }

  boolean isCountSampled() {
    return law.selector().isPresent();
  }

  /** Whether there may be several dates, whose modes are too many for a fitted mixture. */
  boolean isSeveralOrSampled() {
    return regimes() > 2 || isCountSampled();
  }

  /** The dates, then any count. */
  List<Block> blocks() {
    return Stream.concat(law.cuts().stream(), law.selector().stream()).toList();
  }

  int[] edges(State state) {
    return edges(state::get);
  }

  /** The edges of a draw, given its value at each coordinate. */
  int[] edges(IntToDoubleFunction draw) {
    int[] edges = new int[regimes() + 1];
    for (int j = 1; j < regimes(); j++) {
      double date = draw.applyAsDouble(law.cuts().get(j - 1).coordinate(0));
      edges[j] = (int) Math.max(0, Math.min(rows, date - law.firstDate()));
    }
    edges[regimes()] = rows;
    return edges;
  }

  /** The number of breaks that occur. */
  int breaks(int[] edges) {
    int breaks = 0;
    while (edges[breaks + 1] < rows) {
      breaks++;
    }
    return breaks;
  }

  /** Whether the edges rise, and leave each regime that occurs its least duration. */
  boolean isAdmissible(int[] edges) {
    for (int j = 0; j < regimes(); j++) {
      boolean absent = edges[j] == rows && edges[j + 1] == rows && isCountSampled();
      if (!absent && edges[j + 1] - edges[j] < law.minDuration()) {
        return false;
      }
    }
    return true;
  }

  void write(int[] edges, State state) {
    for (int j = 1; j < regimes(); j++) {
      state.set(
          law.cuts().get(j - 1), edges[j] < rows ? law.firstDate() + edges[j] : BreakLaw.ABSENT);
    }
    law.selector().ifPresent(count -> state.set(count, breaks(edges) + 1));
  }

  /**
   * For each regime after a change of edges, the regime before it whose parameters it takes. Those
   * that share the most rows are paired first, and the rest in order. The change back gets the
   * inverse pairing.
   */
  static int[] predecessors(int[] before, int[] after) {
    int regimes = before.length - 1;
    int[] from = new int[regimes];
    Arrays.fill(from, -1);
    boolean[] taken = new boolean[regimes];
    // Each overlap as one number that sorts by its length, then by its place.
    long[] overlaps = new long[2 * regimes];
    int found = 0;
    for (int i = 0, j = 0; i < regimes && j < regimes; ) {
      int shared = Math.min(before[i + 1], after[j + 1]) - Math.max(before[i], after[j]);
      if (shared > 0) {
        overlaps[found++] = ((long) shared * regimes + i) * regimes + j;
      }
      if (before[i + 1] <= after[j + 1]) {
        i++;
      } else {
        j++;
      }
    }
    Arrays.sort(overlaps, 0, found);
    for (int k = found - 1; k >= 0; k--) {
      int i = (int) (overlaps[k] / regimes % regimes);
      int j = (int) (overlaps[k] % regimes);
      if (from[j] < 0 && !taken[i]) {
        from[j] = i;
        taken[i] = true;
      }
    }
    for (int j = 0, i = 0; j < regimes; j++) {
      while (from[j] < 0) {
        from[j] = taken[i] ? -1 : i;
        i++;
      }
    }
    return from;
  }
}
