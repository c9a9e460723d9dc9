package regimen.zoo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import regimen.likelihood.Equation;
import regimen.likelihood.Parameter;
import regimen.likelihood.memory.FractionalFilter;
import regimen.likelihood.memory.FractionalWeights;
import regimen.likelihood.start.PastEffects;
import regimen.spec.Block;
import regimen.spec.PriorDraws;
import regimen.spec.State;
import regimen.spec.capability.Emissions;
import regimen.spec.capability.Pointwise;
import regimen.spec.capability.Regimes;
import regimen.spec.series.Filter;

/** The unknown start, against plain sums over the 10,000 unobserved shocks. */
class UnknownStartTest {
  private static final int PAST = 10_000;
  private static final double COVARIANCE_ERROR = 5e-4;
  private static final double[] Y =
      DoubleStream.generate(new Random(3)::nextGaussian).limit(60).map(e -> e + 1).toArray();

  private final UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(2L);

  private static SeriesModel bind(String keys, String start) {
    return Zoo.parse("{" + keys + "}", "model").set("start=" + start).on(Y);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "arma: {p: 1}, priors: {phi1: 0.95",
        "arma: {p: 1, stationary: false}, priors: {phi1: 1",
        "arma: {p: 1, q: 1}, priors: {phi1: 0.5, theta1: -0.5",
        "arma: {p: 2, q: 2}, presample: 1, priors: {phi1: 1.5, phi2: -0.9, theta1: 0.3, theta2:"
            + " 0.4",
        "memory: {lags: all}, priors: {d: 0.4",
        "memory: {lags: all}, priors: {d: -0.45",
        "memory: {lags: all}, priors: {d: 0",
        "memory: {lags: all}, priors: {d: 1",
        "memory: {form: ma}, presample: 7, priors: {d: 0.8",
        "memory: {lags: all}, arma: {p: 1, q: 1}, priors: {d: 0.3, phi1: 0.6, theta1: -0.3",
        "memory: {lags: all}, arma: {p: 1, q: 1}, priors: {d: -0.4, phi1: 0.995, theta1: 0.2",
        "memory: {lags: all}, arma: {p: 1}, priors: {d: 0.45, phi1: -0.97",
        "memory: {lags: 20}, arma: {q: 1}, priors: {d: 0.7, theta1: 0.4",
        "memory: {lags: 20, form: ma}, arma: {p: 1}, priors: {d: 0.4, phi1: 0.4"
      })
  void theIntegratedLikelihoodIsTheDenseNormalDensity(String keys) {
    SeriesModel model = bind("level: [const], " + keys + ", mu: 0.5, sigma2: 1.3}", "unknown");
    State state = model.graph().newState();
    double[] response = levelResponse(model.equation(), state, 0, PAST + Y.length);
    double expected =
        denseLogDensity(response, Y.length)
            - denseLogDensity(response, model.outline().presample());
    assertThat(state.logLikelihood()).isCloseTo(expected, within(2e-4));
    assertThat(filtered(model, state)).isCloseTo(state.logLikelihood(), within(1e-7));
  }

  private static double denseLogDensity(double[] response, int rows) {
    if (rows == 0) {
      return 0;
    }
    RealMatrix covariance = MatrixUtils.createRealMatrix(rows, rows);
    for (int t = 0; t < rows; t++) {
      for (int s = 0; s <= t; s++) {
        double sum = 0;
        for (int k = 0; k <= PAST + s; k++) {
          sum += response[k] * response[k + t - s];
        }
        covariance.setEntry(t, s, 1.3 * sum);
        covariance.setEntry(s, t, 1.3 * sum);
      }
    }
    CholeskyDecomposition root = new CholeskyDecomposition(covariance);
    RealVector z = MatrixUtils.createRealVector(Arrays.copyOf(Y, rows)).mapSubtract(0.5);
    return -0.5
        * (z.dotProduct(root.getSolver().solve(z))
            + Math.log(root.getDeterminant())
            + rows * Math.log(2 * Math.PI));
  }

  static Stream<String> sampled() {
    String fractional = "extends: arfima, regimes: {switching: [mu, d, sigma2], type: ";
    return Stream.of(
        "extends: arfima-garch, noise: student",
        "extends: arfima, noise: ged, arma: {q: 1}",
        "extends: tarma",
        "extends: tarfima",
        "extends: ms-arfima",
        "extends: cp-arfima-garch",
        "extends: cp, arma: {p: 2}",
        "extends: ms, arma: {p: 1}, regimes: {switching: [sigma2]}",
        "extends: ms, arma: {p: 1}, regimes: {switching: [sigma2], history: own}",
        fractional + "changepoint, count: 3}",
        fractional + "markov, history: own}, arma: {p: 1}, variance: gjr",
        fractional + "markov}, memory: {form: ma}, drift: ['lag(y,2)']",
        fractional + "threshold}, drift: ['har(1,5)'], arma: {p: 1, q: 2}",
        fractional + "threshold}, memory: {lags: 12}, drift: ['lag(y,3)'], arma: {p: 1}",
        fractional + "markov}, memory: {lags: sampled, form: ma}, priors: {M: 'uniform(3, 9)'}");
  }

  @ParameterizedTest
  @MethodSource("sampled")
  void theWholeSeriesTheStepAndTheFilterAgreeOnASampledPast(String keys) {
    SeriesModel model = bind(keys, "unknown");
    State state = model.graph().newState();
    for (int round = 0; round < 5; round++) {
      PriorDraws.draw(state, random);
      double whole = state.logLikelihood();
      double tolerance = 1e-7 * Math.abs(whole);
      double[] rows = new double[model.rows()];
      state.capability(Pointwise.class).orElseThrow().logDensities(state, rows);
      assertThat(Arrays.stream(rows).sum()).isCloseTo(whole, within(tolerance));
      assertThat(filtered(model, state)).isCloseTo(whole, within(tolerance));
      byte[] path = state.capability(Regimes.class).orElseThrow().assignment(state).clone();
      for (Emissions emissions : state.capability(Emissions.class).stream().toList()) {
        double[][] table = new double[emissions.regimes()][rows.length];
        emissions.emissions(state, table);
        assertThat(IntStream.range(0, rows.length).mapToDouble(t -> table[path[t]][t]).sum())
            .isCloseTo(whole, within(tolerance));
      }
      Block past = model.graph().block("past__");
      state.set(past, new double[past.size()]);
      assertThat(state.logLikelihood())
          .isNotCloseTo(whole, within(1e-6))
          .isCloseTo(copy(state, bind(keys, "zero")).logLikelihood(), within(tolerance));
    }
  }

  private static State copy(State from, SeriesModel to) {
    State state = to.graph().newState();
    for (Block block : state.model().freeBlocks()) {
      if (block.isAuxiliary()) {
        continue;
      }
      Block source = from.model().block(block.name());
      if (block.kind() == Block.Kind.PATH) {
        System.arraycopy(from.path(source), 0, state.editPath(block), 0, block.size());
      } else {
        state.set(
            block,
            IntStream.range(0, block.size()).mapToDouble(i -> from.get(source, i)).toArray());
      }
    }
    return state;
  }

  private double filtered(SeriesModel model, State state) {
    Filter filter = model.dynamics().startGiven(state, Y.length);
    double sum = 0;
    for (int t = 0; t < Y.length; t++) {
      if (t < model.outline().presample()) {
        filter.advance(model.table().row(t));
      } else {
        sum += filter.observe(model.table().row(t), random);
      }
    }
    return sum;
  }

  @ParameterizedTest
  @MethodSource("sampled")
  void theFewSampledValuesShiftTheShocksAsAllThePastOnesWould(String keys) {
    SeriesModel model = bind(keys, "unknown");
    Equation equation = model.equation();
    State state = model.graph().newState();
    for (int round = 0; round < 2; round++) {
      PriorDraws.draw(state, random);
      byte[] path = new byte[24];
      for (int t = 0; t < path.length; t++) {
        int regime = random.nextInt(equation.regimes().count());
        path[t] = t > 0 && t <= equation.presample() ? path[0] : (byte) regime;
      }
      if (equation.ownHistory()) {
        Arrays.fill(path, path[0]);
      }
      PastEffects effects = PastEffects.ofEach(equation, path.length);
      effects.use(state);
      double[][] columns = effects.onShocks(path);
      double[][] plain = plainEffects(equation, state, path);
      double[] sd = Arrays.stream(plain).mapToDouble(MathArrays::safeNorm).toArray();
      for (int t = equation.start(); t < path.length; t++) {
        for (int s = equation.start(); s <= t; s++) {
          double found = 0;
          for (double[] column : columns) {
            found += column[t] * column[s];
          }
          assertThat(found)
              .as("rows %d and %d", t, s)
              .isCloseTo(
                  MathArrays.linearCombination(plain[t], plain[s]),
                  within(COVARIANCE_ERROR * (sd[t] * sd[s] + 0.1)));
        }
      }
    }
  }

  /** Each row's shock as a linear function of the unobserved ones, the latest of them first. */
  private static double[][] plainEffects(Equation equation, State state, byte[] path) {
    int start = equation.start();
    int gap = start - equation.memoryStart();
    int ages = PAST + gap;
    double[] arma = armaResponse(equation, state, path[0], ages);
    boolean ma = equation.memory().filter(m -> m.form() == Equation.Form.MA).isPresent();
    int lags = equation.memory().map(m -> m.lags(state)).orElse(0);
    double[][] u = new double[path.length][ages];
    double[][] e = new double[path.length][ages];
    for (int t = start; t < path.length; t++) {
      int row = t + 1 - equation.memoryStart();
      double d = order(equation, state, path[t]);
      double[] pi = FractionalWeights.of(ma ? -d : d, row + ages);
      Arrays.fill(pi, Math.min(pi.length - 1, lags) + 1, pi.length, 0);
      // Convolving with a response is running the filters that have it.
      double[] earlier = Arrays.copyOfRange(pi, row, row + ages);
      earlier =
          arma(
              equation,
              state,
              path[0],
              ma ? earlier : integrate(equation, state, path[0], earlier));
      add(u[t], ma ? -1 : 1, earlier, gap);
      for (int k = 1; ma && k < row; k++) {
        add(u[t], -pi[k], u[t - k], 0);
      }
      e[t] = u[t].clone();
      double[] phi = values(equation.ar(), state, path[t]);
      double[] theta = values(equation.ma(), state, path[t]);
      for (int i = 1; i <= phi.length; i++) {
        add(e[t], -phi[i - 1], t - i >= start ? u[t - i] : arma, Math.max(0, start - t + i - 1));
      }
      for (int i = 1; i <= theta.length; i++) {
        double[] shock = t - i >= start ? e[t - i] : new double[] {1};
        add(e[t], -theta[i - 1], shock, Math.max(0, start - t + i - 1));
      }
    }
    return e;
  }

  private static void add(double[] sum, double weight, double[] series, int delay) {
    for (int s = 0; s < series.length && s + delay < sum.length; s++) {
      sum[s + delay] += weight * series[s];
    }
  }

  private static double[] armaResponse(Equation equation, State state, int regime, int length) {
    return arma(equation, state, regime, Arrays.copyOf(new double[] {1}, length));
  }

  private static double[] levelResponse(Equation equation, State state, int regime, int length) {
    return integrate(equation, state, regime, armaResponse(equation, state, regime, length));
  }

  private static double[] arma(Equation equation, State state, int regime, double[] e) {
    double[] phi = values(equation.ar(), state, regime);
    double[] theta = values(equation.ma(), state, regime);
    double[] u = e.clone();
    for (int t = 0; t < u.length; t++) {
      for (int i = 1; i <= Math.min(t, Math.max(phi.length, theta.length)); i++) {
        u[t] += i <= phi.length ? phi[i - 1] * u[t - i] : 0;
        u[t] += i <= theta.length ? theta[i - 1] * e[t - i] : 0;
      }
      u[t] += FractionalFilter.TINY;
    }
    return u;
  }

  /** Takes v to z. */
  private static double[] integrate(Equation equation, State state, int regime, double[] v) {
    int lags = equation.memory().map(m -> m.lags(state)).orElse(0);
    double d = order(equation, state, regime);
    double[] z = v.clone();
    if (lags == FractionalWeights.ALL_LAGS) {
      FractionalFilter filter = new FractionalFilter(v.length);
      filter.load(v);
      filter.apply(-d, lags, z);
      return z;
    }
    boolean ma = lags > 0 && equation.memory().orElseThrow().form() == Equation.Form.MA;
    double[] pi = FractionalWeights.of(ma ? -d : d, lags);
    for (int t = 0; t < z.length; t++) {
      for (int k = 1; k <= Math.min(t, lags); k++) {
        z[t] += pi[k] * (ma ? v[t - k] : -z[t - k]);
      }
    }
    return z;
  }

  private static double order(Equation equation, State state, int regime) {
    return equation.memory().map(m -> state.get(m.d().in(regime))).orElse(0.0);
  }

  private static double[] values(List<Parameter> parameters, State state, int regime) {
    return parameters.stream().mapToDouble(each -> state.get(each.in(regime))).toArray();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "extends: arfima",
        "extends: arfima, drift: ['lag(y,2)']",
        "level: [const], arma: {p: 1}",
        "arma: {q: 1}",
        "drift: ['lag(y,2)'], arma: {p: 1, q: 1}",
        "extends: tarma",
        "extends: cp-arfima, regimes: {switching: [mu, sigma2]}",
        "extends: cp-arfima, regimes: {history: own}",
        "extends: cp, arma: {p: 1}",
        "extends: tarfi, regimes: {switching: [c, sigma2]}"
      })
  void thePrintedEquationsHaveTheSameLikelihood(String keys) {
    assertSameLikelihood(
        bind(keys, "sampled"), Zoo.parse(bind(keys, "unknown").toEquations(), "printed").on(Y));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"extends: arfima", "extends: cp-arfima, regimes: {switching: [mu, sigma2]}"})
  void theKeyMeansTheSameInAWrittenModel(String keys) {
    Recipe written = Zoo.parse(bind(keys, "zero").toEquations(), "printed").set("start=unknown");
    assertSameLikelihood(bind(keys, "sampled"), Zoo.parse(written.toYaml(), "saved").on(Y));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.3, 0.2, 0.45, 0.7})
  void aSampledPastIntegratesToTheExactLikelihood(double d) {
    String keys = "extends: arfima, priors: {mu: 0.5, sigma2: 1.3, d: " + d + "}";
    SeriesModel exact = bind(keys, "unknown");
    for (SeriesModel sampled :
        List.of(bind(keys, "sampled"), Zoo.parse(exact.toEquations(), "printed").on(Y))) {
      assertThat(integrated(sampled.graph().newState()))
          .isCloseTo(exact.graph().newState().logLikelihood(), within(0.01));
    }
  }

  private void assertSameLikelihood(SeriesModel keyed, SeriesModel written) {
    assertThat(written.rows()).isEqualTo(keyed.rows());
    State state = keyed.graph().newState();
    for (int round = 0; round < 4; round++) {
      PriorDraws.draw(state, random);
      // Each keeps other values of the past, so their squares differ by the covariances' error.
      double expected = integrated(state);
      assertThat(integrated(copy(state, written)))
          .isCloseTo(expected, within(COVARIANCE_ERROR * Math.abs(expected)));
    }
  }

  /** The log-likelihood is quadratic in the past's values, so differences give its integral. */
  private static double integrated(State state) {
    int[] past =
        Block.coordinates(state.model().blocks().stream().filter(Block::isAuxiliary).toList());
    ToDoubleFunction<int[]> at =
        ones -> {
          Arrays.stream(past).forEach(c -> state.set(c, 0));
          Arrays.stream(ones).forEach(i -> state.set(past[i], state.get(past[i]) + 1));
          return state.logLikelihood();
        };
    double base = at.applyAsDouble(new int[0]);
    double[] single =
        IntStream.range(0, past.length)
            .mapToDouble(i -> at.applyAsDouble(new int[] {i}) - base)
            .toArray();
    RealMatrix precision = MatrixUtils.createRealIdentityMatrix(past.length);
    RealVector score = MatrixUtils.createRealVector(single);
    for (int i = 0; i < past.length; i++) {
      for (int j = 0; j < past.length; j++) {
        double bend = single[i] + single[j] + base - at.applyAsDouble(new int[] {i, j});
        precision.addToEntry(i, j, bend);
        score.addToEntry(i, i == j ? bend / 2 : 0);
      }
    }
    CholeskyDecomposition root = new CholeskyDecomposition(precision);
    return base
        + 0.5 * (score.dotProduct(root.getSolver().solve(score)) - Math.log(root.getDeterminant()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"ms-tvtp | give it a law", "figarch | added to the mean"})
  void aWrittenModelThatDoesNotSayWhatItsPastWasIsRefused(String name, String remedy) {
    assertThatThrownBy(() -> Zoo.named(name).set("start=unknown")).hasMessageContaining(remedy);
  }

  @Test
  void aWrittenMemoryThatBeginsAfterTheFirstRowIsRefused() {
    String text =
        "equations: |\n"
            + "  d ~ uniform(0, 1)\n"
            + "  z[t] = y[t] - y[t-1]\n"
            + "  y[t] ~ normal(y[t-1] + memory(z, d), 1)\n";
    assertThatThrownBy(() -> Zoo.parse(text + "start: unknown", "late"))
        .hasMessageContaining("from row 1");
  }

  @Test
  void theKeySurvivesInTheResolvedFile() {
    SeriesModel model = bind("extends: cp-arfima", "unknown");
    assertThat(Zoo.parse(model.toYaml(), "again").on(Y).equationText())
        .isEqualTo(model.equationText())
        .anyMatch(line -> line.contains("10,000 unobserved rows"));
  }

  @Test
  void withoutMemoryOrArmaTermsTheStartIsOfNoAccount() {
    assertThat(bind("extends: har", "unknown").graph().blocks())
        .hasSameSizeAs(bind("extends: har", "zero").graph().blocks());
  }

  @Test
  void whatCannotBeDoneIsRefusedWithARemedy() {
    assertThatThrownBy(() -> bind("memory: {start: stationary}", "unknown"))
        .hasMessageContaining("Remove one");
    assertThatThrownBy(() -> bind("memory: {lags: 500}", "unknown"))
        .hasMessageContaining("memory.lags=all");
    assertThatThrownBy(() -> bind("extends: arfima", "unkown")).hasMessageContaining("unknown");
  }
}
