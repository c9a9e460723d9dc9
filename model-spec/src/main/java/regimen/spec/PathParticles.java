package regimen.spec;

import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.capability.CausalStep;
import regimen.spec.capability.MarkovLaw;

/**
 * The discrete particle filter of Fearnhead and Clifford (2003) over Markov paths, for a likelihood
 * in which a row depends on earlier regimes. Each particle is extended by every regime, and the
 * extensions are thinned without duplicates. The product of the rows' densities is unbiased, and
 * exact for as long as all paths fit.
 *
 * <p>Particles stay sorted by their latest regimes and are thinned systematically along that order,
 * so the recent past, which matters most, keeps its weights almost exactly.
 */
@Internal
public final class PathParticles {
  private final CausalStep step;
  private final int capacity;
  private final int count;

  private final double[][] transitions;
  private final double[] extensions;
  private final double[] weights;
  private final int[] regimes;
  private double[][] pasts;
  private double[][] nextPasts;
  private int size;
  private int row;

  /** A filter before row 0, with the chain's probabilities as they are in the state. */
  public static PathParticles of(CausalStep step, MarkovLaw law, State state, int capacity) {
    double[] first = new double[law.regimes()];
    double[][] transitions = new double[first.length][first.length];
    law.probabilities(state, first, transitions);
    PathParticles filter = new PathParticles(step, transitions, capacity, 0);
    double[] past = new double[step.width()];
    for (int regime = 0; regime < first.length; regime++) {
      step.begin(regime, past);
      filter.add(past, regime, first[regime]);
    }
    return filter;
  }

  /** A filter before some row, with no particle yet. */
  public PathParticles(CausalStep step, double[][] transitions, int capacity, int row) {
    this.step = step;
    this.transitions = transitions;
    this.capacity = capacity;
    this.row = row;
    count = transitions.length;
    // One spare place allows for rounding in the thinning.
    int places = Math.max(capacity + 1, count);
    extensions = new double[places * count];
    weights = new double[places];
    regimes = new int[places];
    pasts = new double[places][step.width()];
    nextPasts = new double[places][step.width()];
  }

  /** Adds a particle, in the regime of the last row or, before row 0, of that row. */
  public void add(double[] past, int regime, double weight) {
    System.arraycopy(past, 0, pasts[size], 0, past.length);
    regimes[size] = regime;
    weights[size++] = weight;
  }

  public PathParticles copy() {
    PathParticles copy = new PathParticles(step, transitions, capacity, row);
    for (int i = 0; i < size; i++) {
      copy.add(pasts[i], regimes[i], weights[i]);
    }
    return copy;
  }

  /** Absorbs the next row, and returns its log density given the earlier rows. */
  public double absorb(UniformRandomProvider random) {
    double peak = Double.NEGATIVE_INFINITY;
    for (int j = 0, k = 0; j < count; j++) {
      for (int i = 0; i < size; i++, k++) {
        extensions[k] =
            chance(i, j) > 0 ? step.logDensity(pasts[i], row, j) : Double.NEGATIVE_INFINITY;
        peak = extensions[k] > peak ? extensions[k] : peak;
      }
    }
    double total = 0;
    for (int j = 0, k = 0; j < count; j++) {
      for (int i = 0; i < size; i++, k++) {
        extensions[k] = chance(i, j) * Math.exp(extensions[k] - peak);
        total += extensions[k];
      }
    }
    if (!(total > 0)) {
      size = 0;
      return Double.NEGATIVE_INFINITY;
    }
    thin(total, random);
    row++;
    return peak + Math.log(total);
  }

  /** The weight of a particle together with a regime for the next row. */
  public double chance(int particle, int regime) {
    double move =
        row > 0 ? transitions[regimes[particle]][regime] : regimes[particle] == regime ? 1 : 0;
    return weights[particle] * move;
  }

  private void thin(double total, UniformRandomProvider random) {
    double threshold = threshold(extensions, size * count, total, capacity);
    double pointer = random.nextDouble();
    int kept = 0;
    for (int j = 0, k = 0; j < count; j++) {
      for (int i = 0; i < size; i++, k++) {
        pointer -=
            extensions[k] > threshold ? 1 : extensions[k] > 0 ? extensions[k] / threshold : 0;
        if (pointer < 0) {
          pointer += 1;
          step.advance(pasts[i], row, j, nextPasts[kept]);
          regimes[kept] = j;
          weights[kept++] = Math.max(extensions[k], threshold) / total;
        }
      }
    }
    double[][] spare = pasts;
    pasts = nextPasts;
    nextPasts = spare;
    size = kept;
  }

  /** The weight above which an extension is sure to be kept, such that the expected number fits. */
  public static double threshold(double[] extensions, int length, double total, int capacity) {
    double threshold = total / capacity;
    for (int certain = -1; ; ) {
      int above = 0;
      double rest = 0;
      for (int k = 0; k < length; k++) {
        above += extensions[k] > threshold ? 1 : 0;
        rest += extensions[k] > threshold ? 0 : extensions[k];
      }
      if (above <= certain || above >= capacity) {
        return threshold;
      }
      certain = above;
      threshold = rest / (capacity - above);
    }
  }

  public int size() {
    return size;
  }

  /** A particle's weight. The weights sum to one, up to rounding. */
  public double weight(int particle) {
    return weights[particle];
  }

  /** A particle's regime at the last row absorbed. */
  public int regime(int particle) {
    return regimes[particle];
  }

  /** A particle's filter state, for the next row. It is overwritten as the filter goes on. */
  public double[] past(int particle) {
    return pasts[particle];
  }
}
