package regimen.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import regimen.data.Series;
import regimen.runs.RunException;
import regimen.runs.Settings;
import regimen.spec.ModelException;
import regimen.zoo.Recipe;
import regimen.zoo.Zoo;
import regimen.zoo.keyed.Remedies;

class ReportTest {
  @TempDir Path folder;

  @Test
  void fiveThousandRowsStayUnderThreeMegabytes() throws IOException {
    Settings settings =
        new Settings(4, OptionalInt.of(10), OptionalInt.of(300), 1, 1, OptionalInt.empty());
    Folders.fit(
        folder,
        Zoo.named("threshold-har").set("regimes.count=3", "regimes.variable=q"),
        Folders.series(5000),
        settings);
    assertThat(Files.size(Report.write(folder))).isLessThan(3_000_000);
  }

  @Test
  void findingsComeFirstAndNameTheTrueBreak() throws IOException {
    Series series = Folders.series(200);
    String html = Report.html(Folders.fit(folder, Zoo.named("cp"), series, Folders.SHORT));
    assertThat(html)
        .containsSubsequence(
            "did not converge",
            "Warning.",
            "Raise --draws",
            "Regime 2 holds 50%",
            "most probably from " + series.label(100),
            "Priors",
            "Sampler plan",
            "regimen fit",
            "<figure")
        .contains("Apache License")
        .isEqualTo(Report.html(folder));
    JsonNode shade = drawings(html).at("/series/panels/0/layers/1");
    assertThat(shade.at("/top/180").asDouble()).as("row 90").isZero();
    assertThat(shade.at("/top/220").asDouble()).as("row 110").isOne();
  }

  @Test
  void predictiveBandsOfWhiteNoiseAreBartletts() throws IOException {
    Recipe fixed = Zoo.parse("priors: {sigma2: 1}", "noise");
    Settings settings =
        new Settings(1, OptionalInt.of(0), OptionalInt.of(200), 1, 1, OptionalInt.empty());
    String html = Report.html(Folders.fit(folder, fixed, Folders.series(400), settings));
    JsonNode layers = drawings(html).at("/predictive/panels/0/layers");
    double top =
        IntStream.rangeClosed(1, 20)
            .mapToDouble(lag -> layers.at("/1/top/" + lag).asDouble())
            .average()
            .orElseThrow();
    // The mean of 20 such quantiles of 200 series has an error of 0.002, and a bias of -1/n.
    assertThat(top).isCloseTo(1.96 / 20, within(0.012));
    assertThat(html).contains("Every parameter is fixed", "They are autocorrelated");
  }

  @Test
  void continuedLinesOfTheEquationStayWhole() {
    assertThat(
            Report.html(Folders.fit(folder, Zoo.named("garch"), Folders.series(40), Folders.SHORT)))
        .contains("<td></td><td>h<sub>t</sub> = 1");
  }

  @Test
  void tinyRunsStillGetReports() {
    Settings one = new Settings(1, OptionalInt.of(0), OptionalInt.of(1), 1, 1, OptionalInt.empty());
    assertThat(Report.html(Folders.fit(folder, Zoo.named("arfima"), Folders.series(8), one)))
        .contains("did not converge", "at least 12 modelled rows");
  }

  @Test
  void usersOwnPageIsNeverReplaced() throws IOException {
    Folders.fit(folder, Zoo.named("cp"), Folders.series(60), Folders.SHORT);
    Path page = Files.writeString(folder.resolve(Report.FILE), "mine");
    assertThatThrownBy(() -> Report.write(folder)).hasMessageContaining("left alone");
    assertThat(page).hasContent("mine");
  }

  @Test
  void damagedResultsAreNamed() throws IOException {
    Folders.fit(folder, Zoo.named("cp"), Folders.series(60), Folders.SHORT);
    Files.writeString(folder.resolve("summary.json"), "{}");
    assertThatThrownBy(() -> Report.write(folder))
        .isInstanceOf(RunException.class)
        .hasMessageContaining("summary.json");
    Files.writeString(folder.resolve("comparison.json"), "{");
    assertThatThrownBy(() -> Report.write(folder))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("comparison.json");
  }

  private static JsonNode drawings(String html) throws IOException {
    return new ObjectMapper()
        .readTree(html.substring(html.indexOf("json\">") + "json\">".length()));
  }

  @Test
  void adviceNamesOnlyWhatTheModelLacks() {
    Remedies plain = Remedies.of(Zoo.named("har"));
    assertThat(plain)
        .isEqualTo(
            new Remedies(
                List.of("ARMA terms", "long memory"),
                List.of("GARCH terms", "a variance that switches"),
                List.of("Student noise", "another transform")));
    Remedies rich =
        Remedies.of(Zoo.named("ms-arfima").set("variance=gjr", "noise=student", "arma.p=1"));
    assertThat(rich)
        .isEqualTo(
            new Remedies(List.of("higher ARMA orders"), List.of(), List.of("another transform")));
  }
}
