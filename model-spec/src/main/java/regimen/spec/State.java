package regimen.spec;

import java.util.Arrays;
import java.util.Optional;
import regimen.spec.capability.Capability;

/**
 * The values of every block in one chain, with each factor's cached density. Changing a value
 * discards the densities of the factors that read it and no others. Not thread-safe.
 */
public final class State {
  private static final byte[] NO_PATH = {};

  private final Model model;
  private final Factor[] factors;
  private final double[] values;
  private final byte[][] paths;
  private final int[][] readers;
  // NaN marks a density that must be computed again.
  private final double[] densities;
  private double power = 1;

  State(Model model) {
    this.model = model;
    factors = model.factors().stream().map(Factor::forChain).toArray(Factor[]::new);
    values = new double[Block.coordinates(model.blocks()).length];
    paths = new byte[model.blocks().size()][];
    readers = new int[values.length][];
    densities = new double[factors.length];
    Arrays.fill(densities, Double.NaN);
    for (Block block : model.blocks()) {
      boolean path = block.kind() == Block.Kind.PATH;
      paths[block.index()] = path ? new byte[block.size()] : NO_PATH;
      for (int i = 0; !path && i < block.size(); i++) {
        readers[block.coordinate(i)] = model.readersOf(block);
      }
    }
  }

  private State(State other) {
    model = other.model;
    values = other.values.clone();
    readers = other.readers;
    factors = new Factor[0];
    paths = new byte[0][];
    densities = new double[0];
  }

  /** A small copy from which the coordinates can be read, and nothing else. */
  @Internal
  public State values() {
    return new State(this);
  }

  public Model model() {
    return model;
  }

  public double get(int coordinate) {
    return values[coordinate];
  }

  /** The value of a scalar block. */
  public double get(Block block) {
    return values[block.coordinate(0)];
  }

  public double get(Block block, int element) {
    return values[block.coordinate(element)];
  }

  /** A copy of every coordinate. */
  public double[] coordinates() {
    return values.clone();
  }

  public void set(int coordinate, double value) {
    if (values[coordinate] != value) {
      values[coordinate] = value;
      invalidate(readers[coordinate]);
    }
  }

  /** Sets every coordinate. */
  public void setCoordinates(double[] coordinates) {
    for (int c = 0; c < coordinates.length; c++) {
      set(c, coordinates[c]);
    }
  }

  public void set(Block block, double value) {
    set(block.coordinate(0), value);
  }

  public void set(Block block, double[] elements) {
    for (int i = 0; i < block.size(); i++) {
      set(block.coordinate(i), elements[i]);
    }
  }

  /** The regimes of a path block, for reading only. */
  public byte[] path(Block block) {
    return paths[block.index()];
  }

  /** The regimes of a path block, to be changed before any density is next asked for. */
  public byte[] editPath(Block block) {
    invalidate(model.readersOf(block));
    return paths[block.index()];
  }

  /** The power to which likelihoods are raised: 1 for the posterior, less in a tempered chain. */
  public double power() {
    return power;
  }

  public void setPower(double power) {
    this.power = power;
  }

  /** The weight of a factor's log density in this chain's target: the power, or 1 for a prior. */
  public double weight(int factor) {
    return model.isLikelihood(factor) ? power : 1;
  }

  /** This chain's own copy of a factor. */
  public Factor factor(int factor) {
    return factors[factor];
  }

  /** The first of this chain's factors that offers a capability. */
  public <C extends Capability> Optional<C> capability(Class<C> type) {
    return Arrays.stream(factors).flatMap(factor -> factor.capability(type).stream()).findFirst();
  }

  /** One factor's log density, untempered. A density that is not finite counts as zero mass. */
  public double logDensity(int factor) {
    if (Double.isNaN(densities[factor])) {
      double density = factors[factor].logDensity(this);
      densities[factor] = Double.isFinite(density) ? density : Double.NEGATIVE_INFINITY;
    }
    return densities[factor];
  }

  /**
   * The tempered log density of some factors, given in increasing order. It stops at the first
   * without mass, so a likelihood is never evaluated outside the priors' support.
   */
  public double logDensity(int[] some) {
    double sum = 0;
    for (int factor : some) {
      double density = logDensity(factor);
      if (density == Double.NEGATIVE_INFINITY) {
        return density;
      }
      sum += weight(factor) * density;
    }
    return sum;
  }

  /** The log prior, without the constant that renormalises it after its constraints. */
  public double logPrior() {
    return sum(false);
  }

  public double logLikelihood() {
    return sum(true);
  }

  /** The untempered joint log density. */
  public double logPosterior() {
    double prior = logPrior();
    return prior == Double.NEGATIVE_INFINITY ? prior : prior + logLikelihood();
  }

  /** Takes the values, paths and densities, but not the power, of a state of the same model. */
  public void copyFrom(State other) {
    System.arraycopy(other.values, 0, values, 0, values.length);
    System.arraycopy(other.densities, 0, densities, 0, densities.length);
    for (int b = 0; b < paths.length; b++) {
      System.arraycopy(other.paths[b], 0, paths[b], 0, paths[b].length);
    }
  }

  /** A place to keep the coordinates and densities, but not the paths, during a proposal. */
  public Snapshot newSnapshot() {
    return new Snapshot();
  }

  private double sum(boolean likelihoods) {
    double sum = 0;
    for (int f = 0; f < factors.length && sum > Double.NEGATIVE_INFINITY; f++) {
      sum += model.isLikelihood(f) == likelihoods ? logDensity(f) : 0;
    }
    return sum;
  }

  private void invalidate(int[] some) {
    for (int factor : some) {
      densities[factor] = Double.NaN;
    }
  }

  /** Store and restore. Whoever changes a path in between must put it back before restoring. */
  public final class Snapshot {
    private final double[] savedValues = values.clone();
    private final double[] savedDensities = densities.clone();

    private Snapshot() {}

    public void save() {
      System.arraycopy(values, 0, savedValues, 0, values.length);
      System.arraycopy(densities, 0, savedDensities, 0, densities.length);
    }

    public void restore() {
      System.arraycopy(savedValues, 0, values, 0, values.length);
      System.arraycopy(savedDensities, 0, densities, 0, densities.length);
    }
  }
}
