package regimen.zoo.gaps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import regimen.spec.State;
import regimen.spec.prior.Distribution;
import regimen.spec.prior.Variates;
import regimen.spec.series.Filter;
import regimen.spec.series.MixtureLaw;
import regimen.spec.series.RowLaw;

/**
 * Integrates missing values out by particles, each a filter of the plain model. A particle draws a
 * gap from its own predictive law, and is weighted by the cells that were observed. The product of
 * the rows' densities is unbiased. A row that is simulated has no gaps.
 *
 * <p>Once the particles have forgotten the last gap, so that they all give the rows the same
 * density, one of them goes on alone until the next.
 */
final class GapFilter implements Filter {
  private static final int LEAST = 32;
  private static final int MOST = 128;
  // Particles are alike if their log densities differ by less, in more rows than the lags span.
  private static final double ALIKE = 0.01;
  private static final int LEAST_ALIKE_ROWS = 3;

  private final Gaps gaps;
  private final int effort;
  private final int observed;
  private int count;
  private Filter[] particles;
  private double[] weights = {1};
  // Rows of the presample, which wait to learn whether they are observed or simulated.
  private final List<double[]> waiting = new ArrayList<>();
  private int t;
  private int alikeRows;
  // False if the particles are paths of a latent series, which never forget.
  private boolean mayMerge = true;
  private boolean drawn;

  /** A filter before the first row, with {@code effort} times the usual number of particles. */
  GapFilter(Gaps gaps, Filter start, int effort) {
    this.gaps = gaps;
    this.effort = effort;
    observed = gaps.plain().outline().observed().size();
    count = effort * Math.max(LEAST, Math.min(MOST, gaps.size() / 2));
    particles = new Filter[] {start};
  }

  /** For callers that bring no generator. */
  static UniformRandomProvider ownGenerator() {
    return RandomSource.XO_SHI_RO_256_PP.create(0L);
  }

  private UniformRandomProvider generatorOfRow() {
    return RandomSource.XO_SHI_RO_256_PP.create((long) t);
  }

  @Override
  public double observe(double[] row, UniformRandomProvider random) {
    catchUp(random);
    int[] missing = new int[gaps.before(t + 1) - gaps.before(t)];
    Arrays.setAll(missing, k -> gaps.series(gaps.before(t) + k));
    Gaps.Row cells = new Gaps.Row(row, missing, observed);
    boolean hasGaps = missing.length > 0;
    if (hasGaps && particles.length < count) {
      resample(count, random);
    }
    double[] logs = new double[particles.length];
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < logs.length; i++) {
      double density =
          weights[i] > 0 ? cells.observe(particles[i], random) : Double.NEGATIVE_INFINITY;
      least = Math.min(least, density);
      most = Math.max(most, density);
      logs[i] = density + (logs.length == 1 ? 0 : Math.log(weights[i]));
    }

    drawn = false;
    t++;
    if (most == Double.NEGATIVE_INFINITY) {
      return most;
    }
    double total = logs.length == 1 ? logs[0] : Variates.normalise(logs, logs.length);
    weights = logs.length == 1 ? weights : logs;
    alikeRows = !hasGaps && most - least < ALIKE ? alikeRows + 1 : 0;
    if (t == gaps.presample() + 1) {
      flatten(random);
    } else if (particles.length > 1
        && mayMerge
        && alikeRows > LEAST_ALIKE_ROWS + gaps.presample()) {
      resample(1, random);
    } else if (particles.length > 1 && effective() < 0.5 * particles.length) {
      resample(particles.length, random);
    }
    return missing.length == observed && least == 0 ? 0 : total;
  }

  private double effective() {
    double squares = 0;
    for (double weight : weights) {
      squares += weight * weight;
    }
    return 1 / squares;
  }

  /** Absorbs the presample, with draws in its gaps. */
  private void catchUp(UniformRandomProvider random) {
    if (!waiting.isEmpty() && gaps.before(t) > 0) {
      resample(count, random);
    }
    for (int early = 0; early < waiting.size(); early++) {
      double[] row = waiting.get(early).clone();
      for (Filter particle : particles) {
        for (int gap = gaps.before(early); gap < gaps.before(early + 1); gap++) {
          row[gaps.series(gap)] = gaps.drawKnown(gap, random);
        }
        particle.advance(row);
      }
    }
    waiting.clear();
  }

  /** A filter that is itself made of many particles gives them up, lest each gap multiply them. */
  private void flatten(UniformRandomProvider random) {
    List<Filter> all = new ArrayList<>();
    List<Double> shares = new ArrayList<>();
    components(
        (filter, weight) -> {
          all.add(filter);
          shares.add(weight);
        });
    int each = all.size() / particles.length;
    particles = all.toArray(Filter[]::new);
    weights = shares.stream().mapToDouble(Double::doubleValue).toArray();
    count = Math.max(count, effort * each);
    mayMerge = each < LEAST;
    if (particles.length > count || !mayMerge) {
      resample(count, random);
    }
  }

  /** Systematic resampling. */
  private void resample(int size, UniformRandomProvider random) {
    Filter[] next = new Filter[size];
    double reached = random.nextDouble();
    int filled = 0;
    for (int i = 0; i < particles.length; i++) {
      reached += weights[i] * size;
      for (int first = filled; filled < Math.min(size, (int) reached); filled++) {
        next[filled] = filled == first ? particles[i] : particles[i].copy();
      }
    }
    // Rounding may leave the last place empty.
    for (; filled < size; filled++) {
      next[filled] = particles[Variates.categorical(weights, weights.length, random)].copy();
    }
    particles = next;
    weights = new double[size];
    Arrays.fill(weights, 1.0 / size);
  }

  @Override
  public RowLaw next(double[] row) {
    if (!waiting.isEmpty()) {
      catchUp(generatorOfRow());
    }
    if (particles.length == 1) {
      return particles[0].next(row);
    }
    int[] alive = IntStream.range(0, weights.length).filter(i -> weights[i] > 0).toArray();
    return new RowLaw() {
      @Override
      public int size() {
        return observed;
      }

      @Override
      public Distribution of(int series, double[] values) {
        List<Distribution> laws = new ArrayList<>();
        double[] shares = new double[alive.length];
        for (int a = 0; a < alive.length; a++) {
          RowLaw law = particles[alive[a]].next(values);
          shares[a] = Math.log(weights[alive[a]]);
          for (int k = 0; k < series; k++) {
            shares[a] += law.of(k, values).logDensity(values[k]);
          }
          laws.add(law.of(series, values));
        }
        Variates.normalise(shares, shares.length);
        return new MixtureLaw(laws, shares);
      }
    };
  }

  @Override
  public void advance(double[] row) {
    if (drawn) {
      particles[0].advance(row);
      drawn = false;
      t++;
    } else if (t < gaps.presample()) {
      waiting.add(row.clone());
      t++;
    } else {
      observe(row, generatorOfRow());
    }
  }

  @Override
  public RowLaw drawStates(double[] row, UniformRandomProvider random) {
    if (particles.length > 1) {
      resample(1, random);
    }
    waiting.forEach(particles[0]::advance);
    waiting.clear();
    drawn = true;
    return particles[0].drawStates(row, random);
  }

  @Override
  public Filter copy() {
    GapFilter copy = new GapFilter(gaps, particles[0], effort);
    copy.count = count;
    copy.particles = Arrays.stream(particles).map(Filter::copy).toArray(Filter[]::new);
    copy.weights = weights.clone();
    copy.waiting.addAll(waiting);
    copy.t = t;
    copy.alikeRows = alikeRows;
    copy.mayMerge = mayMerge;
    copy.drawn = drawn;
    return copy;
  }

  @Override
  public void components(ObjDoubleConsumer<Filter> each) {
    for (int i = 0; i < particles.length; i++) {
      double share = weights[i];
      if (share > 0) {
        particles[i].components((filter, weight) -> each.accept(filter, share * weight));
      }
    }
  }

  @Override
  public void storeLatent(State state) {
    particles[0].storeLatent(state);
  }

  @Override
  public int regime() {
    return particles[0].regime();
  }

  @Override
  public int presampleRegime(int row) {
    return particles[0].presampleRegime(row);
  }

  @Override
  public double state(int index) {
    return IntStream.range(0, particles.length)
        .filter(i -> weights[i] > 0)
        .mapToDouble(i -> weights[i] * particles[i].state(index))
        .sum();
  }
}
