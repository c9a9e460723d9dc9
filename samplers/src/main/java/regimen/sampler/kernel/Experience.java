package regimen.sampler.kernel;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import regimen.sampler.kernel.generic.Mixture;
import regimen.spec.Block;
import regimen.spec.Internal;
import regimen.spec.Model;
import regimen.spec.State;
import regimen.spec.panel.Unit;

/** The warm-up draws of every chain in one window, as seen by one of the chains. */
public final class Experience {
  private final Model model;
  private final List<List<double[]>> chains;
  private final int own;
  private final String unit;
  private final boolean exploratory;
  private final Map<Object, Object> results;

  private Experience(
      Model model,
      List<List<double[]>> chains,
      int own,
      boolean exploratory,
      Map<Object, Object> results,
      String unit) {
    this.unit = unit;
    this.model = model;
    this.chains = chains;
    this.own = own;
    this.exploratory = exploratory;
    this.results = results;
  }

  /** Each chain's view of the same draws. A draw holds every coordinate of a state. */
  public static List<Experience> of(Model model, List<List<double[]>> chains, boolean exploratory) {
    Map<Object, Object> results = new ConcurrentHashMap<>();
    return IntStream.range(0, chains.size())
        .mapToObj(c -> new Experience(model, chains, c, exploratory, results, ""))
        .toList();
  }

  /**
   * The same draws, for a model with the same blocks on slightly different data. A mixture that was
   * fitted to them is not fitted again.
   */
  public Experience on(Model similar) {
    return new Experience(similar, chains, own, exploratory, results, unit);
  }

  /** The draws of one unit of a panel. The chains still share each mixture. */
  Experience of(Unit unit) {
    List<List<double[]>> selected =
        chains.stream().map(draws -> Lists.transform(draws, unit::select)).toList();
    return new Experience(unit.conditional(), selected, own, exploratory, results, unit.name());
  }

  /** Whether the draws come from a flattened posterior, and so show where modes might be. */
  public boolean isExploratory() {
    return exploratory;
  }

  /** Every chain's draws of one coordinate. */
  public double[] pooled(int coordinate) {
    return chains.stream().flatMap(List::stream).mapToDouble(draw -> draw[coordinate]).toArray();
  }

  @Internal
  public double[][] own(Coordinates coordinates) {
    return points(chains.get(own), coordinates);
  }

  /** This chain's draws of all coordinates, for reading only. */
  @Internal
  public List<double[]> ownDraws() {
    return chains.get(own);
  }

  /** A mixture fitted to all chains, once for all of them. */
  @Internal
  public Optional<Mixture> mixture(Coordinates coordinates) {
    Optional<?> fitted =
        shared(
            Ints.asList(Block.coordinates(coordinates.blocks())),
            Optional.class,
            all -> Mixture.fit(points(all.stream().flatMap(List::stream).toList(), coordinates)));
    return fitted.map(Mixture.class::cast);
  }

  /** Something computed from every chain's draws, once for all the chains that ask by one key. */
  @Internal
  public <T> T shared(Object key, Class<T> type, Function<List<List<double[]>>, T> compute) {
    return type.cast(results.computeIfAbsent(List.of(unit, type, key), k -> compute.apply(chains)));
  }

  private double[][] points(List<double[]> draws, Coordinates coordinates) {
    State scratch = model.newState();
    UniformRandomProvider jitter = RandomSource.SPLIT_MIX_64.create(0L);
    List<double[]> points = new ArrayList<>();
    int size = scratch.coordinates().length;
    for (double[] draw : draws) {
      // Similar models may differ in the number of missing values, which come last.
      scratch.setCoordinates(draw.length == size ? draw : Arrays.copyOf(draw, size));
      double[] point = new double[coordinates.dimension()];
      if (Double.isFinite(coordinates.read(scratch, jitter, point))) {
        points.add(point);
      }
    }
    return points.toArray(double[][]::new);
  }
}
