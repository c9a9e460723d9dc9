package regimen.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import regimen.language.graph.DensityFactor;
import regimen.likelihood.Observations;
import regimen.spec.ModelException;
import regimen.spec.Prior;
import regimen.spec.State;
import regimen.spec.series.Rows;

/** Damaged texts must give a model that works or a {@link ModelException}, and nothing else. */
class FuzzTest {
  private static final Pattern TOKEN = Pattern.compile("\\w+(\\.\\d+)?|[<>=]=|\\n|\\S");
  private static final List<String> WORDS =
      List.of(
          ("t T 0 1 2 3 -1 0.5 1e9 1e999 inf y x g k X N a b d [t] [1] [t-1] [t,j] [j] [a,b]"
                  + " [[1,0],[0,1]] ( ) [ ] , : ~ = + - * / ^ < == and not for in require sum mean"
                  + " prod max memory ifelse normal flat fixed truncated dirichlet multi_normal"
                  + " categorical choice uniform bernoulli lags: \n"
                  + " ; # σ 1:0 1:T")
              .split(" "));
  private static final List<String> SEEDS =
      List.of(
          "a ~ beta(2, 2)\nu[1] = 0\nu[t] ~ normal(a * u[t-1], 1)\ny[t] ~ normal(u[t], 1)",
          "d ~ beta(2, 2)\nu[t] ~ normal(memory(u, d), 1)\ny[t] ~ normal(0, exp(u[t]))",
          "p ~ dirichlet(1, 2, 3)\ng[t] ~ categorical(p)",
          "a ~ flat\nrequire 0 < a < 2\ny[i] ~ normal(a * x[i], 1) for i in 1:T",
          "b[j] ~ normal(0, 1) for j in 1:2\n"
              + "m[i] = sum(X[i,j] * b[j] for j in 1:2) for i in 1:N\n"
              + "z ~ normal(m, 1)",
          "a ~ gamma(2, 2)\n"
              + "S[i,j] = a * (i == j) + 1 for i in 1:N, j in 1:N\n"
              + "z ~ multi_normal(0, S)",
          "b[1] = 0\n"
              + "b[j] ~ normal(b[j-1], 1) for j in 2:3\n"
              + "require b[j] < b[j+1] for j in 1:2\n"
              + "y[t] ~ normal(b[g[t]], 1)",
          "h[1] ~ gamma(2, 2)\n"
              + "h[t] = 1 + 0.5 * h[t-1]\n"
              + "y[1] ~ normal(0, 9)\n"
              + "y[t] ~ normal(y[t-2], sqrt(h[t]))",
          "d ~ uniform(0, 1)\n"
              + "e[t,j] = y[t] * j for j in 1:2\n"
              + "y[t] ~ normal(memory(e[t,1], d, lags: 3), 1)",
          "m[j] ~ normal(0, 1) for j in 1:2\nY[t] ~ multi_normal(m, [[1, 0], [0, 2]])",
          "a ~ gamma(2, 2)\n"
              + "P[i] ~ dirichlet([a, 1]) for i in 1:2\n"
              + "c ~ choice(1, 2)\n"
              + "y[t] ~ normal(P[c,1], max(P[2]))");

  private static Observations data() {
    Observations data = Models.table(45, 3);
    double[] x = data.column("x");
    data = Models.with(data, "N", new double[] {10});
    data = Models.with(data, "X", Arrays.copyOf(x, 20), 10, 2);
    data =
        Models.with(
            data, "Y", DoubleStream.concat(Arrays.stream(x), Arrays.stream(x)).toArray(), 45, 2);
    return Models.with(data, "z", Arrays.copyOf(x, 10), 10);
  }

  private static String damaged(String text, Random random) {
    List<String> tokens =
        new ArrayList<>(TOKEN.matcher(text).results().map(match -> match.group()).toList());
    for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
      int at = random.nextInt(tokens.size());
      List<String> pool = random.nextBoolean() ? WORDS : tokens;
      String word = pool.get(random.nextInt(pool.size()));
      // Most edits keep a token's kind, so that many texts get past the parser.
      for (int tries = 0; tries < 5 && isWord(word) != isWord(tokens.get(at)); tries++) {
        word = pool.get(random.nextInt(pool.size()));
      }
      switch (random.nextInt(8)) {
        case 0 -> tokens.remove(at);
        case 1 -> tokens.add(at, word);
        default -> tokens.set(at, word);
      }
    }
    return String.join(" ", tokens);
  }

  private static boolean isWord(String token) {
    return Character.isLetterOrDigit(token.charAt(0));
  }

  @Test
  void damagedTextsWorkOrAreRefused() {
    fuzz(2_000);
  }

  @Tag("long")
  @Test
  void soDoManyMore() {
    fuzz(40_000);
  }

  private static void fuzz(int count) {
    Observations data = data();
    Random random = new Random(1);

    int accepted = 0;
    Map<String, String> failures = new TreeMap<>();
    for (int i = 0; i < count; i++) {
      String text =
          damaged(
              i % 20 == 0 ? RandomModels.text(i) : SEEDS.get(random.nextInt(SEEDS.size())), random);
      try {
        use(Program.parse(text), data);
        accepted++;
      } catch (ModelException expected) {
        // A refusal is a right answer.
      } catch (RuntimeException | AssertionError | LinkageError e) {
        failures.putIfAbsent(
            e.getClass()
                + " "
                + Arrays.stream(e.getStackTrace())
                    .filter(f -> f.getClassName().startsWith("regimen"))
                    .limit(3)
                    .toList(),
            e + "\n" + text + "\n\n");
      }
    }
    assertThat(failures).isEmpty();
    assertThat(accepted).isGreaterThan(count / 50);
  }

  private static void use(Program program, Observations data) {
    assertThat(Program.parse(String.join("\n", program.equations())).equations())
        .isEqualTo(program.equations());
    BoundProgram model = program.bind(data, Program.Options.NONE);
    assertThat(model.findings()).isNotEmpty();
    assertThat(model.warnings()).doesNotContainNull();
    State state = model.graph().newState();
    UniformRandomProvider random = Models.random(1);
    for (int f = 0; f < model.graph().factors().size(); f++) {
      if (state.factor(f) instanceof Prior prior && !prior.start(state, random)) {
        return;
      }
      if (state.factor(f) instanceof DensityFactor factor) {
        double twin = factor.density().interpret(state);
        double density = factor.addGradient(state, 1, new double[state.coordinates().length]);
        if (Math.abs(twin) < 1e6 && state.logPrior() > -1e3) {
          Models.assertClose(density, twin, 1e-4, "the interpreter");
        }
        factor.whyZero(state).ifPresent(why -> assertThat(twin).isInfinite());
      }
    }
    model.graph().derived().forEach(derived -> derived.value().applyAsDouble(state));
    Rows rows = model.table();
    if (rows.size() > 1) {
      model.dynamics().after(state, rows, rows.size() + 1).observe(rows.row(0), random);
      model.dynamics().after(state, rows, rows.size() + 1).simulate(rows.row(0), random);
    } else {
      model.dynamics().start(state, 1).simulate(rows.row(0), random);
    }
  }
}
