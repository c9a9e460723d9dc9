package regimen.runs.check;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import regimen.zoo.Zoo;

/** Prior draws, simulation and kernels of continuous latent series must fit together. */
@Tag("long")
class LatentSeriesCheckTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "u[1] = 0; u[t] ~ normal(a * u[t-1] - 0.2 * tanh(y[t-1]), q); y[t] ~ normal(0, exp(u[t]))",
        "u[t] ~ normal(memory(u, a, lags: 6), q); y[t] ~ normal(u[t] + 0.2 * y[t-1], 0.5)"
      })
  void passesBriefly(String lines) {
    String text = "a ~ uniform(0.1, 0.8); q ~ uniform(0.2, 0.6)\n" + lines;
    ModelCheckTest.briefly(Zoo.parse("equations: |\n" + text.indent(2), "latent"))
        .run()
        .requirePassed();
  }
}
