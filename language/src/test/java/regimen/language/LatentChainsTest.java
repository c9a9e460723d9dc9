package regimen.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import regimen.likelihood.Observations;
import regimen.spec.Block;
import regimen.spec.Factor;
import regimen.spec.Model;
import regimen.spec.ModelException;
import regimen.spec.PathParticles;
import regimen.spec.State;
import regimen.spec.capability.Emissions;
import regimen.spec.capability.Gradient;
import regimen.spec.capability.MarkovLaw;
import regimen.spec.capability.Pointwise;
import regimen.spec.capability.Sequential;
import regimen.spec.capability.SummedPath;
import regimen.spec.series.Filter;
import regimen.spec.series.Outline;
import regimen.spec.series.Rows;

/**
 * Random models with latent chains against sums over all paths. Each path's density comes from two
 * models without latent series: one that observes the chains, and one that takes them as inputs.
 */
class LatentChainsTest {
  private static final String PRIORS =
      """
      mu[j] ~ normal(0, 1) for j in 1:3
      v[j] ~ inv_gamma(4, 3) for j in 1:3
      a ~ uniform(0.1, 0.8)
      b ~ uniform(0.2, 0.9)
      d ~ uniform(0, 0.5)
      P[i] ~ dirichlet(2, 2, 2) for i in 1:3
      """;
  private static final String TWO = "s[t] ~ markov([[a, 1 - a], [1 - b, b]])\n";
  private static final String EVEN = "s[1] ~ categorical([0.4, 0.6])\n";
  private static final String UP = "s[t] ~ categorical([1 - up[t], up[t]])\n";

  /** Laws of s, and perhaps of u, with the number of regimes and whether they can be listed. */
  private record Law(String text, int regimes, boolean finite) {}

  private static final List<Law> LAWS =
      List.of(
          new Law(TWO, 2, true),
          new Law("s[t] ~ markov(P)\n", 3, true),
          new Law("s[t] ~ categorical([a, 1 - a])\n", 2, true),
          new Law(
              "s[1] ~ choice(1)\ns[t] ~ markov([[a, 1-a, 0], [0, b, 1-b], [0, 0, 1]])\n", 3, true),
          new Law(EVEN + UP + "up[t] = logistic(mu[s[t-1]] + a * x[t] + b * y[t-1])\n", 2, true),
          new Law(EVEN + UP + "up[t] = logistic(a * s[t-1] - b * s[t-2])\n", 2, true),
          new Law(
              EVEN
                  + UP
                  + "up[t] = logistic(mu[s[t-1]] - a * age[t-1])\nage[1] = 1\n"
                  + "age[t] = ifelse(s[t] == s[t-1], min(age[t-1] + 1, 3), 1)\n",
              2,
              true),
          new Law(
              EVEN
                  + UP
                  + "up[t] = logistic(mu[s[t-1]] - a * age[t-1])\nage[1] = 1\n"
                  + "age[t] = ifelse(s[t] == s[t-1], age[t-1] + 1, 1)\n",
              2,
              false),
          new Law(TWO + "u[t] ~ bernoulli(d * s[t])\n", 4, true));

  private static final List<String> FINITE =
      List.of(
          "y[t] ~ normal(mu[s[t]], sqrt(v[s[t]]))",
          "z[t] = y[t] - mu[s[t]]\ny[t] ~ normal(mu[s[t]] + a * z[t-1] - d * z[t-2], v[1])",
          "y[t] ~ student_t(4, sum(mu[s[t-i]] * x[t-i] for i in 0:1), v[s[t-1]])",
          "y[t] ~ normal(a * y[t - s[t]], 1)",
          "y[t] ~ normal(memory(y, d) + mu[s[t]], 1)\nk[t] ~ poisson(v[s[t]] + y[t]^2)");
  private static final List<String> CARRIED =
      List.of(
          "z[t] = y[t] - mu[s[t]]\ny[t] ~ normal(mu[s[t]] + memory(z, d), sqrt(v[s[t]]))",
          "z[t] = y[t] - mu[s[t]]\ny[t] ~ normal(a * x[t-1] + memory(z, d / s[t], lags: 2), 1)",
          "h[1] = 1\nh[t] = v[s[t]] + a * h[t-1] + d * (y[t-1] - mu[s[t-1]])^2\n"
              + "y[t] ~ normal(mu[s[t]], sqrt(h[t]))");

  static IntStream seeds() {
    return IntStream.range(0, 36);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyRouteEqualsTheSumOverAllPaths(int seed) {
    UniformRandomProvider random = Models.random(seed);
    Law law = LAWS.get(seed % LAWS.size());
    boolean carried = seed / LAWS.size() == 3;
    List<String> choices = carried ? CARRIED : FINITE;
    String observed = choices.get(random.nextInt(choices.size()));
    observed =
        law.regimes() == 4
            ? observed
                .replace("y[t] ~ normal(", "y[t] ~ normal(u[t] + ")
                .replace("(4, ", "(4, u[t] + ")
            : observed;
    int rows = 9 - law.regimes();
    Observations data = Models.table(rows, seed);
    BoundProgram model = Models.bind(PRIORS + law.text() + observed, data);
    State state = Models.start(model, seed);
    double[] joint = enumerate(law, observed, data, state);
    double total = Arrays.stream(joint).sum();
    Block path = model.dynamics().outline().blocks(Outline.Kind.PATH).get(0);
    double prior = state.logPrior() - state.logDensity(priorOf(path, model.graph()));

    Optional<SummedPath> summed = state.capability(SummedPath.class);
    assertThat(summed.isPresent() || state.capability(Emissions.class).isPresent())
        .as(model.findings().toString())
        .isEqualTo(law.finite() && !carried);
    Models.assertClose(Models.filtered(model, state), Math.log(total), 1e-8, "the filter");
    if (summed.isPresent()) {
      Models.assertClose(state.logLikelihood(), Math.log(total), 1e-10, "the likelihood");
      checkDraws(summed.get(), state, path, joint, law.regimes());
    } else {
      for (int number = 0; number < joint.length; number++) {
        setPath(state.editPath(path), number, law.regimes());
        assertThat(Math.exp(state.logPosterior() - prior))
            .isCloseTo(joint[number], within(1e-8 * total));
      }
      Sequential steps = state.capability(Sequential.class).orElseThrow();
      PathParticles particles =
          PathParticles.of(
              steps.step(state), state.capability(MarkovLaw.class).orElseThrow(), state, 2000);
      double sum = IntStream.range(0, rows).mapToDouble(t -> particles.absorb(random)).sum();
      Models.assertClose(sum, Math.log(total), 1e-8, "particles that hold all paths");
      setPath(state.editPath(path), Doubles.indexOf(joint, Doubles.max(joint)), law.regimes());
    }
    checkTermsAndGradient(state);
    checkEndOfData(model, state);
  }

  private static int priorOf(Block path, Model graph) {
    return graph.factors().indexOf(graph.priorOf(path));
  }

  private static void setPath(byte[] path, int number, int regimes) {
    for (int t = 0, rest = number; t < path.length; t++, rest /= regimes) {
      path[t] = (byte) (rest % regimes);
    }
  }

  private static double[] enumerate(Law law, String observed, Observations data, State state) {
    byte[] path = new byte[data.size()];
    double[] ones = new double[path.length];
    Arrays.fill(ones, 1);
    Observations complete = data.with("s", ones).with("u", ones);
    List<BoundProgram> halves =
        List.of(
            Models.bind(PRIORS + law.text(), complete),
            Models.bind(PRIORS + observed, withRange(complete, law)));
    double[] joint = new double[(int) Math.pow(law.regimes(), path.length)];
    for (int number = 0; number < joint.length; number++) {
      setPath(path, number, law.regimes());
      double sum = 0;
      for (BoundProgram half : halves) {
        sum += given(half, Models.at(half, state.coordinates()), path, law.regimes() == 4);
      }
      joint[number] = Math.exp(sum);
    }
    return joint;
  }

  /** An input that serves as a lag sets the presample by its largest value. */
  private static Observations withRange(Observations data, Law law) {
    double[] s = data.column("s");
    s[s.length - 1] = law.regimes() == 3 ? 3 : 2;
    return data.with("s", s);
  }

  private static double given(BoundProgram model, State state, byte[] path, boolean two) {
    Outline outline = model.dynamics().outline();
    Filter filter = model.dynamics().start(state, path.length);
    double sum = 0;
    for (int t = 0; t < path.length && Double.isFinite(sum); t++) {
      double[] row = model.table().row(t);
      for (int c = 0; c < row.length; c++) {
        String name = outline.columns().get(c);
        row[c] =
            name.equals("s")
                ? 1 + (two ? path[t] >> 1 : path[t])
                : name.equals("u") ? path[t] % 2 : row[c];
      }
      if (t < outline.presample()) {
        filter.advance(row);
      } else {
        sum += filter.observe(row, Models.random(0));
      }
    }
    return sum;
  }

  private static void checkDraws(
      SummedPath summed, State state, Block path, double[] joint, int regimes) {
    int draws = 4000;
    double total = Arrays.stream(joint).sum();
    double[][] exact = new double[path.size()][regimes];
    double[][] seen = new double[path.size()][regimes];
    byte[] each = new byte[path.size()];
    for (int number = 0; number < joint.length; number++) {
      setPath(each, number, regimes);
      for (int t = 0; t < each.length; t++) {
        exact[t][each[t]] += joint[number] / total;
      }
    }
    UniformRandomProvider random = Models.random(1);
    for (int draw = 0; draw < draws; draw++) {
      summed.drawGivenData(state, random);
      for (int t = 0; t < each.length; t++) {
        seen[t][state.path(path)[t]] += 1.0 / draws;
      }
    }
    for (int t = 0; t < each.length; t++) {
      assertThat(seen[t]).containsExactly(exact[t], within(5 * 0.5 / Math.sqrt(draws)));
    }
  }

  private static void checkTermsAndGradient(State state) {
    Pointwise rows = state.capability(Pointwise.class).orElseThrow();
    double[] terms = new double[rows.rows()];
    rows.logDensities(state, terms);
    Models.assertClose(Arrays.stream(terms).sum(), state.logLikelihood(), 1e-8, "the rows' terms");
    Factor likelihood = state.factor(state.model().factors().size() - 1);
    double[] gradient = new double[state.coordinates().length];
    likelihood.capability(Gradient.class).orElseThrow().addGradient(state, 2, gradient);
    for (Block block : likelihood.blocks().stream().filter(Block::isContinuous).toList()) {
      // Along a simplex, one element gains what the next loses.
      int c = block.coordinate(0);
      int other = block.size() > 1 ? 1 : 0;
      double[] centre = state.coordinates();
      double slope = 0;
      for (double step : new double[] {1e-6, -1e-6}) {
        state.set(c + other, centre[c + other] - step);
        state.set(c, centre[c] + step);
        slope += state.logLikelihood() / step;
        state.setCoordinates(centre);
      }
      Models.assertClose(gradient[c] - other * gradient[c + other], slope, 1e-5, block.name());
    }
  }

  /** The quick way to the end of the data gives the law that going row by row gives. */
  private static void checkEndOfData(BoundProgram model, State state) {
    Rows rows = model.table();
    Filter slow = model.dynamics().startGiven(state, rows.size() + 2);
    IntStream.range(0, rows.size()).forEach(t -> slow.advance(rows.row(t)));
    Filter quick = model.dynamics().after(state, rows, rows.size() + 2);
    for (int t = 0; t < 2; t++) {
      double[] row = rows.row(t);
      double density = slow.next(row).logDensity(row);
      Models.assertClose(quick.observe(row, Models.random(0)), density, 1e-8, "a new row");
      slow.observe(row, Models.random(0));
    }
  }

  @Test
  void anOutlierThatOnlyAnUnreachableRegimeExplainsLeavesTheFilterFinite() {
    String text = "s[1] = 1\ns[t] ~ markov([[1, 0], [0.5, 0.5]])\ny[t] ~ normal(0, 100^(s[t] - 1))";
    State state = Models.bind(text, Observations.of(new double[] {0, 60, 0})).graph().newState();
    Models.assertClose(state.logLikelihood(), -1800 - 1.5 * Math.log(2 * Math.PI), 1e-12, "40 sd");
  }

  @Test
  void labelsInAModelWithoutRowsAreSummedOutUnlessSomethingElseReadsThem() {
    double[] y = {-1, 0.3, 2};
    Observations data =
        Models.with(Models.with(Observations.none(), "y", y, 3), "N", new double[] {3});
    String text =
        "p ~ beta(2, 2); z[i] ~ bernoulli(p) for i in 1:N\n"
            + "m[i] = 2 * z[i] for i in 1:N; y[n] ~ normal(m[n], 1) for n in 1:N\n";
    double expected =
        Arrays.stream(y)
            .map(
                x ->
                    Math.log(
                        (0.7 * Math.exp(-x * x / 2) + 0.3 * Math.exp(-(x - 2) * (x - 2) / 2))
                            / Math.sqrt(2 * Math.PI)))
            .sum();
    Models.assertClose(
        Models.at(Models.bind(text, data), 0.3).logLikelihood(), expected, 1e-10, "the mixture");
    assertThat(Models.bind(text + "ones = sum(z)", data).graph().block("z[3]").kind())
        .isEqualTo(Block.Kind.INTEGER);
  }

  @Test
  void tooManyHistoriesFallBackAndTheFindingsSayWhy() {
    String text = PRIORS + TWO + "y[t] ~ normal(mean(mu[s[t-i]] for i in 0:25), 1)";
    BoundProgram model = Models.bind(text, Models.table(200, 1));
    assertThat(model.findings()).anyMatch(line -> line.contains("too many histories of line 7"));
    checkTermsAndGradient(Models.start(model, 1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          s[t] ~ bernoulli(a); y[t] ~ normal(mu[s[t]], 1) | s runs from 0 to 1
          s[t] ~ categorical(P[s[t-1]]); y[t] ~ normal(s[t], 1) | such as s[1] = 1
          s[t] ~ markov(mu); y[t] ~ normal(s[t], 1) | matrix is square
          s[t] ~ markov(P * x[t]); y[t] ~ normal(s[t], 1) | needs a start
          s[t] ~ markov(P, start: 1); y[t] ~ normal(s[t], 1) | options are: presample
          s[t] ~ markov(P); q[t] = s[t]; y[t] ~ normal(0, 1) | misspelt column
          """)
  void aChainWithoutMeaningIsRefused(String text, String message) {
    assertThatThrownBy(() -> Models.bind(PRIORS + text, Models.table(20, 1)))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining(message);
  }
}
