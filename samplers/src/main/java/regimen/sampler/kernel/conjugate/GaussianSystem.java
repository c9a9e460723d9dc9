package regimen.sampler.kernel.conjugate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.sampler.kernel.Conjugacy;
import regimen.spec.Block;
import regimen.spec.State;
import regimen.spec.capability.Regression;
import regimen.spec.capability.SumsOfSquares;
import regimen.spec.prior.Normal;
import regimen.spec.prior.Variates;

/**
 * The Gaussian full conditional of some linear blocks, gathered from the sums of squares of every
 * factor that reads them and from their normal priors. Truncation is left to the caller.
 */
public final class GaussianSystem {
  private static final double MOST_CANCELLED = 1e13;

  private final State state;
  private final int[] factors;
  private final Regression[] regressions;
  private final int[] coordinates;
  // For each regression, group and column: its place in the system, or −1 if it is held.
  private final int[][][] places;
  private final double[] origin;
  private final double[] priorMean;
  private final double[] priorPrecision;
  private final EnvelopeCholesky precision;
  private final double[] linear;
  private final double[] work;
  private double[] offsets = {};
  private double squares;

  /** The system of blocks that {@link Conjugacy#isGaussian}, for a state at a valid point. */
  public GaussianSystem(State state, List<Block> blocks) {
    this.state = state;
    Conjugacy graph = new Conjugacy(state);
    factors = graph.offering(blocks, Regression.class);
    regressions =
        Arrays.stream(factors)
            .mapToObj(f -> state.factor(f).capability(Regression.class).orElseThrow())
            .toArray(Regression[]::new);
    List<SumsOfSquares> layouts = Arrays.stream(regressions).map(r -> r.sums(state)).toList();
    coordinates = sharedLast(Block.coordinates(blocks), layouts);
    int size = coordinates.length;
    List<Integer> order = Arrays.stream(coordinates).boxed().toList();
    origin = new double[size];
    priorMean = new double[size];
    priorPrecision = new double[size];
    linear = new double[size];
    work = new double[size];

    for (Block block : blocks) {
      for (int i = 0; i < block.size(); i++) {
        if (graph.baseLaw(block).orElse(null) instanceof Normal normal) {
          priorMean[order.indexOf(block.coordinate(i))] = normal.mean();
          priorPrecision[order.indexOf(block.coordinate(i))] = 1 / (normal.sd() * normal.sd());
        }
      }
    }
    int[] first = IntStream.range(0, size).toArray();
    places = new int[layouts.size()][][];
    for (int f = 0; f < places.length; f++) {
      SumsOfSquares sums = layouts.get(f);
      places[f] = new int[sums.size()][];
      Arrays.setAll(places[f], g -> place(sums.group(g), order, first));
    }
    precision = new EnvelopeCholesky(first);
  }

  /** Orders coordinates by the last group that has them, which keeps the factor sparse. */
  private static int[] sharedLast(int[] coordinates, List<SumsOfSquares> layouts) {
    Map<Integer, Integer> rank = new HashMap<>();
    int number = 0;
    for (SumsOfSquares sums : layouts) {
      for (int g = 0; g < sums.size(); g++, number++) {
        for (int i = 0; i < sums.group(g).width(); i++) {
          rank.merge(sums.group(g).coordinate(i), number, (a, b) -> Integer.MAX_VALUE);
        }
      }
    }
    return Arrays.stream(coordinates)
        .boxed()
        .sorted(Comparator.comparing(c -> rank.getOrDefault(c, -1)))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private int[] place(SumsOfSquares.Group group, List<Integer> order, int[] first) {
    int[] place = new int[group.width()];
    Arrays.setAll(place, i -> order.indexOf(group.coordinate(i)));
    int least = Arrays.stream(place).filter(p -> p >= 0).min().orElse(0);
    for (int i = 0; i < place.length; i++) {
      if (place[i] >= 0) {
        origin[place[i]] = group.origin(i);
        first[place[i]] = Math.min(first[place[i]], least);
      }
    }
    offsets = new double[Math.max(offsets.length, place.length)];
    return place;
  }

  /** Keeps the current sums in the factors' memory. */
  void touch() {
    for (Regression regression : regressions) {
      regression.sums(state);
    }
  }

  /**
   * Gathers and factors the system at the state's other values; false if it is numerically
   * singular.
   */
  boolean solve() {
    precision.clear();
    squares = 0;
    for (int p = 0; p < linear.length; p++) {
      double distance = priorMean[p] - origin[p];
      precision.lower()[p][p] = priorPrecision[p];
      linear[p] = priorPrecision[p] * distance;
      squares += linear[p] * distance;
    }
    for (int f = 0; f < regressions.length; f++) {
      SumsOfSquares sums = regressions[f].sums(state);
      for (int g = 0; g < sums.size(); g++) {
        add(sums.group(g), places[f][g], state.weight(factors[f]) / sums.group(g).variance(state));
      }
    }
    if (!precision.factor()) {
      return false;
    }
    double explained = precision.solveLower(linear);
    squares -= explained;
    // Where a variance all but vanishes, what is left is rounding error, which may be hugely
    // negative.
    return explained <= MOST_CANCELLED * (1 + Math.abs(squares));
  }

  private void add(SumsOfSquares.Group group, int[] place, double weight) {
    double[] products = group.products();
    double[][] lower = precision.lower();
    int response = SumsOfSquares.Group.index(place.length, 0);
    boolean offset = false;
    for (int i = 0, k = 0; i < place.length; k += ++i) {
      int p = place[i];
      offsets[i] = (p < 0 ? state.get(group.coordinate(i)) : origin[p]) - group.origin(i);
      offset |= offsets[i] != 0;
      for (int j = 0; p >= 0 && j <= i; j++) {
        if (place[j] >= 0) {
          lower[Math.max(p, place[j])][Math.min(p, place[j])] += weight * products[k + j];
        }
      }
      if (p >= 0) {
        linear[p] += weight * products[response + i];
      }
    }
    squares += weight * products[response + place.length];
    for (int i = 0; offset && i < place.length; i++) {
      double fitted = 0;
      for (int j = 0; j < place.length; j++) {
        fitted += products[SumsOfSquares.Group.index(Math.max(i, j), Math.min(i, j))] * offsets[j];
      }
      squares += weight * offsets[i] * (fitted - 2 * products[response + i]);
      if (place[i] >= 0) {
        linear[place[i]] -= weight * fitted;
      }
    }
  }

  /** After {@link #solve()}: the log integral over the blocks, up to a constant. */
  double logIntegral() {
    double sum = -0.5 * squares - precision.logDeterminant();
    for (int f = 0; f < regressions.length; f++) {
      SumsOfSquares sums = regressions[f].sums(state);
      double normaliser = sums.logJacobian();
      for (int g = 0; g < sums.size(); g++) {
        normaliser += sums.group(g).logNormaliser(state);
      }
      sum += state.weight(factors[f]) * normaliser;
    }
    return sum;
  }

  /** After {@link #solve()}: moves the blocks to their conditional mean. */
  void setMean() {
    System.arraycopy(linear, 0, work, 0, work.length);
    set();
  }

  /**
   * Moves the blocks to their conditional mean, and returns minus their log density there. Added to
   * the joint log density, that integrates them out. NaN if the system is singular.
   */
  public double integrateAtMean() {
    if (!solve()) {
      return Double.NaN;
    }
    setMean();
    return 0.5 * work.length * Math.log(2 * Math.PI) - precision.logDeterminant();
  }

  /** After {@link #solve()}: draws the blocks. */
  void draw(UniformRandomProvider random) {
    for (int p = 0; p < work.length; p++) {
      work[p] = linear[p] + Variates.normal(random);
    }
    set();
  }

  private void set() {
    precision.solveUpper(work);
    for (int p = 0; p < work.length; p++) {
      state.set(coordinates[p], origin[p] + work[p]);
    }
  }
}
