package regimen.classical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import regimen.zoo.Recipe;
import regimen.zoo.Zoo;

/** The exact maximum likelihood of an AR(1), as R 4.2's arima finds it. */
class UnknownStartEstimatesTest {
  private static final Recipe AR1 = Zoo.parse("{level: [const], arma: {p: 1}}", "ar1");

  private static double[] series() throws IOException {
    Path root = Path.of(System.getProperty("regimen.root", ".."));
    return Files.readAllLines(root.resolve("runs/src/test/resources/faults/start-pins-mean/y.csv"))
        .stream()
        .skip(1)
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"unknown", "sampled", "written"})
  void everyFormHasTheExactMaximum(String form) throws IOException {
    double[] y = series();
    Recipe recipe =
        form.equals("written")
            ? Zoo.parse(AR1.set("start=unknown").on(y).toEquations(), "written")
            : AR1.set("start=" + form);
    LikelihoodFit fit = MaximumLikelihood.of(recipe.on(y)).fit();
    assertThat(fit.logLikelihood()).isCloseTo(-287.558912749, within(1e-6));
    assertThat(fit.estimates().parameters()).hasSize(3);
    assertThat(fit.estimates().parameter("mu").estimate()).isCloseTo(-1.255288, within(1e-3));
    assertThat(fit.estimates().parameter("phi1").estimate()).isCloseTo(0.910940, within(1e-4));
    assertThat(fit.estimates().warnings()).isEmpty();
  }

  @Test
  void nearlyNormalNoiseHasNearlyThatMaximumAndSaysThatItIsApproximate() throws IOException {
    Recipe recipe = AR1.set("start=unknown", "noise=student", "priors.nu=100000");
    LikelihoodFit fit = MaximumLikelihood.of(recipe.on(series())).fit();
    assertThat(fit.logLikelihood()).isCloseTo(-287.5589, within(0.01));
    assertThat(fit.estimates().warnings()).singleElement().asString().contains("Laplace");
  }
}
