package regimen.sampler;

import com.google.common.io.ByteArrayDataOutput;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import regimen.sampler.kernel.Kernel;
import regimen.spec.Block;
import regimen.spec.Draws;
import regimen.spec.State;

/** One state with its own copy of the plan's kernels: a chain, or one rung of a tempered chain. */
final class Replica {
  private static final int MAX_REMEMBERED = 1000;

  private final State state;
  private final List<Kernel> kernels;
  private final long[] nanos;

  private final List<double[]> window = new ArrayList<>();

  Replica(State state, Plan plan) {
    this.state = state;
    kernels = plan.steps().stream().map(step -> step.create(state)).toList();
    nanos = new long[kernels.size()];
  }

  State state() {
    return state;
  }

  List<Kernel> kernels() {
    return kernels;
  }

  double seconds(int step) {
    return nanos[step] * 1e-9;
  }

  void sweep(UniformRandomProvider random, boolean adapting) {
    long start = System.nanoTime();
    for (int k = 0; k < nanos.length; k++) {
      kernels.get(k).update(random, adapting);
      long end = System.nanoTime();
      nanos[k] += adapting ? 0 : end - start;
      start = end;
    }
  }

  /**
   * Takes in the last sweep's {@link Draws#NUTS_COLUMNS}, if it has any. Among the trajectories
   * since the last kept draw, the greatest depth and any divergence count, and the steps add up.
   */
  double @Nullable [] nutsStatistics(double @Nullable [] earlier) {
    double[] merged = earlier;
    for (Kernel kernel : kernels) {
      double[] latest = kernel.nutsStatistics();
      if (latest != null) {
        merged = merged == null ? latest.clone() : Kernel.mergeNuts(merged, latest);
      }
    }
    return merged;
  }

  /** Writes the state's coordinates and paths. */
  void save(ByteArrayDataOutput out) {
    Arrays.stream(state.coordinates()).forEach(out::writeDouble);
    state.model().blocks().forEach(block -> out.write(state.path(block)));
  }

  void restore(ByteBuffer in) {
    for (int coordinate : Block.coordinates(state.model().blocks())) {
      state.set(coordinate, in.getDouble());
    }
    state.model().blocks().forEach(block -> in.get(state.editPath(block)));
  }

  /** Keeps the state's coordinates for learning, if this sweep of a window is one to keep. */
  void remember(int sweep, int sweeps) {
    if (sweep % (1 + sweeps / MAX_REMEMBERED) == 0) {
      window.add(state.coordinates());
    }
  }

  /** The remembered draws, which are then forgotten. */
  List<double[]> endWindow() {
    List<double[]> draws = List.copyOf(window);
    window.clear();
    return draws;
  }
}
