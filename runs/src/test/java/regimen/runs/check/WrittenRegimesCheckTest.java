package regimen.runs.check;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import regimen.zoo.Zoo;

/** The check on random written models with regimes, which take every route of the compiler. */
class WrittenRegimesCheckTest {
  private static final String PRIORS =
      """
      mu[j] ~ normal(0, 1) for j in 1:2
      v[j] ~ inv_gamma(6, 8) for j in 1:2
      """;
  private static final String UP =
      "s[1] = 1; s[t] ~ categorical([1 - up[t], up[t]]); b ~ normal(0, 1)\n";
  private static final List<String> LAWS =
      List.of(
          "P[i] ~ dirichlet(2, 2) for i in 1:2; s[t] ~ markov(P)",
          "p[j] ~ beta(4, 2) for j in 1:2; s[t] ~ markov([[p[1], 1 - p[1]], [1 - p[2], p[2]]],"
              + " presample: first)",
          UP + "up[t] = logistic(s[t-1] - 1.5 + b * y[t-1])",
          UP
              + "age[1] = 1; age[t] = ifelse(s[t] == s[t-1], age[t-1] + 1, 1)\n"
              + "up[t] = logistic(b * (s[t-1] - 1.5) * log(age[t-1]))",
          "delay ~ choice(1, 2); s[t] ~ thresholds(y[t-delay], 2, presample:" + " first)",
          "s[t] ~ changepoints(2, min_duration: 50)",
          "stay[1] ~ beta(20, 2); s[t] ~ changepoints(2, stay: stay)");
  private static final List<String> OBSERVED =
      List.of(
          "y[t] ~ normal(mu[s[t]], sqrt(v[s[t]]))",
          "a ~ normal(0, 0.3); y[t] ~ normal(mu[s[t]] + a * (y[t-1] - mu[s[t-1]]), sqrt(v[s[t]]))",
          "d ~ uniform(0, 0.5); z[t] = y[t] - mu[s[t]]\n"
              + "y[t] ~ normal(mu[s[t]] + memory(z, d) + 0.1 * y[t-2], sqrt(v[s[t]]))",
          "h[1] = 1; h[t] = v[s[t]] + 0.3 * h[t-1] + 0.2 * y[t-1]^2\n"
              + "y[t] ~ student_t(8, mu[s[t]], sqrt(h[t]))");

  static IntStream some() {
    return IntStream.of(0, 4);
  }

  static IntStream theRest() {
    return IntStream.range(0, 2 * LAWS.size())
        .filter(number -> some().noneMatch(each -> each == number));
  }

  @ParameterizedTest
  @MethodSource("some")
  void passesBriefly(int number) {
    // The two counts share no factor, so each number has a pair of its own.
    String text =
        PRIORS + LAWS.get(number % LAWS.size()) + "\n" + OBSERVED.get(number % OBSERVED.size());
    ModelCheckTest.briefly(Zoo.parse("equations: |\n" + text.indent(2), "regimes"))
        .run()
        .requirePassed();
  }

  @Tag("long")
  @ParameterizedTest
  @MethodSource("theRest")
  void morePairsPassToo(int number) {
    passesBriefly(number);
  }
}
