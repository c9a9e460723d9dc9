package regimen.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.ImmutableMap;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;
import regimen.data.Series;
import regimen.zoo.Zoo;

@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class BrowserTest {
  private static final int LAPTOP = 1280;
  private static final int PHONE = 390;
  private static final String DRAWN =
      """
      [...document.querySelectorAll('figure')].filter(figure => {
        const svg = figure.querySelector('svg');
        return svg && svg.querySelectorAll('path, polygon').length > 3
            && svg.querySelector('text') && !/NaN|undefined/.test(svg.outerHTML);
      }).map(figure => figure.id).join(' ')
      """;
  private static final String FIT_FIGURES =
      "series fitted densities priors traces ranks autocorrelations pairs predictive residuals pit"
          + " forecast predictive-densities graph";

  @TempDir static Path directory;
  private static Browser browser;

  @BeforeAll
  static void start() throws IOException {
    if (Browser.find().isPresent()) {
      browser = new Browser(Browser.find().get(), directory.resolve("profile"));
    }
  }

  @BeforeEach
  void needsChromium() {
    assumeTrue(browser != null, "Chromium is not on the PATH.");
  }

  @AfterAll
  static void stop() throws IOException {
    if (browser != null) {
      browser.close();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "ms, noise=student, 1280, regime 2",
    "setar, regimes.variable=q, 390, threshold",
    "cp-arfima, regimes.count=2, 1280, a new regime starts"
  })
  void fitsOfEachKindDrawEveryFigure(String model, String setting, int width, String label)
      throws IOException {
    Path folder =
        Folders.fit(
            directory.resolve(model),
            Zoo.named(model).set(setting),
            Folders.series(150),
            Folders.SHORT);
    check(
        folder,
        width,
        FIT_FIGURES.replace("fitted", model.equals("setar") ? "threshold fitted" : "fitted"));
    assertThat(browser.evaluate("document.querySelector('#series svg').textContent").asText())
        .contains(label, "</script><script>", "2001");
  }

  @Test
  void comparisonDrawsItsErrorBarsAndLeadsToItsFits() throws IOException {
    check(Folders.comparison(directory.resolve("comparison")), PHONE, "evidence loo holdout");
    String model = text("main li a");
    browser.follow("main li a");
    assertThat(text("h1")).startsWith(model + " on ");
    assertThat(browser.evaluate(DRAWN).asText()).startsWith("series");
  }

  @Test
  void pointingReadsTheDayAndZoomingNarrowsTheDays() throws IOException {
    Series series = Folders.series(150);
    Path folder = Folders.fit(directory.resolve("zoom"), Zoo.named("ms"), series, Folders.SHORT);
    browser.open(Report.write(folder), LAPTOP);
    int whole = rowAt(0.9, series) - rowAt(0.1, series);
    assertThat(whole).isBetween(115, 135);
    assertThat(text("#series .readout")).contains("regime 2: probability 0.00");

    Map<String, Object> wheel = Map.of("type", "mouseWheel", "deltaX", 0, "deltaY", -240);
    browser.mouse("#series svg", 0.5, 0.4, wheel);
    assertThat(rowAt(0.9, series) - rowAt(0.1, series)).as("the wheel alone").isEqualTo(whole);
    browser.mouse(
        "#series svg",
        0.5,
        0.4,
        ImmutableMap.<String, Object>builder().putAll(wheel).put("modifiers", 2).buildOrThrow());
    assertThat(rowAt(0.9, series) - rowAt(0.1, series)).as("with Ctrl").isLessThan(whole - 5);

    browser.click("#series [value=all]");
    browser.click("#series [value=in]");
    assertThat(rowAt(0.9, series) - rowAt(0.1, series)).isCloseTo(whole / 2, within(2));
    assertThat(browser.console()).isEmpty();

    assertThat(browser.evaluate("document.querySelectorAll('.cue').length").asInt()).isZero();
    browser.open(folder.resolve(Report.FILE), PHONE);
    JsonNode cued =
        browser.evaluate(
            """
            [...document.querySelectorAll('.scroll')]
              .filter(frame => frame.scrollWidth > frame.clientWidth + 1)
              .map(frame => frame.previousElementSibling.innerText)
            """);
    assertThat(cued).isNotEmpty().allMatch(cue -> cue.asText().startsWith("Scroll sideways"));
  }

  /** The row that the page names at a place of the series, once its value is found right. */
  private static int rowAt(double across, Series series) throws IOException {
    browser.evaluate("document.querySelector('#series .readout').textContent = ''");
    for (int tries = 0; tries < 20 && text("#series .readout").isEmpty(); tries++) {
      browser.mouse("#series svg", across, 0.4, Map.of("type", "mouseMoved"));
    }
    List<String> lines = text("#series .readout:not([hidden])").lines().toList();
    int row = series.labels().indexOf(lines.get(0));
    String value = lines.get(1).substring(Folders.HOSTILE.length() + 2).replace('−', '-');
    assertThat(Double.parseDouble(value)).isCloseTo(series.values()[row], within(1e-3));
    return row;
  }

  private static String text(String selector) throws IOException {
    return browser.evaluate("document.querySelector('" + selector + "').textContent").asText();
  }

  @Test
  void backtestDrawsItsScoresAndSavesThemAsWellFormedSvg() throws Exception {
    Folders.backtest(directory.resolve("backtest"));
    check(
        directory.resolve("backtest"),
        LAPTOP,
        "forecasts mse-distributions log-score squared-error confidence-set");
    JsonNode saved =
        browser.evaluate(
            """
            (async () => {
              let blob, name;
              URL.createObjectURL = made => { blob = made; return '#'; };
              HTMLAnchorElement.prototype.click = function () { name = this.download; };
              document.querySelector('#log-score button').click();
              return {name, text: await blob.text()};
            })()
            """);
    assertThat(saved.path("name").asText()).isEqualTo("log-score.svg");
    Element svg =
        DocumentBuilderFactory.newDefaultNSInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(saved.path("text").asText())))
            .getDocumentElement();
    assertThat(svg.getNamespaceURI()).isEqualTo("http://www.w3.org/2000/svg");
    assertThat(svg.getTextContent()).contains("horizon 3", Folders.HOSTILE);
  }

  @Test
  void errorsAndRequestsWouldBeSeen() throws IOException {
    browser.open(
        Files.writeString(
            directory.resolve("faulty.html"), "<img src=absent.png><script>broken()</script>"),
        PHONE);
    assertThat(browser.console()).anyMatch(line -> line.contains("broken"));
    assertThat(browser.requests()).anyMatch(url -> url.endsWith("absent.png"));
  }

  private static void check(Path folder, int width, String figures) throws IOException {
    Path page = Report.write(folder);
    browser.open(page, width);
    String drawn = browser.evaluate(DRAWN).asText();
    assertThat(browser.console()).isEmpty();
    assertThat(drawn).isEqualTo(figures);
    assertThat(browser.requests()).containsExactly(page.toUri().toString());
    assertThat(browser.evaluate("document.querySelector('h1').textContent").asText())
        .endsWith(Folders.HOSTILE);
    assertThat(browser.evaluate("document.querySelectorAll('script, img').length").asInt())
        .isEqualTo(3);
    assertThat(browser.evaluate("document.documentElement.scrollWidth").asInt())
        .isLessThanOrEqualTo(width);
  }
}
