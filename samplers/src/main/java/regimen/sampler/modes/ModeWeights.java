package regimen.sampler.modes;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import regimen.sampler.kernel.generic.Ellipsoid;
import regimen.spec.Parallel;

/**
 * An importance sample of a marginal posterior from a {@link ModeMixture}. It gives the mass of
 * each component's region, and better components (Cappé and others 2008). No chain takes part.
 */
final class ModeWeights {
  private final ModeMixture mixture;
  private final double[][] points;
  private final int[] regions;
  // Relative to the largest.
  private final double[] weights;

  ModeWeights(
      ModeMixture mixture,
      int draws,
      List<MarginalPosterior> workers,
      int threads,
      UniformRandomProvider random) {
    this.mixture = mixture;
    // Systematic sampling gives each component its share of the draws.
    points = new double[draws][];
    double offset = random.nextDouble();
    double reached = mixture.weight(0);
    for (int n = 0, k = 0; n < draws; n++) {
      while ((n + offset) / draws > reached && k + 1 < mixture.size()) {
        reached += mixture.weight(++k);
      }
      points[n] = mixture.draw(k, random);
    }
    regions = new int[draws];
    weights = new double[draws];
    Parallel.forEach(
        threads,
        workers.size(),
        w -> {
          for (int n = w; n < draws; n += workers.size()) {
            weights[n] = workers.get(w).logDensity(points[n]) - mixture.logDensity(points[n]);
            regions[n] = mixture.regionOf(points[n]);
          }
        });
    double largest = Doubles.max(weights);
    Arrays.setAll(weights, n -> Double.isFinite(weights[n]) ? Math.exp(weights[n] - largest) : 0);
  }

  /** The posterior mass of each component's region. */
  double[] masses() {
    double[] sums = sums(1);
    double total = Arrays.stream(sums).sum();
    return Arrays.stream(sums).map(sum -> total > 0 ? sum / total : 1.0 / sums.length).toArray();
  }

  /** For each region, the sum of the squared weights over the square of all weights' sum. */
  double[] squares() {
    double total = Arrays.stream(weights).sum();
    return Arrays.stream(sums(2)).map(sum -> total > 0 ? sum / (total * total) : 1).toArray();
  }

  private double[] sums(int power) {
    double[] sums = new double[mixture.size()];
    for (int n = 0; n < weights.length; n++) {
      sums[regions[n]] += Math.pow(weights[n], power);
    }
    return sums;
  }

  /** The components, each moved toward the moments of its region as far as the sample warrants. */
  List<Ellipsoid> refitted() {
    List<Ellipsoid> components = new ArrayList<>();
    for (int k = 0; k < mixture.size(); k++) {
      components.add(refitted(k));
    }
    return components;
  }

  private Ellipsoid refitted(int k) {
    Ellipsoid old = mixture.component(k);
    int size = old.mean().length;
    int[] inside = IntStream.range(0, weights.length).filter(n -> regions[n] == k).toArray();
    // Truncated, so that one draw cannot take over (Ionides 2008).
    double cap =
        Arrays.stream(inside).mapToDouble(n -> weights[n]).sum() / Math.sqrt(inside.length);
    double[] own = Arrays.stream(inside).mapToDouble(n -> Math.min(cap, weights[n])).toArray();
    double total = Arrays.stream(own).sum();
    if (!(total > 0)) {
      return old;
    }
    double effective = 1 / Arrays.stream(own).map(w -> Math.pow(w / total, 2)).sum();
    Arrays.setAll(own, n -> own[n] / total * effective);
    double[][] members = Arrays.stream(inside).mapToObj(n -> points[n]).toArray(double[][]::new);
    Ellipsoid moments = Ellipsoid.of(members, own, old.variances()).orElse(old);
    double trust = effective / (effective + 3 * size);
    double[] mean = new double[size];
    Arrays.setAll(mean, i -> trust * moments.mean()[i] + (1 - trust) * old.mean()[i]);
    DMatrixRMaj covariance = new DMatrixRMaj(size, size);
    CommonOps_DDRM.add(trust, moments.covariance(), 1 - trust, old.covariance(), covariance);
    return Ellipsoid.of(mean, covariance).orElse(old);
  }
}
