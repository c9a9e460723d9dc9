package regimen.diagnostics.evidence;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.util.Comparator.comparingDouble;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.sampler.kernel.generic.Ellipsoid;
import regimen.spec.prior.Variates;

/** The estimators that take the unconstrained posterior to be roughly one ellipsoid. */
final class EllipticalEstimators {
  private static final int WEIGHT_DRAWS = 4000;
  private static final double LEAST_EFFECTIVE = 100;
  private static final double MOST_UNSEEN = 0.02;
  private static final int PARTICLE_EFFORT = 32;

  private final SplitSample sample;
  private final Ellipsoid ellipsoid;
  private final int dimension;

  EllipticalEstimators(SplitSample sample, Ellipsoid ellipsoid) {
    this.sample = sample;
    this.ellipsoid = ellipsoid;
    dimension = sample.density().dimension();
  }

  /** The normal approximation at the draws' mean or, if that has no mass, at the nearest draw. */
  double laplace() {
    double[] origin = ellipsoid.place(new double[dimension]);
    double density = sample.density().at(origin, PARTICLE_EFFORT, sample.stream(-2));
    if (density == NEGATIVE_INFINITY) {
      double[] nearest =
          Arrays.stream(sample.fitting()).min(comparingDouble(this::radius)).orElseThrow();
      density =
          sample.density().at(nearest, PARTICLE_EFFORT, sample.stream(-2))
              + 0.5 * Math.pow(radius(nearest), 2);
    }
    return density + 0.5 * dimension * Math.log(2 * Math.PI) + ellipsoid.logVolume();
  }

  Evidence gelfandDey(EvidenceMethod method, double mass) {
    ChiSquaredDistribution squares = new ChiSquaredDistribution(null, dimension);
    double limit = Math.sqrt(squares.inverseCumulativeProbability(mass));
    DoubleUnaryOperator logRadial =
        r -> r > limit ? NEGATIVE_INFINITY : squares.logDensity(r * r) + Math.log(2 * r / mass);
    DoubleUnaryOperator quantile = u -> Math.sqrt(squares.inverseCumulativeProbability(u * mass));
    return reciprocal(method, logRadial, quantile, NEGATIVE_INFINITY);
  }

  /** A power law for the radius, fitted to its deciles, and cut to the densest 90% of the draws. */
  Evidence simsWaggonerZha() {
    double[] radii = Arrays.stream(sample.fitting()).mapToDouble(this::radius).toArray();
    double power =
        Math.log(9) / Math.log(StatUtils.percentile(radii, 90) / StatUtils.percentile(radii, 10));
    double inner = Math.pow(StatUtils.percentile(radii, 1), power);
    double outer = Math.pow(StatUtils.percentile(radii, 90), power) / 0.9;
    DoubleUnaryOperator logRadial =
        r ->
            Math.pow(r, power) < inner || Math.pow(r, power) > outer
                ? NEGATIVE_INFINITY
                : Math.log(power / (outer - inner)) + (power - 1) * Math.log(r);
    DoubleUnaryOperator quantile = u -> Math.pow(inner + u * (outer - inner), 1 / power);
    double level =
        StatUtils.percentile(Doubles.concat(sample.overDraws((x, density) -> density)), 10);
    return reciprocal(EvidenceMethod.SIMS_WAGGONER_ZHA, logRadial, quantile, level);
  }

  /**
   * Averages weight over density across the draws, where the log density exceeds a level. Draws
   * from the weight give its mass in that region, and show how much of it lies where the ratio is
   * larger than at any posterior draw: the average cannot have seen that part.
   *
   * <p>The weight is uniform in direction, with this log density and these quantiles of its radius.
   */
  private Evidence reciprocal(
      EvidenceMethod method,
      DoubleUnaryOperator logRadial,
      DoubleUnaryOperator quantile,
      double level) {
    var weight =
        new SplitSample.Proposal(random -> draw(quantile, random), x -> logWeight(logRadial, x));
    ToDoubleBiFunction<double[], Double> ratio =
        (point, density) ->
            density > level ? logWeight(logRadial, point) - density : NEGATIVE_INFINITY;
    double[][] drawn = sample.overDraws(ratio);
    double[] own = sample.overProposal(weight, 0, WEIGHT_DRAWS, ratio);
    LogMean mean = LogMean.ofChains(drawn);
    LogMean inside = LogMean.of(LogMean.map(own, x -> x > NEGATIVE_INFINITY ? 0 : x));
    double largest = Arrays.stream(drawn).flatMapToDouble(Arrays::stream).max().orElseThrow();
    double unseen =
        Arrays.stream(own).filter(x -> x > largest).count()
            / (own.length * Math.exp(inside.value()));
    return Evidence.of(method, inside.value() - mean.value(), Math.hypot(mean.se(), inside.se()))
        .doubtIf(
            unseen > MOST_UNSEEN || mean.effective() < LEAST_EFFECTIVE,
            "The posterior is far from elliptical, so the weight has mass where the draws do not"
                + " go.");
  }

  private double radius(double[] point) {
    return Math.sqrt(ellipsoid.distance(point, new double[dimension]));
  }

  private double[] draw(DoubleUnaryOperator quantile, UniformRandomProvider random) {
    double[] z = new double[dimension];
    Arrays.setAll(z, i -> Variates.normal(random));
    double scale = quantile.applyAsDouble(random.nextDouble()) / Math.sqrt(StatUtils.sumSq(z));
    return ellipsoid.place(LogMean.map(z, x -> x * scale));
  }

  private double logWeight(DoubleUnaryOperator logRadial, double[] point) {
    double r = radius(point);
    double logSphere =
        Math.log(2) + 0.5 * dimension * Math.log(Math.PI) - Gamma.logGamma(0.5 * dimension);
    return logRadial.applyAsDouble(r)
        - logSphere
        - (dimension - 1) * Math.log(r)
        - ellipsoid.logVolume();
  }
}
