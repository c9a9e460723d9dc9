package regimen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import regimen.cli.shell.Command;

class PluginFlagTest {
  private static final String BRIEF = " EXAMPLE --to 60 --chains 1 --warmup 10 --draws 10";

  @TempDir private Path folder;

  @BeforeEach
  void makeJar() throws IOException {
    jar("p.jar", "META-INF/services/regimen.spec.Plugin", TestPlugin.class.getName());
  }

  private void jar(String name, String entry, String text) throws IOException {
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(folder.resolve(name)))) {
      out.putNextEntry(new JarEntry(entry));
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
  }

  private String model(String yaml) throws IOException {
    return " --plugins p.jar --model "
        + Files.writeString(folder.resolve("m.yaml"), yaml.replace("; ", "\n"));
  }

  private void assertRefused(String line, String message) {
    Outcome outcome = Outcome.of(folder, line);
    assertThat(outcome.status()).as(outcome.err()).isEqualTo(Command.BAD_INPUT);
    assertThat(outcome.err()).contains(message);
  }

  @Test
  void namesExistOnlyWhileTheirJarIsGiven() {
    assertThat(Outcome.of(folder, "models --plugins=.").succeeded().out()).contains("gumbel");
    assertRefused("explain --plugins p.jar --model har --set samplers.c=renamd", "'renamed'?");
    assertRefused("explain --model har --set noise=gumbel", "--plugins");
  }

  @ParameterizedTest
  @ValueSource(strings = {"noise: gumbel", "samplers: {sigma2: renamed}"})
  void runNamesThePluginThatItLacks(String yaml) throws IOException {
    Outcome.of(folder, "fit" + BRIEF + " --out run" + model(yaml)).succeeded();
    assertRefused("diagnose " + folder.resolve("run"), "needs the plug-in 'tested'");
    Outcome.of(folder, "diagnose --plugins p.jar " + folder.resolve("run")).succeeded();
  }

  @ParameterizedTest
  @CsvSource({
    "hysteresis, A rule reads them, Markov",
    "sticky, A hidden Markov chain, A rule reads"
  })
  void reportSaysHowAnAddedProcessChoosesRegimes(String type, String right, String wrong)
      throws IOException {
    String yaml = "level: [const]; regimes: {type: " + type + ", switching: all}";
    Outcome.of(folder, "fit" + BRIEF + " --out run --report" + model(yaml)).succeeded();
    String page = Files.readString(folder.resolve("run/report.html"));
    assertThat(page.substring(0, page.indexOf("on-model\">Model</h2>")))
        .contains(right)
        .doesNotContain(wrong);
  }

  @Test
  void reportShowsEachSeriesOfAnAddedModel() throws IOException {
    Random random = new Random(1);
    Files.write(
        folder.resolve("d.csv"),
        Stream.concat(
                Stream.of("trades,y"),
                Stream.generate(() -> random.nextInt(7) + "," + random.nextGaussian()).limit(80))
            .toList());
    String fit = "fit d.csv --chains 1 --warmup 10 --draws 20 --out run --report";
    assertThat(Outcome.of(folder, fit + model("dynamics: pair")).table())
        .contains("79 modelled rows", "trades_t ~ poisson");
    assertThat(Files.readString(folder.resolve("run/report.html")))
        .contains(
            "<td>trades<sub>t</sub> ~ poisson",
            "autocorrelation of trades",
            "residual of y",
            "residual of trades")
        .doesNotContain("try Student noise", "try more ARMA", "There is no forecast");
  }

  @Test
  void badJarsAreRefused() throws IOException {
    Files.writeString(folder.resolve("text.jar"), "no jar");
    jar("library.jar", "readme", "");
    jar("lost.jar", "META-INF/services/regimen.spec.Plugin", "no.such.Provider");
    jar("clash.jar", "META-INF/services/regimen.spec.Plugin", TestPlugin.Clashing.class.getName());
    assertRefused("models --plugins", "needs a value");
    assertRefused("models --plugins absent.jar", "no file or folder");
    assertRefused("models --plugins text.jar", "cannot be read as a jar");
    assertRefused("models --plugins library.jar", "holds no plug-in");
    assertRefused("models --plugins lost.jar", "no.such.Provider");
    assertRefused(
        "explain --model har --plugins clash.jar", "both add a NoiseModel named 'normal'");
  }

  @Test
  void forecastsKeepTheSkewOfTheNoise() throws IOException {
    Outcome.of(folder, "fit" + BRIEF + " --out run" + model("noise: gumbel; priors: {sigma2: 1}"))
        .succeeded();
    JsonNode step =
        Outcome.of(folder, "forecast --json --horizon 2 --plugins p.jar " + folder.resolve("run"))
            .json()
            .get("forecast")
            .get(1);
    double scale = Math.sqrt(6) / Math.PI;
    double median = scale * (-Math.log(Math.log(2)) - Gamma.GAMMA);
    // The median of 40,000 paths has a standard error of 1/(2·density·200).
    double error = 1 / (Math.log(2) / scale * 200);
    assertThat(step.get("median").asDouble()).isCloseTo(median, within(4 * error));
    // A sum of two such shocks has skewness 0.81, so its median is near −0.81·√2/6; by symmetry it
    // would be 0.
    assertThat(step.get("sum").get("median").asDouble()).isBetween(-0.25, -0.12);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "noise: gumbel",
        "regimes: {type: hysteresis, switching: all}",
        "regimes: {type: sticky, switching: all}"
      })
  void classicalMethodsRefuseAddedParts(String yaml) throws IOException {
    String file = model("drift: [const]; " + yaml);
    assertRefused("estimate EXAMPLE --method ols" + file, "plug-in");
    if (yaml.startsWith("regimes")) {
      assertRefused("estimate EXAMPLE --method ml" + file, "plug-in");
    }
    assertRefused(
        "estimate EXAMPLE --method gph" + model("memory: {lags: all}; " + yaml), "GPH cannot fit");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "noise: gumbel; variance: after-fall; regimes: {type: markov, switching: [mu, rise]}",
        "regimes: {type: hysteresis, switching: all}",
        "regimes: {type: sticky, switching: all, order: mu}"
      })
  void addedPartsPassTheCheck(String yaml) throws IOException {
    Outcome outcome =
        Outcome.of(
            folder,
            "check --n 12 --replications 200 --calibrations 0" + model("level: [const]; " + yaml));
    assertThat(outcome.status()).as(outcome.out() + outcome.err()).isZero();
  }
}
