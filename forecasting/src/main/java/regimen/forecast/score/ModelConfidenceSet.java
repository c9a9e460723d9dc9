package regimen.forecast.score;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import regimen.spec.Internal;

/**
 * The model confidence set of Hansen, Lunde and Nason (2011), by their T-max statistic and a
 * circular block bootstrap. The set at level α holds the models whose p-value is at least α.
 */
public final class ModelConfidenceSet {
  private static final int RESAMPLES = 2000;
  // A block spans this many horizons, so that it keeps most of the overlap of forecasts.
  private static final int HORIZONS_PER_BLOCK = 4;
  private static final int FEWEST_BLOCKS = 4;

  private ModelConfidenceSet() {}

  /** Each model's p-value, from losses as [model][time]; NaN if there are too few. */
  public static double[] probabilities(double[][] losses, int horizon, long seed) {
    int n = losses[0].length;
    int block = block(n, horizon);
    double[] means = Arrays.stream(losses).mapToDouble(StatUtils::mean).toArray();
    double[] result = new double[losses.length];
    if (n < fewest(n, horizon) || !Arrays.stream(means).allMatch(Double::isFinite)) {
      Arrays.fill(result, Double.NaN);
      return result;
    }
    double[][] noise = resample(losses, means, block, RandomSource.XO_SHI_RO_256_PP.create(seed));
    List<Integer> left = new ArrayList<>(IntStream.range(0, losses.length).boxed().toList());
    Arrays.fill(result, 1);
    double largest = 0;
    while (left.stream().anyMatch(m -> means[m] != means[left.get(0)])) {
      Elimination worst = eliminate(left, means, noise);
      largest = Math.max(largest, worst.probability());
      result[left.remove(worst.position())] = largest;
    }
    return result;
  }

  /** The fewest losses that the bootstrap needs, at the length of block that n of them have. */
  @Internal
  public static int fewest(int n, int horizon) {
    return FEWEST_BLOCKS * block(n, horizon);
  }

  private static int block(int n, int horizon) {
    return Math.max(HORIZONS_PER_BLOCK * (horizon - 1), (int) Math.ceil(Math.cbrt(n)));
  }

  private record Elimination(int position, double probability) {}

  private static Elimination eliminate(List<Integer> left, double[] means, double[][] noise) {
    double[] observed = centred(means, left);
    double[][] resampled =
        Arrays.stream(noise).map(row -> centred(row, left)).toArray(double[][]::new);
    double[] sd = new double[left.size()];
    Arrays.setAll(sd, i -> Arrays.stream(resampled).mapToDouble(row -> row[i] * row[i]).sum());
    Arrays.setAll(sd, i -> Math.sqrt(sd[i] / RESAMPLES));
    int worst = largest(observed, sd);
    double statistic = ratio(observed, sd, worst);
    long beyond =
        Arrays.stream(resampled)
            .filter(row -> ratio(row, sd, largest(row, sd)) >= statistic)
            .count();
    return new Elimination(worst, (double) beyond / RESAMPLES);
  }

  private static int largest(double[] values, double[] sd) {
    int best = 0;
    for (int i = 1; i < values.length; i++) {
      best = ratio(values, sd, i) > ratio(values, sd, best) ? i : best;
    }
    return best;
  }

  private static double ratio(double[] values, double[] sd, int i) {
    return values[i] == 0 ? 0 : values[i] / sd[i];
  }

  private static double[] centred(double[] values, List<Integer> left) {
    double[] kept = new double[left.size()];
    Arrays.setAll(kept, i -> values[left.get(i)]);
    double mean = StatUtils.mean(kept);
    Arrays.setAll(kept, i -> kept[i] - mean);
    return kept;
  }

  /** Each resample's mean losses less the sample's, as [resample][model]. */
  private static double[][] resample(
      double[][] losses, double[] means, int block, UniformRandomProvider random) {
    int n = losses[0].length;
    double[][] running = new double[losses.length][n + block + 1];
    for (int m = 0; m < losses.length; m++) {
      for (int t = 0; t < n + block; t++) {
        running[m][t + 1] = running[m][t] + losses[m][t % n] - means[m];
      }
    }
    double[][] noise = new double[RESAMPLES][losses.length];
    for (double[] row : noise) {
      for (int filled = 0; filled < n; filled += block) {
        int start = random.nextInt(n);
        int end = start + Math.min(block, n - filled);
        for (int m = 0; m < row.length; m++) {
          row[m] += (running[m][end] - running[m][start]) / n;
        }
      }
    }
    return noise;
  }
}
