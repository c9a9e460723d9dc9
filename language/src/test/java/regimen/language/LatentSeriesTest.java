package regimen.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import regimen.likelihood.Observations;
import regimen.spec.Block;
import regimen.spec.State;
import regimen.spec.capability.Gradient;
import regimen.spec.capability.LatentFilter;
import regimen.spec.capability.LatentSeries;
import regimen.spec.capability.SimulationSmoother;
import regimen.spec.prior.Distribution;
import regimen.spec.series.Filter;
import regimen.spec.series.RowLaw;

/** Continuous latent series: their densities, what is claimed of them, and their filters. */
class LatentSeriesTest {
  private static final int ROWS = 70;
  private static final Observations DATA = Models.table(ROWS, 4);
  private static final String PRIORS = "a ~ uniform(0.2, 0.8)\nq ~ uniform(0.5, 1)\n";
  private static final String AR = "u[1] ~ normal(0, 1); u[t] ~ normal(0.1 + a * u[t-1], q); ";

  private static BoundProgram bind(String lines) {
    return Models.bind(PRIORS + lines, DATA);
  }

  private static List<Block> latent(BoundProgram model) {
    return model.graph().blocks().stream().filter(Block::isLatent).toList();
  }

  /** The log of a density's integral over the latent series, and of its greatest value. */
  private record Dense(double integral, double peak) {}

  private static double integrated(BoundProgram model, State state) {
    return dense(model, state).integral();
  }

  /** For a density that is Gaussian in the latent series, by dense algebra. */
  private static Dense dense(BoundProgram model, State state) {
    int[] coordinates = Block.coordinates(latent(model));
    int n = coordinates.length;
    int[] factors = model.graph().factorsOf(latent(model));
    IntFunction<double[]> gradient =
        unit -> {
          double[] all = new double[state.coordinates().length];
          IntStream.range(0, n).forEach(i -> state.set(coordinates[i], i == unit ? 1 : 0));
          Arrays.stream(factors)
              .forEach(f -> ((Gradient) state.factor(f)).addGradient(state, state.weight(f), all));
          return Arrays.stream(coordinates).mapToDouble(c -> all[c]).toArray();
        };
    double[][] columns = IntStream.range(0, n).mapToObj(gradient).toArray(double[][]::new);
    DMatrixRMaj slope = new DMatrixRMaj(gradient.apply(-1));
    DMatrixRMaj precision = new DMatrixRMaj(n, n);
    IntStream.range(0, n * n)
        .forEach(k -> precision.set(k, slope.get(k % n) - columns[k / n][k % n]));
    DMatrixRMaj mode = new DMatrixRMaj(n, 1);
    CommonOps_DDRM.solve(precision, slope, mode);
    double peak = state.logDensity(factors) + 0.5 * CommonOps_DDRM.dot(slope, mode);
    return new Dense(
        peak + 0.5 * (n * Math.log(2 * Math.PI) - Math.log(CommonOps_DDRM.det(precision))), peak);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        AR + "y[t] ~ normal(u[t], 0.7)",
        AR + "y[t] ~ normal(u[t] * x[t] - u[t-2] / w[t], 1); r[t] ~ normal(y[t] + u[t-1], w[t])",
        AR + "c[1] = 0; c[t] = a * c[t-1] + ifelse(x[t] > 0, u[t], 1); y[t] ~ normal(c[t], 1)",
        "u[1] = 2; u[t] ~ normal(u[t-1] + s[t-1], q); s[1] ~ normal(0, 1); s[t] ~ normal(s[t-1],"
            + " a); y[t] ~ normal(u[t], 1)",
        "u[t] ~ normal(1 + memory(u - 1, a), q); y[t] ~ normal(u[t] + 0.2 * y[t-1], 0.5)",
        "e[t] = u[t] - memory(u, a / 2); u[1] ~ normal(0, 1); u[t] ~ normal(memory(u, a / 2) + 0.3"
            + " * e[t-1], q); y[t] ~ normal(u[t], 0.5)",
        "u[t] ~ normal(memory(u, -a, lags: 9) + 0.3 * y[t-1], q); y[t] ~ normal(u[t], 0.5)",
        "u[1] ~ multi_normal([0, 0], [[1, a], [a, 1]]); u[t,j] ~ normal(a * u[t-1,3-j], q) for j in"
            + " 1:2; y[t] ~ normal(u[t,1], 1)"
      })
  void kalmansFilterGivesTheDenseIntegral(String lines) {
    BoundProgram model = bind(lines);
    State state = Models.start(model, 1);
    Models.checkFactors(model, state);
    Models.assertClose(Models.filtered(model, state), integrated(model, state), 1e-8, "the filter");
    SimulationSmoother smoother = state.capability(SimulationSmoother.class).orElseThrow();
    state.setPower(0.4);
    Models.assertClose(smoother.logIntegral(state), integrated(model, state), 1e-8, "tempered");
    checkDraws(model, smoother, state);
  }

  /** The log density at a normal draw in n dimensions lies half a chi-squared below its peak. */
  private static void checkDraws(BoundProgram model, SimulationSmoother smoother, State state) {
    int[] factors = model.graph().factorsOf(latent(model));
    int n = Block.coordinates(latent(model)).length;
    double peak = dense(model, state).peak();
    int draws = 100;
    double sum = 0;
    UniformRandomProvider random = Models.random(5);
    for (int i = 0; i < draws; i++) {
      smoother.draw(state, random);
      sum += 2 * (peak - state.logDensity(factors));
    }
    assertThat(sum / draws).isCloseTo(n, within(4.5 * Math.sqrt(2.0 * n / draws)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        AR + "y[t] ~ normal(HIDDEN, 1)",
        "u[t] ~ normal(memory(u - 1, a), q); y[t] ~ normal(HIDDEN + sum(u[t-i] / 4 for i in 1:2),"
            + " 1)"
      })
  void particlesEstimateTheSameLikelihood(String lines) {
    // The maximum hides that the model is linear.
    BoundProgram hidden = bind(lines.replace("HIDDEN", "max(u[t], -99)"));
    BoundProgram plain = bind(lines.replace("HIDDEN", "u[t]"));
    State state = Models.start(hidden, 1);
    double exact = Models.filtered(plain, Models.at(plain, state.coordinates()));
    UniformRandomProvider random = Models.random(2);
    double[] terms = new double[hidden.rows()];
    double[] ratios = new double[20];
    for (int i = 0; i < ratios.length; i++) {
      state.capability(LatentFilter.class).orElseThrow().logPredictives(state, 1, random, terms);
      ratios[i] = Math.exp(Arrays.stream(terms).sum() - exact);
    }
    double error = Math.sqrt(StatUtils.variance(ratios) / ratios.length);
    assertThat(error).isBetween(1e-6, 0.2);
    assertThat(StatUtils.mean(ratios)).isCloseTo(1, within(4.5 * error));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "y[t] ~ normal(u[t], 1)|1|true",
        "y[t] ~ normal(0, exp(u[t] / 2))|1|false",
        "m[t] = u[t-1] + u[t-3]; y[t] ~ normal(m[t] + m[t-2], 1)|4|true",
        "y[t] ~ normal(u[t] * u[t-1], 1)|1|false",
        "k[t] ~ poisson(exp(u[t]))|1|false"
      })
  void theReachAndLinearityAreFound(String lines, int reach, boolean gaussian) {
    LatentSeries law =
        bind(AR + lines).graph().newState().capability(LatentSeries.class).orElseThrow();
    assertThat(law.reach()).isEqualTo(reach);
    assertThat(law.isGaussian()).isEqualTo(gaussian);
  }

  @Test
  void aRecursionThatCarriesTheSeriesIsNamed() {
    BoundProgram model = bind(AR + "c[1] = 0; c[t] = a * c[t-1] + u[t]\ny[t] ~ laplace(c[t], 1)");
    assertThat(model.graph().newState().capability(LatentSeries.class)).isEmpty();
    assertThat(model.findings()).anySatisfy(line -> assertThat(line).contains("slow", "line 4"));
  }

  @Test
  void theMemoryHasTheFractionalWeights() {
    State state =
        Models.start(bind("u[t] ~ normal(memory(u, a), q * w[t]); y[t] ~ laplace(u[t], 1)"), 1);
    LatentSeries.Memory memory =
        state.capability(LatentSeries.class).orElseThrow().memory(state).orElseThrow();
    double pi = 1;
    for (int k = 1; k < ROWS; k++) {
      pi *= (k - 1 - state.get(0)) / k;
      double weight = k <= memory.lags().length ? memory.lags()[k - 1] : 0;
      for (int m = 0; m < memory.rates().length; m++) {
        weight += memory.sizes()[m] * Math.pow(memory.rates()[m], k - 1.0);
      }
      assertThat(weight).isCloseTo(-pi, within(1e-10));
    }
    assertThat(memory.sd(5)).isEqualTo(state.get(1) * DATA.get("w", 5));
  }

  @Test
  void simulatedSeriesAreStoredAndGivenBack() {
    BoundProgram model = bind(AR + "y[t] ~ normal(0.3 * y[t-2], exp(u[t] / 2))");
    State state = Models.start(model, 1);
    Filter simulating = model.dynamics().start(state, ROWS);
    UniformRandomProvider random = Models.random(3);
    double[][] y = new double[1][ROWS];
    double sum = 0;
    for (int t = 0; t < ROWS; t++) {
      double[] row = {0};
      if (t >= 2) {
        RowLaw law = simulating.drawStates(row, random);
        law.draw(row, random);
        sum += law.logDensity(row);
      }
      simulating.advance(row);
      y[0][t] = row[0];
    }
    simulating.storeLatent(state);
    BoundProgram again =
        Models.bind(
            PRIORS + AR + "y[t] ~ normal(0.3 * y[t-2], exp(u[t] / 2))", model.withObserved(y));
    State stored = Models.at(again, state.coordinates());
    Models.assertClose(stored.logLikelihood(), sum, 1e-10, "the likelihood given the series");
    Filter given = again.dynamics().startGiven(stored, ROWS);
    for (int t = 0; t < ROWS; t++) {
      given.advance(again.table().row(t));
      assertThat(given.state(0)).isEqualTo(stored.get(again.graph().block("u"), t));
    }
  }

  @Test
  void rowsAfterTheDrawAreScoredWithTheSeriesSummedOut() {
    BoundProgram model = bind(AR + "y[t] ~ normal(u[t], 0.5)");
    State state = Models.start(model, 1);
    double last = state.get(model.graph().block("u"), ROWS - 1);
    Distribution next =
        model
            .dynamics()
            .after(state, model.table(), ROWS + 1)
            .next(new double[1])
            .of(0, new double[1]);
    assertThat(next.mean()).isCloseTo(0.1 + state.get(0) * last, within(1e-12));
    assertThat(next.variance()).isCloseTo(state.get(1) * state.get(1) + 0.25, within(1e-12));
  }
}
