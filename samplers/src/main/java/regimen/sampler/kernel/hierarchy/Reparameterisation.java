package regimen.sampler.kernel.hierarchy;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import regimen.sampler.kernel.Adaptation;
import regimen.spec.Block;
import regimen.spec.State;
import regimen.spec.Unconstrained;

/**
 * Some continuous blocks of one state as a point in real space, without walls at their bounds and
 * orders. Children of a hierarchy are standardised: wholly at first, and after {@link #fit} as far
 * as their data allow.
 */
public final class Reparameterisation {
  private static final double LEAST_RELATIVE_STEP = 1e-11;

  /** A coordinate, and the levels whose locations or scales read it. */
  private record Parent(int coordinate, List<Rescaling> levels) {}

  private final State state;
  private final Unconstrained plain;
  private final Rescaling[] levels;
  // The parents among the plain blocks, then among the children of each level.
  private final Parent[][] parents;
  private final int dimension;

  public Reparameterisation(State state, List<Block> blocks) {
    this.state = state;
    Set<Block> rest = new LinkedHashSet<>(blocks);
    List<Level> inside =
        Level.of(state.model()).stream().filter(l -> rest.containsAll(l.children())).toList();
    inside.forEach(level -> level.children().forEach(rest::remove));
    plain = Unconstrained.ordered(state.model(), List.copyOf(rest));
    levels = new Rescaling[inside.size()];
    ListMultimap<Block, Rescaling> readers = ArrayListMultimap.create();
    int offset = plain.dimension();
    for (int l = 0; l < levels.length; l++) {
      levels[l] = new Rescaling(state, inside.get(l), offset);
      offset += levels[l].size;
      for (Block parent : inside.get(l).parents()) {
        readers.put(parent, levels[l]);
      }
    }
    dimension = offset;
    parents =
        Stream.concat(Stream.of(rest), inside.stream().map(Level::children))
            .map(
                group ->
                    group.stream()
                        .filter(readers::containsKey)
                        .flatMap(b -> asParents(b, readers.get(b))))
            .map(group -> group.toArray(Parent[]::new))
            .toArray(Parent[][]::new);
  }

  private static Stream<Parent> asParents(Block block, List<Rescaling> readers) {
    List<Rescaling> copy = List.copyOf(readers);
    return IntStream.range(0, block.size()).mapToObj(i -> new Parent(block.coordinate(i), copy));
  }

  public int dimension() {
    return dimension;
  }

  public boolean isHierarchical() {
    return levels.length > 0;
  }

  /** Puts the state's position in {@code point}, and returns the log Jacobian there. */
  public double read(double[] point) {
    double logJacobian = plain.read(state, point);
    for (Rescaling level : levels) {
      logJacobian += level.read(point);
    }
    return logJacobian;
  }

  /** Moves the state to {@code point}, and returns the log Jacobian there. */
  public double write(double[] point) {
    double logJacobian = plain.write(point, state);
    for (Rescaling level : levels) {
      logJacobian += level.write(point);
    }
    return logJacobian;
  }

  /** After a read or a write: steps for finite differences, from those on this scale. */
  public void stepsAt(double[] steps, double[] byCoordinate) {
    plain.stepsAt(state, steps, byCoordinate);
    for (Rescaling level : levels) {
      level.stepsAt(steps, byCoordinate);
    }
    for (int c = 0; c < byCoordinate.length; c++) {
      byCoordinate[c] = Math.max(byCoordinate[c], LEAST_RELATIVE_STEP * Math.abs(state.get(c)));
    }
  }

  /**
   * After a read or a write: turns a gradient by coordinate, which is overwritten, into that on
   * this scale. Locations and scales are differenced, by the steps of {@link #stepsAt}.
   */
  public void pullBack(double[] gradient, double[] steps, double[] out) {
    for (int l = levels.length - 1; l >= 0; l--) {
      addThroughChildren(parents[l + 1], gradient, steps);
      levels[l].pullBack(gradient, out);
    }
    addThroughChildren(parents[0], gradient, steps);
    plain.pullBack(state, gradient, out);
  }

  private void addThroughChildren(Parent[] some, double[] gradient, double[] steps) {
    for (Parent parent : some) {
      double value = state.get(parent.coordinate);
      double shifted = value + steps[parent.coordinate];
      state.set(parent.coordinate, shifted);
      for (Rescaling level : parent.levels) {
        gradient[parent.coordinate] += level.change() / (shifted - value);
      }
      state.set(parent.coordinate, value);
    }
  }

  /**
   * Fits the standardisation to draws of all coordinates. The state is left at the last one.
   *
   * @param gradient runs {@link #pullBack} at the state; false if there is no gradient there
   */
  public void fit(List<double[]> draws, BooleanSupplier gradient) {
    ListMultimap<Rescaling, double[][]> seen = ArrayListMultimap.create();
    for (double[] draw : isHierarchical() ? draws : List.<double[]>of()) {
      state.setCoordinates(draw);
      if (gradient.getAsBoolean()) {
        Arrays.stream(levels).forEach(level -> seen.put(level, level.observe()));
      }
    }
    seen.keySet().forEach(level -> level.fit(seen.get(level)));
  }

  /** Saves or restores what {@link #fit} found. */
  public void checkpoint(Adaptation adaptation) {
    Arrays.stream(levels).forEach(level -> level.checkpoint(adaptation));
  }
}
