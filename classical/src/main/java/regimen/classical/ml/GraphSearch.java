package regimen.classical.ml;

import com.google.common.collect.Iterables;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Block;
import regimen.spec.Model;
import regimen.spec.ModelException;
import regimen.spec.PriorDraws;
import regimen.spec.State;
import regimen.spec.capability.MissingValues;
import regimen.zoo.SeriesModel;

/**
 * Maximises the likelihood of a model of which only the graph is known. Each start is the best of
 * some draws from the priors. Whole numbers, and parameters in which the likelihood jumps, are
 * scanned one at a time with the rest held, and the rest are maximised again at the most promising
 * values.
 */
public final class GraphSearch {
  private static final int DRAWS_PER_START = 25;
  private static final int SCANNED = 300;
  private static final int PROMISING = 5;
  private static final int MOST_ROUNDS = 30;
  private static final double TOLERANCE = 1e-5;

  private final Model graph;
  private final int rows;
  private final List<Block> scanned;
  private final LikelihoodSurface surface;
  private final State state;

  /** A search of a model whose likelihood reads every free parameter. */
  public GraphSearch(SeriesModel model) {
    graph = model.graph();
    rows = model.rows();
    List<Block> latent =
        graph.freeBlocks().stream()
            .filter(b -> b.isLatent() && !b.family().equals(MissingValues.BLOCK))
            .toList();
    if (!latent.isEmpty()) {
      throw new ModelException(
          "Maximum likelihood does not integrate out the latent series %s. Use 'fit'."
              .formatted(Block.names(latent)));
    }
    Set<Block> read = ReadBlocks.of(model);
    List<Block> free =
        graph.freeBlocks().stream()
            .filter(
                b ->
                    b.isParameter()
                        && !b.isAuxiliary()
                        && !ReadBlocks.isHyperparameter(model, read, b))
            .toList();
    List<Block> unread = free.stream().filter(b -> !read.contains(b)).toList();
    if (!unread.isEmpty()) {
      throw new ModelException(
          ("The likelihood of %s does not read %s, so it has no maximum in them, and random effects"
                  + " are not integrated out. Fix them under 'priors', or use 'fit'.")
              .formatted(model.recipe().name(), Block.names(unread)));
    }
    scanned = free.stream().filter(ReadBlocks.jumping(model)::contains).toList();
    surface =
        LikelihoodSurface.ofGraph(model, free.stream().filter(b -> !scanned.contains(b)).toList());
    state = surface.state();
  }

  public LikelihoodSurface surface() {
    return surface;
  }

  /** The number of parameters that are not among the surface's coordinates. */
  public int discrete() {
    return Block.coordinates(scanned).length;
  }

  /** Leaves the surface's state at the highest maximum found, and returns its point. */
  public double[] run(int starts, UniformRandomProvider random) {
    List<double[]> draws =
        Stream.generate(() -> draw(random).coordinates())
            .limit(scanned.isEmpty() ? 0 : SCANNED)
            .toList();
    Best overall = new Best();
    for (int start = 0; start < starts; start++) {
      Best best = new Best();
      for (int n = 0; n < DRAWS_PER_START; n++) {
        draw(random);
        best.offer(value());
      }
      best.restore();
      best.offer(maximise());
      for (double before = Double.NEGATIVE_INFINITY; best.value > before + TOLERANCE; ) {
        before = best.value;
        for (int coordinate : Block.coordinates(scanned)) {
          scan(coordinate, draws, best);
        }
      }
      best.restore();
      overall.offer(best.value);
    }
    if (!Double.isFinite(overall.value)) {
      throw new ModelException("The likelihood is zero or unbounded at every starting point.");
    }
    overall.restore();
    return surface.rescaled(rows);
  }

  private State draw(UniformRandomProvider random) {
    PriorDraws.start(state, random);
    return state;
  }

  private double value() {
    return surface.applyAsDouble(LikelihoodSurface.finite(surface.read()));
  }

  /** Units that suit a distant start do not suit the maximum, so they are renewed as it nears. */
  private double maximise() {
    double value = Double.NEGATIVE_INFINITY;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double before = value;
      value = surface.applyAsDouble(Bfgs.maximise(surface, surface.rescaled(rows), TOLERANCE));
      if (!(value > before + 10 * TOLERANCE)) {
        break;
      }
    }
    return value;
  }

  /** Tries the values that the prior gave a coordinate, and more of them near its present one. */
  private void scan(int coordinate, List<double[]> draws, Best best) {
    best.restore();
    double here = state.get(coordinate);
    boolean whole =
        Arrays.stream(Block.coordinates(scanned.stream().filter(b -> !b.isContinuous()).toList()))
            .anyMatch(c -> c == coordinate);
    Set<Double> places = new TreeSet<>();
    for (int n = 0; n < draws.size(); n++) {
      double drawn = draws.get(n)[coordinate];
      places.add(drawn);
      places.add(
          whole
              ? here + n % 5 - 2
              : here
                  + Math.scalb(drawn - draws.get(draws.size() - 1 - n)[coordinate], -2 - n % 10));
    }
    // A value for each level of the likelihood but the present one.
    NavigableMap<Double, Double> byValue = new TreeMap<>();
    double present = value();
    double[] point = LikelihoodSurface.finite(surface.read());
    for (double place : places) {
      state.set(coordinate, place);
      byValue.put(surface.applyAsDouble(point), place);
    }
    byValue.keySet().removeIf(value -> value == present || !Double.isFinite(value));
    for (double place : Iterables.limit(byValue.descendingMap().values(), PROMISING)) {
      best.restore();
      state.set(coordinate, place);
      best.offer(maximise());
    }
  }

  /** The highest state that was offered. */
  private final class Best {
    private final State kept = graph.newState();
    private double value = Double.NEGATIVE_INFINITY;

    void offer(double height) {
      if (height > value || value == Double.NEGATIVE_INFINITY) {
        value = height;
        kept.copyFrom(state);
      }
    }

    void restore() {
      state.copyFrom(kept);
    }
  }
}
