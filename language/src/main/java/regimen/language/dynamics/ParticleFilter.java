package regimen.language.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.ModelException;
import regimen.spec.prior.Distribution;
import regimen.spec.prior.Variates;
import regimen.spec.series.Filter;
import regimen.spec.series.MixtureLaw;
import regimen.spec.series.RowLaw;

/**
 * The bootstrap filter (Gordon, Salmond and Smith 1993), resampled systematically when its weights
 * leave fewer than half of the particles effective. The product of its densities is unbiased. Its
 * particles may be Kalman filters, which draw only the regimes (Chen and Liu 2000).
 */
final class ParticleFilter implements Filter {
  private Particle[] particles;
  private final double[] weights;
  private final int presample;
  // For the calls that bring no generator.
  private UniformRandomProvider random;
  // Rows of the presample, which wait for the caller's generator.
  private final List<double[]> waiting = new ArrayList<>();
  private boolean drawn;

  ParticleFilter(Particle start, int count, int presample, UniformRandomProvider random) {
    this.random = random;
    this.presample = presample;
    particles = Stream.generate(start::copy).limit(count).toArray(Particle[]::new);
    weights = new double[count];
    Arrays.fill(weights, 1.0 / count);
  }

  private void prepare(UniformRandomProvider generator) {
    random = generator;
    for (Particle particle : particles) {
      particle.drawWith(random);
      waiting.forEach(particle::advance);
    }
    waiting.clear();
  }

  @Override
  public double observe(double[] row, UniformRandomProvider generator) {
    prepare(generator);
    drawn = false;
    for (int i = 0; i < weights.length; i++) {
      weights[i] =
          weights[i] > 0
              ? Math.log(weights[i]) + logDensity(particles[i], row)
              : Double.NEGATIVE_INFINITY;
    }
    double total = Variates.normalise(weights, weights.length);
    if (!Double.isFinite(total)) {
      Arrays.fill(weights, 0);
      return Double.NEGATIVE_INFINITY;
    }
    if (Arrays.stream(weights).map(w -> w * w).sum() > 2.0 / weights.length) {
      resample();
    }
    return total;
  }

  private double logDensity(Particle particle, double[] row) {
    try {
      double density = particle.observe(row, random);
      return Double.isNaN(density) ? Double.NEGATIVE_INFINITY : density;
    } catch (ModelException outsideDomain) {
      return Double.NEGATIVE_INFINITY;
    }
  }

  private void resample() {
    int[] parents = new int[weights.length];
    resample(weights, random, parents);
    Particle[] old = particles;
    particles = new Particle[old.length];
    Arrays.setAll(
        particles,
        i -> i > 0 && parents[i] == parents[i - 1] ? old[parents[i]].copy() : old[parents[i]]);
  }

  /** Picks rising parents by weights that sum to one, and then makes the weights equal. */
  static void resample(double[] weights, UniformRandomProvider random, int[] parents) {
    double reached = random.nextDouble();
    int count = 0;
    for (int i = 0; i < weights.length; i++) {
      reached += weights[i] * weights.length;
      for (; count < Math.min(parents.length, (int) reached); count++) {
        parents[count] = i;
      }
    }
    // Rounding may leave the last place empty.
    Arrays.fill(parents, count, parents.length, parents[count - 1]);
    Arrays.fill(weights, 1.0 / weights.length);
  }

  @Override
  public RowLaw next(double[] row) {
    prepare(random);
    return new RowLaw() {
      @Override
      public int size() {
        return particles[0].size();
      }

      @Override
      public Distribution of(int series, double[] values) {
        int[] alive = IntStream.range(0, weights.length).filter(i -> weights[i] > 0).toArray();
        double[] shares = new double[alive.length];
        for (int a = 0; a < alive.length; a++) {
          shares[a] = Math.log(weights[alive[a]]);
          for (int k = 0; k < series; k++) {
            shares[a] += particles[alive[a]].of(k, values).logDensity(values[k]);
          }
        }
        Variates.normalise(shares, shares.length);
        return new MixtureLaw(
            Arrays.stream(alive).mapToObj(i -> particles[i].of(series, values)).toList(), shares);
      }
    };
  }

  @Override
  public void advance(double[] row) {
    if (drawn) {
      particles[0].advance(row);
      Arrays.setAll(particles, i -> i == 0 ? particles[0] : particles[0].copy());
      drawn = false;
    } else if (particles[0].rows() + waiting.size() < presample) {
      waiting.add(row.clone());
    } else {
      observe(row, random);
    }
  }

  /** Goes on with one particle, drawn by its weight. */
  @Override
  public RowLaw drawStates(double[] row, UniformRandomProvider generator) {
    prepare(generator);
    particles[0] = particles[Variates.categorical(weights, weights.length, random)].copy();
    Arrays.fill(weights, 1.0 / weights.length);
    drawn = true;
    return particles[0];
  }

  @Override
  public Filter copy() {
    ParticleFilter copy = new ParticleFilter(particles[0], weights.length, presample, random);
    Arrays.setAll(copy.particles, i -> particles[i].copy());
    System.arraycopy(weights, 0, copy.weights, 0, weights.length);
    copy.waiting.addAll(waiting);

    copy.drawn = drawn;
    return copy;
  }

  @Override
  public void components(ObjDoubleConsumer<Filter> each) {
    prepare(random);
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] > 0) {
        each.accept(particles[i], weights[i]);
      }
    }
  }

  @Override
  public double state(int index) {
    return IntStream.range(0, weights.length)
        .filter(i -> weights[i] > 0)
        .mapToDouble(i -> weights[i] * particles[i].state(index))
        .sum();
  }

  @Override
  public int regime() {
    return particles[0].regime();
  }
}
