package regimen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import regimen.zoo.Zoo;

/** Tables for a paper: what they hold, and that pdfLaTeX sets every kind within the text width. */
class TablesCommandTest {
  private static final String DATA = " EXAMPLE --to 300 ";
  private static final String BRIEF = " --chains 2 --warmup 60 --draws 60 --format latex";
  private static final String LONG_NAME = "a_model_with_a_name_too_long_for_any_column_of_a_table";
  private static final String BACKTEST =
      "backtest" + DATA + "--window 200 --horizon 1,5 --method ols --paths 500 ";
  private static final List<String> PRINTED = new ArrayList<>();

  @TempDir static Path directory;

  @BeforeAll
  static void run() throws IOException {
    Files.writeString(longNamed(), "level: [const]");
    Files.writeString(
        directory.resolve("study.yaml"),
        """
        data:
          noise: {simulate: {level: [const], priors: {mu: 1, sigma2: 4}}, rows: 50, replications: 5}
        models:
          mean: {level: [const]}
          lagged: {level: [const], arma: {p: 1}}
        tasks:
          estimate: {method: ml}
        """);
    String models = "--model har --model " + longNamed();
    Stream.of(
            "fit" + DATA + "--model cp-har --set regimes.count=4 --evidence --out run" + BRIEF,
            "compare" + DATA + models + " --holdout 20 --out comparison" + BRIEF,
            BACKTEST
                + models
                + " --quantiles 0.05 --period late=260.. --out backtest --format latex",
            "study study.yaml --out study --format latex")
        .forEach(line -> PRINTED.add(printed(line)));
  }

  @Test
  void ratiosAndMarksAreThoseOfABacktestWithThatBenchmarkFirst() throws IOException {
    JsonNode json =
        Outcome.of(directory, BACKTEST + "--model " + longNamed() + " --model har --json")
            .succeeded()
            .json();
    double base = json.at("/scores/0/rmse").asDouble();
    double ratio = json.at("/scores/1/rmse").asDouble() / base;
    double p = json.at("/tests/0/p_value").asDouble();
    String stars = "*".repeat((int) Stream.of(0.1, 0.05, 0.01).filter(level -> p < level).count());
    assertThat(stars).isNotEmpty();
    List<String> lines =
        printed(
                "tables backtest --benchmark "
                    + LONG_NAME
                    + " --marks --digits 5 --format csv --table 1")
            .lines()
            .toList();
    assertThat(lines.get(0)).isEqualTo("model,h = 1,h = 5");
    assertThat(lines.get(1)).startsWith(String.format(Locale.ROOT, "har,%.5f%s,", ratio, stars));
    assertThat(lines.get(2)).startsWith(String.format(Locale.ROOT, "%s,%.5f,", LONG_NAME, base));
    assertThat(printed("tables backtest")).contains("RMSE of y, in late", "Value at risk of y");
  }

  @Test
  void rowsComeInTheOrderAskedForWithTheirElements() {
    List<String> lines =
        printed("tables run --rows sigma2,c[1] --digits 2 --format csv --table 2").lines().toList();
    assertThat(lines)
        .map(line -> line.split(",", -1)[0])
        .containsExactly("parameter", "sigma2[1]", "sigma2[2]", "sigma2[3]", "sigma2[4]", "c[1]");
    assertThat(lines.get(1)).matches("sigma2\\[1](,\\d\\.\\d\\d){5},\\d+,\\d+");
  }

  @Test
  void savedFoldersGiveTheTablesThatTheirCommandsPrinted() {
    assertThat(PRINTED.get(0)).contains(printed("tables run --format latex --table 2"));
    assertThat(printed("tables study --format latex")).isEqualTo(PRINTED.get(3));
  }

  @Test
  void unknownNamesAreRefusedWithTheNearest() {
    assertThat(Outcome.of(directory, "tables comparison --benchmark hra").err()).contains("'har'");
    assertThat(Outcome.of(directory, "tables run --rows sigma").status()).isEqualTo(2);
    assertThat(Outcome.of(directory, "tables run --benchmark har").err()).contains("one fit");
  }

  @Test
  void explainSetsEquationsAndPriorsAsMathematics() {
    assertThat(printed("explain --model ms-arfima --format latex"))
        .contains("z_{t}=y_{t}-\\mu _{s_{t}}", "(1-L)^{d}", "\\sigma ^{2}_{1}\\sim ");
  }

  @Test
  void everyKindOfTableCompilesWithNoOverfullBox() throws IOException, InterruptedException {
    assumeTrue(
        Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, "pdflatex"))),
        "pdflatex is not on the PATH.");
    List<String> lines =
        new ArrayList<>(
            List.of(
                "tables run --marks",
                "tables comparison --marks --benchmark har",
                "tables backtest --marks --benchmark har --digits 8",
                "tables study --marks --benchmark mean",
                "diagnose run",
                "forecast run --horizon 60 --paths 200 --quantiles 0.01,0.99",
                "describe" + DATA,
                "estimate" + DATA + "--model threshold-har --method ols --bootstrap 20",
                "estimate" + DATA + "--model gjr --method ml",
                "estimate" + DATA + "--model fi-setar --method gph",
                "check --model har --replications 200",
                "score EXAMPLE --actual y --forecast regime",
                "explain --model cp-arfima-garch --set noise=student --set variance=gjr --set"
                    + " arma.p=3"));
    Zoo.names().forEach(name -> lines.add("explain --model " + name));
    List<String> all = new ArrayList<>(PRINTED);
    lines.forEach(line -> all.add(printed(line + " --format latex")));
    for (String preamble :
        List.of(
            "[10pt]{article}",
            "[11pt]{article}\\usepackage{booktabs}",
            "[12pt]{article}\\usepackage{booktabs}")) {
      assertThat(log(preamble, String.join("\n", all))).as(preamble).isEmpty();
    }
    assertThat(log("{article}", "\\mbox{" + "too wide ".repeat(30) + "}"))
        .singleElement()
        .asString()
        .startsWith("Overfull");
  }

  /** The errors and overfull boxes of a document. */
  private static List<String> log(String preamble, String body)
      throws IOException, InterruptedException {
    Files.writeString(
        directory.resolve("paper.tex"),
        "\\documentclass" + preamble + "\\begin{document}\n" + body + "\n\\end{document}\n");
    Process latex =
        new ProcessBuilder("pdflatex", "-interaction=nonstopmode", "-no-shell-escape", "paper.tex")
            .directory(directory.toFile())
            .redirectErrorStream(true)
            .start();
    String log = new String(latex.getInputStream().readAllBytes(), StandardCharsets.ISO_8859_1);
    latex.waitFor();
    return log.lines().filter(line -> line.startsWith("!") || line.startsWith("Overfull")).toList();
  }

  private static Path longNamed() {
    return directory.resolve(LONG_NAME + ".yaml");
  }

  private static String printed(String line) {
    return Outcome.of(directory, line.replaceAll(" +", " ")).succeeded().out();
  }
}
