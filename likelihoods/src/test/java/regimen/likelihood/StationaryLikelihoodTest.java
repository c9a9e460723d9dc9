package regimen.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import regimen.likelihood.memory.FractionalWeights;
import regimen.spec.Block;
import regimen.spec.ModelBuilder;
import regimen.spec.State;
import regimen.spec.capability.Pointwise;

class StationaryLikelihoodTest {
  private static final int ROWS = 150;
  private final Random random = new Random(1);
  private final Observations data =
      Observations.of(random.doubles(ROWS, 0, 4).toArray())
          .with("x", random.doubles(ROWS).toArray());

  static Stream<Arguments> cases() {
    double[][][] orders = {
      {{}, {}},
      {{0.6}, {}},
      {{}, {-0.7}},
      {{-0.5}, {0.3}},
      {{0.95}, {-0.3}},
      {{0.4}, {-0.4}},
      {{0}, {0}},
      {{0.9, -0.5}, {0.4, 0.2, -0.3}},
      {{0.3, 0, 0.4}, {0.5}}
    };
    return Stream.of(-0.45, -0.1, 0.0, 0.3, 0.49)
        .flatMap(
            d ->
                Stream.of(orders)
                    .map(arma -> Arguments.of(d, arma[0], arma[1], arma[0].length * 3)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void likelihoodAndStepEqualTheDenseCholeskyFactor(
      double d, double[] phi, double[] theta, int presample) {
    State state = model(d, phi, theta, presample);
    double[] z =
        IntStream.range(0, ROWS)
            .mapToDouble(t -> data.get("y", t) - 1.5 - 0.7 * data.get("x", t))
            .toArray();
    double[] expected =
        Arrays.copyOfRange(dense(z, autocovariances(d, phi, theta, 1.3)), presample, ROWS);
    double[] rows = new double[expected.length];
    state.capability(Pointwise.class).orElseThrow().logDensities(state, rows);

    assertThat(state.logLikelihood()).isCloseTo(StatUtils.sum(expected), withinPercentage(1e-6));
    assertThat(rows).containsExactly(expected, within(1e-7 * Math.abs(StatUtils.mean(expected))));
  }

  @Test
  void staysAccurateWhereTheDenseFactorLosesDigits() {
    // The Durbin-Levinson recursion at 50 digits, in the decimal module of Python 3.11.7.
    assertThat(model(0.49, new double[] {0.95}, new double[] {0.9}, 3).logLikelihood())
        .isCloseTo(-5552.71237550539, within(1e-7));
  }

  private State model(double d, double[] phi, double[] theta, int presample) {
    ModelBuilder graph = new ModelBuilder();
    List<Parameter> level = fixed(graph, "beta", 1.5, 0.7);
    Equation equation =
        new Equation(
            List.of(
                new Equation.Term(Regressor.CONSTANT, level.get(0)),
                new Equation.Term(Regressor.lag("x", 0), level.get(1))),
            Optional.of(
                new Equation.Memory(
                    fixed(graph, "d", d).get(0),
                    Equation.Form.STATIONARY,
                    FractionalWeights.ALL_LAGS,
                    Optional.empty())),
            List.of(),
            fixed(graph, "phi", phi),
            fixed(graph, "theta", theta),
            fixed(graph, "sigma2", 1.3).get(0),
            Optional.empty(),
            Optional.empty(),
            presample,
            RegimeProcess.single(ROWS - presample),
            false,
            Optional.empty());
    return graph.observe(SeriesLikelihood.of(equation, data)).build().newState();
  }

  private static List<Parameter> fixed(ModelBuilder graph, String name, double... values) {
    List<Parameter> parameters = new ArrayList<>();
    for (double value : values) {
      Block block = graph.scalar(name + parameters.size());
      graph.fix(block, value);
      parameters.add(Parameter.shared(block));
    }
    return parameters;
  }

  /**
   * The ARMA part's autocovariances, from its impulse response, convolved with those of Hosking
   * (1981).
   */
  private static double[] autocovariances(double d, double[] phi, double[] theta, double sigma2) {
    int reach = 900;
    double[] psi = new double[reach];
    for (int k = 0; k < reach; k++) {
      psi[k] = k == 0 ? 1 : k <= theta.length ? theta[k - 1] : 0;
      for (int i = 0; i < Math.min(k, phi.length); i++) {
        psi[k] += phi[i] * psi[k - 1 - i];
      }
    }
    double[] noise = new double[reach + ROWS];
    Arrays.setAll(
        noise,
        k ->
            k == 0
                ? Gamma.gamma(1 - 2 * d) / Math.pow(Gamma.gamma(1 - d), 2)
                : noise[k - 1] * (k - 1 + d) / (k - d));
    double[] gamma = new double[ROWS];
    for (int k = 1 - reach; k < reach; k++) {
      int lag = Math.abs(k);
      double arma = IntStream.range(lag, reach).mapToDouble(i -> psi[i] * psi[i - lag]).sum();
      for (int h = 0; h < ROWS; h++) {
        gamma[h] += sigma2 * arma * noise[Math.abs(h - k)];
      }
    }
    return gamma;
  }

  private static double[] dense(double[] z, double[] gamma) {
    double[][] covariance = new double[ROWS][];
    Arrays.setAll(
        covariance,
        i -> IntStream.range(0, ROWS).mapToDouble(j -> gamma[Math.abs(i - j)]).toArray());
    RealMatrix lower = new CholeskyDecomposition(MatrixUtils.createRealMatrix(covariance)).getL();
    double[] shocks =
        new LUDecomposition(lower).getSolver().solve(MatrixUtils.createRealVector(z)).toArray();
    return IntStream.range(0, ROWS)
        .mapToDouble(
            t ->
                -0.5 * (shocks[t] * shocks[t] + Math.log(2 * Math.PI))
                    - Math.log(lower.getEntry(t, t)))
        .toArray();
  }
}
