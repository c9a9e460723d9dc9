package regimen.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import regimen.likelihood.Observations;
import regimen.spec.Block;
import regimen.spec.Constraint;
import regimen.spec.Interval;
import regimen.spec.Model;
import regimen.spec.ModelException;
import regimen.spec.PriorDraws;
import regimen.spec.State;
import regimen.spec.series.Filter;

/** What statements mean, against formulas that are written out here. */
class MeaningTest {
  private static final Observations DATA = Models.table(60, 5);
  private static final double[] Y = DATA.column("y");
  private static final double[] X = DATA.column("x");

  private static double normal(double x, double mean, double sd) {
    return -0.5 * Math.pow((x - mean) / sd, 2) - Math.log(sd * Math.sqrt(2 * Math.PI));
  }

  private static double sum(int from, int to, IntToDoubleFunction term) {
    return IntStream.range(from, to).mapToDouble(term).sum();
  }

  private static void check(BoundProgram model, State state, int rows, double logLikelihood) {
    assertThat(model.rows()).isEqualTo(rows);
    Models.assertClose(state.logLikelihood(), logLikelihood, 1e-9, "the log-likelihood");
    Models.checkRoutes(model, state);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-2^2|-4",
        "2^3^2|512",
        "2**-1|0.5",
        "7/2|3.5",
        "1 - 2 - 3|-4",
        "1 < 2 < 2|0",
        "not 1 > 2 and 3|1",
        "0 or 2 != 2|0",
        "ifelse(1, 2, log(-1))|2",
        "sum(i * j for i in 1:3, j in 1:i)|25",
        "mean([1, 2, 6])|3",
        "prod(i for i in 1:4)|24",
        "sum(i for i in 1:0)|0",
        "sd([1, 3, 5])|2",
        "round(sd(i for i in 1:T)^2)|305",
        "max(1, 5, 2) + min([3, 4])|8",
        "mod(-1, 12)|11",
        "sum(i for i in 1:T)|1830",
        "3 − 1 × 2|1"
      })
  void expressionsHaveTheirUsualValues(String expression, double value) {
    BoundProgram model =
        Models.bind("a ~ normal(0, 1); v <- a + (" + expression + ")\ny[t] ~ normal(a, 1)", DATA);
    assertThat(model.graph().derived().get(0).value().applyAsDouble(Models.at(model, 0)))
        .isEqualTo(value);
  }

  @Test
  void startsReadTheirOwnRowAndTheLastServesUntilTheRecursionCanRun() {
    BoundProgram model =
        Models.bind(
            """
            m ~ normal(0, 1)
            p[1] = m
            e[1] = y[1] - p[1]
            p[t] = m + 0.3 * y[t-3] +
                   0.2 * e[t-1]
            e[t] = y[t] - p[t] for t in 2:T
            y[t] ~ normal(p[t], 2)
            """,
            DATA);
    double[] p = new double[Y.length];
    Arrays.setAll(p, t -> t < 3 ? 0.4 : 0.4 + 0.3 * Y[t - 3] + 0.2 * (Y[t - 1] - p[t - 1]));
    check(model, Models.at(model, 0.4), 60, sum(0, 60, t -> normal(Y[t], p[t], 2)));
  }

  @Test
  void theFirstRowsMayHaveTheirOwnLawAndThePresampleIsNotScored() {
    Program program =
        Program.parse("a ~ normal(0, 1)\ny[1] ~ normal(0, 3)\ny[t] ~ normal(a * y[t-2], 1)");
    BoundProgram all = program.bind(DATA, Program.Options.NONE);
    IntToDoubleFunction term = t -> t < 2 ? normal(Y[t], 0, 3) : normal(Y[t], 0.5 * Y[t - 2], 1);
    check(all, Models.at(all, 0.5), 60, sum(0, 60, term));
    BoundProgram later = program.bind(DATA, new Program.Options(5, Map.of(), List.of()));
    check(later, Models.at(later, 0.5), 55, sum(5, 60, term));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-2, -1, -0.45, 0, 0.3, 0.5, 1, 1.4, 2})
  void everyRouteToMemoryEqualsTheDirectSum(double d) {
    Observations data = Models.table(700, 2);
    double[] y = data.column("y");
    double[] pi = new double[y.length];
    Arrays.setAll(pi, k -> k == 0 ? 1 : pi[k - 1] * (k - 1 - d) / k);
    double expected =
        sum(0, y.length, t -> normal(sum(0, t + 1, k -> pi[k] * (y[t - k] - 0.2)), 0, 1.5));
    for (String memory :
        List.of("memory(y - m, d)", "memory(max(y - m, -99), d)", "memory(y - m, d + 0 * x[t])")) {
      BoundProgram model =
          Models.bind(
              "m ~ normal(0, 1)\nd ~ uniform(-3, 3)\ny[t] ~ normal(m + " + memory + ", 1.5)", data);
      State state = Models.at(model, 0.2, d);
      Models.assertClose(state.logLikelihood(), expected, 1e-8, memory);
      Models.checkRoutes(model, state);
    }
  }

  @Test
  void theMovingAverageFormUndoesTheFilter() {
    String start = "d ~ uniform(0, 1)\nz[t] = x[t] - memory(x, d)\n";
    BoundProgram model =
        Models.bind(start + "v[t] = z[t] + memory(v, d)\ny[t] ~ normal(v[t], 1)", DATA);
    check(model, Models.at(model, 0.4), 60, sum(0, 60, t -> normal(Y[t], X[t], 1)));
  }

  @Test
  void arraysMayReadOneAnotherInAnyOrder() {
    BoundProgram model =
        Models.bind(
            """
            y[i] ~ normal(m[i], 1) for i in 1:T
            m[i] = e[i+1] for i in 1:T-1
            e[i] = a * m[i] + x[i] for i in 1:T
            m[T] = a
            a ~ normal(0, 1)
            """,
            DATA);
    double[] m = new double[60];
    for (int i = 59; i >= 0; i--) {
      m[i] = i == 59 ? 0.6 : 0.6 * m[i + 1] + X[i + 1];
    }
    check(model, Models.at(model, 0.6), 60, sum(0, 60, i -> normal(Y[i], m[i], 1)));
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 25})
  void multiNormalHasTheDensityOfItsCovariance(int n) {
    Observations data = Models.with(Observations.none(), "y", Arrays.copyOf(Y, n), n);
    String text =
        "r ~ uniform(0, 1)\n"
            + "S[i,j] = r^abs(i - j) for i in 1:%1$d, j in 1:%1$d\n"
            + "y ~ multi_normal(0, S)";
    BoundProgram model = Models.bind(text.formatted(n), data);
    assertThat(Models.likelihood(Models.at(model, 0.6)).differentiable()).hasSize(1);
    // That is the covariance of a stationary autoregression.
    check(
        model,
        Models.at(model, 0.6),
        n,
        normal(Y[0], 0, 1) + sum(1, n, i -> normal(Y[i], 0.6 * Y[i - 1], 0.8)));
  }

  @Test
  void dirichletWeightsMayBeParameters() {
    BoundProgram model =
        Models.bind("a ~ gamma(2, 1)\np ~ dirichlet(a, 1, 2)\ng[t] ~ categorical(p)", DATA);
    State state = Models.at(model, 3, 0.5, 0.2, 0.3);
    assertThat(model.graph().block("p").kind()).isEqualTo(Block.Kind.SIMPLEX);
    // Γ(6)/(Γ(3)·Γ(1)·Γ(2)) = 60.
    assertThat(state.logDensity(1)).isCloseTo(Math.log(60 * 0.25 * 0.3), within(1e-12));
    check(model, state, 60, sum(0, 60, t -> Math.log(state.get((int) DATA.get("g", t)))));
  }

  @Test
  void hierarchicalPriorsDrawWithTheirMoments() {
    BoundProgram model =
        Models.bind(
            """
            m ~ normal(2, 1)
            u[1] ~ normal(m, 1)
            u[i] ~ normal(u[i-1] + 0.1, 0.5) for i in 2:60
            y[i] ~ normal(u[i], 1) for i in 1:T
            """,
            DATA);
    State state = model.graph().newState();
    UniformRandomProvider random = Models.random(1);
    int draws = 4_000;
    double squares = 0;
    for (int i = 0; i < draws; i++) {
      PriorDraws.draw(state, random);
      squares += Math.pow(state.get(model.graph().block("u"), 59) - 7.9, 2) / (2 + 59 * 0.25);
    }
    assertThat(squares / draws).isCloseTo(1, within(4.5 * Math.sqrt(2.0 / draws)));
    Models.checkRoutes(model, state);
  }

  @Test
  void boundsTruncateThePriorAndOrdersStayConstraints() {
    String text =
        "a ~ normal(0, 1)\n"
            + "b ~ normal(0, 1)\n"
            + "require 0 < a < b\n"
            + "require a + b < 9\n"
            + "y[t] ~ normal(a + b, 1)";
    Model graph = Models.bind(text, DATA).graph();
    assertThat(graph.support(graph.block("a"))).isEqualTo(Interval.POSITIVE);
    assertThat(graph.constraints())
        .extracting(Constraint::isIncreasing)
        .containsExactly(true, false);
    State state = graph.newState();
    state.setCoordinates(new double[] {1, 2});
    assertThat(state.logPrior())
        .isCloseTo(Math.log(2) + normal(1, 0, 1) + normal(2, 0, 1), within(1e-12));
  }

  @Test
  void priorsReplaceLawsAndFixElements() {
    Program program =
        Program.parse(
            "b[j] ~ normal(j, 1) for j in 1:3\np ~ dirichlet(1, 1)\ny[t] ~ normal(b[g[t]], p[1])");
    Map<String, String> priors =
        Map.of("b[1]", "-0.5", "b[3]", "laplace(b[2], 2)", "p", "[0.25, 0.75]");
    BoundProgram model = program.bind(DATA, new Program.Options(0, priors, List.of()));
    assertThat(model.graph().freeBlocks()).extracting(Block::name).containsExactly("b[2]", "b[3]");
    State state = model.graph().newState();
    assertThat(state.coordinates()).containsExactly(-0.5, 0, 0, 0.25, 0.75);
    assertThat(state.logPrior()).isCloseTo(normal(0, 2, 1) - Math.log(4), within(1e-12));
  }

  @Test
  void matricesOfDataAreSeveralSeries() {
    Observations data = Models.with(Observations.none(), "Y", Y, 30, 2);
    BoundProgram model =
        Models.bind("a ~ normal(0, 1)\nY[t,j] ~ normal(a * Y[t-1,3-j], j) for j in 1:2", data);
    check(
        model,
        Models.at(model, 0.5),
        29,
        sum(2, 60, i -> normal(Y[i], 0.5 * Y[(i ^ 1) - 2], 1 + i % 2)));
    assertThat(model.dynamics().outline().observed()).containsExactly("Y[1]", "Y[2]");
    double[][] series = {Arrays.copyOf(X, 30), Arrays.copyOf(Y, 30)};
    assertThat(model.withObserved(series).constant("Y").orElseThrow().values())
        .startsWith(X[0], Y[0], X[1], Y[1]);
  }

  @Test
  void theQuickWayToTheLastRowEqualsTheRowByRowOne() {
    String text =
        "d ~ uniform(0, 1)\n"
            + "z[t] = tanh(y[t] - d)\n"
            + "m[t] = memory(z, d) + x[t-4]\n"
            + "y[t] ~ normal(m[t], 1)";
    BoundProgram model =
        Program.parse(text).bind(DATA, new Program.Options(0, Map.of(), List.of("m")));
    State state = Models.at(model, 0.4);
    Filter quick = model.dynamics().after(state, model.table(), 100);
    Filter plain = model.dynamics().filter(state, model.table(), 100, Models.random(1));
    for (int t = 0; t < 40; t++) {
      assertThat(quick.state(0)).isCloseTo(plain.state(0), within(1e-9));
      double[] row = model.table().row(t);
      assertThat(quick.observe(row, Models.random(1)))
          .isCloseTo(plain.observe(row, Models.random(1)), within(1e-9));
    }
  }

  @Test
  void flatPriorsStartButDoNotDraw() {
    BoundProgram model = Models.bind("a ~ truncated(flat, 0, inf)\ny[t] ~ normal(0, a)", DATA);
    State state = Models.start(model, 1);
    assertThat(state.logPrior()).isZero();
    assertThat(Program.parse("a ~ truncated(flat, lo, inf)").inputs()).containsExactly("lo");
    assertThat(model.improperPrior().orElseThrow()).contains("line 1", "evidence");
    assertThatThrownBy(() -> PriorDraws.draw(state, Models.random(1)))
        .isInstanceOf(ModelException.class);
  }

  @Test
  void largeModelsAreCutIntoMethodsThatTheJitTakes() {
    String text =
        """
        b[j] ~ normal(0, 0.1) for j in 1:120
        e[1,j] = 0 for j in 1:120
        e[t,j] = tanh(b[j] * x[t] + 0.5 * e[t-1,121-j] + e[t-1,mod(j, 120)+1] / 9) for j in 1:120
        y[t] ~ student_t(5, sum(e[t,j] * b[j] for j in 1:120), 1)
        """;
    BoundProgram model = Models.bind(text, DATA);
    Models.checkRoutes(model, Models.start(model, 1));
  }
}
