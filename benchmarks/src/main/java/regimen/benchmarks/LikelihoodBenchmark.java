package regimen.benchmarks;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleUnaryOperator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;
import regimen.likelihood.Observations;
import regimen.likelihood.memory.FractionalWeights;
import regimen.spec.Block;
import regimen.spec.State;
import regimen.zoo.Recipe;
import regimen.zoo.Simulation;
import regimen.zoo.Zoo;

/**
 * One untruncated ARFIMA log-likelihood at a d that was not seen before, on simulated rows. The
 * tables that a fit builds once are built during warm-up.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
@org.openjdk.jmh.annotations.State(Scope.Thread)
public class LikelihoodBenchmark {
  private static final double MEAN = 1;
  private static final double VARIANCE = 0.25;
  private static final double GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

  @Param("2500")
  public int rows;

  private double[] y = {};
  private final Map<String, DoubleUnaryOperator> routes = new HashMap<>();
  private double phase;

  /** Simulates the series, builds the models, and checks that both sides give one number. */
  @Setup
  public void prepare() {
    Recipe arfima = Zoo.named("arfima").set("priors.mu=" + MEAN, "priors.sigma2=" + VARIANCE);
    y = Simulation.of(arfima.set("priors.d=0.4"), rows, 1).data().column(Observations.Y);
    routes.put("plain", likelihood(arfima));
    routes.put(
        "arma",
        likelihood(arfima.set("arma={p: 1, q: 1}", "priors.phi1=0.3", "priors.theta1=-0.2")));
    routes.put(
        "garch", likelihood(arfima.set("variance=garch", "priors.arch=0.1", "priors.garch=0.8")));
    routes.put("stationary", likelihood(arfima.set("memory.start=stationary")));
    double difference = fitted("plain", 0.37) / direct(0.37) - 1;
    if (!(Math.abs(difference) < 1e-9)) {
      throw new IllegalStateException("The likelihood is off the direct sum by " + difference);
    }
  }

  /** The baseline: every lag of every row, in O(n²). */
  @Benchmark
  public double directSum() {
    return direct(nextOrder());
  }

  /** ARFIMA(0,d,0), from sums of squares interpolated in d, in O(1). */
  @Benchmark
  public double arfima() {
    return fitted("plain", nextOrder());
  }

  /** ARFIMA(1,d,1), from the series interpolated in d, in O(n). */
  @Benchmark
  public double withArma() {
    return fitted("arma", nextOrder());
  }

  /** ARFIMA(0,d,0) with GARCH shocks, in O(n). */
  @Benchmark
  public double withGarch() {
    return fitted("garch", nextOrder());
  }

  /** The exact stationary ARFIMA(0,d,0), which filters anew at each d, in O(n). */
  @Benchmark
  public double stationaryStart() {
    return fitted("stationary", nextOrder());
  }

  /** Spreads over (0.01, 0.49) without repeating, so no cached density is ever reused. */
  private double nextOrder() {
    phase += GOLDEN_RATIO;
    phase -= Math.floor(phase);
    return 0.01 + 0.48 * phase;
  }

  private DoubleUnaryOperator likelihood(Recipe recipe) {
    State state = recipe.on(y).graph().newState();
    Block order = state.model().block("d");
    return d -> {
      state.set(order, d);
      return state.logLikelihood();
    };
  }

  private double fitted(String route, double d) {
    return Objects.requireNonNull(routes.get(route)).applyAsDouble(d);
  }

  private double direct(double d) {
    double[] weights = FractionalWeights.of(d, rows);
    double[] z = Arrays.stream(y).map(value -> value - MEAN).toArray();
    double squares = 0;
    for (int t = 0; t < rows; t++) {
      double e = 0;
      for (int k = 0; k <= t; k++) {
        e += weights[k] * z[t - k];
      }
      squares += e * e;
    }
    return -0.5 * (rows * Math.log(2 * Math.PI * VARIANCE) + squares / VARIANCE);
  }
}
