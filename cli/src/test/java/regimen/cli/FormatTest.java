package regimen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import regimen.cli.shell.Format;
import regimen.cli.shell.TerminalLayout;

class FormatTest {
  private static final String FIT = "fit EXAMPLE --model ms --draws 50 --warmup 50 ";

  @TempDir Path directory;

  @Test
  void latexEscapesWhatItWouldObey() throws IOException {
    List<List<String>> rows =
        List.of(List.of("a_b", "95%"), List.of("[\\input{x}&#$", "-1 (2e-3)"), List.of("^~", "<"));
    assertThat(Format.LATEX.table(rows, true).lines())
        .containsSequence(
            "\\noindent\\begin{tabular}{@{}lr@{}}",
            "\\toprule",
            "a\\_b & 95\\% \\\\",
            "\\midrule",
            "{}[\\textbackslash{}input\\{x\\}\\&\\#\\$ & $-$1 (2e-3) \\\\",
            "\\textasciicircum{}\\textasciitilde{} & \\textless{} \\\\",
            "\\bottomrule",
            "\\end{tabular}\\par");
  }

  @Test
  void markdownEscapesMarkupAndTags() throws IOException {
    assertThat(
            Format.MARKDOWN.table(List.of(List.of("a|b", "x"), List.of("<i>&", "[a](b)*")), false))
        .isEqualTo("| a\\|b | x |\n|:--|:--|\n| &lt;i&gt;&amp; | \\[a\\](b)\\* |\n");
  }

  @Test
  void csvGuardsFormulasButNotNumbers() throws IOException {
    assertThat(
            Format.CSV.table(
                List.of(List.of("=cmd()", "x", "y"), List.of("@a,b", "-1.5", "-")), true))
        .isEqualTo("'=cmd(),x,y\n\"'@a,b\",-1.5,\n");
  }

  @Test
  void fitPutsRegimesSideBySideAndKeepsItsVerdictOutOfTheCsv() throws IOException {
    JsonNode high = Outcome.of(directory, FIT + "--json").json().at("/parameters/sigma2[2]");
    Outcome csv = Outcome.of(directory, FIT + "--format csv --table 1").succeeded();
    List<CSVRecord> rows = CSVFormat.RFC4180.parse(new StringReader(csv.out())).getRecords();
    assertThat(rows.get(0)).containsExactly("mean (sd)", "regime 1", "regime 2");
    assertThat(rows).extracting(row -> row.get(0)).contains("sigma2", "P[j,1]", "P[j,2]");
    String cell =
        rows.stream().filter(row -> row.get(0).equals("sigma2")).findAny().orElseThrow().get(2);
    double sd = high.get("sd").asDouble();
    assertThat(Double.parseDouble(cell.split(" ", -1)[0]))
        .isCloseTo(high.get("mean").asDouble(), within(sd / 100));
    assertThat(Double.parseDouble(cell.replaceAll(".*\\(|\\)", "")))
        .isCloseTo(sd, within(sd / 100));
    assertThat(csv.err()).contains("NOT CONVERGED");
  }

  @ParameterizedTest
  @CsvSource({
    "--format latx, latex",
    "--format csv --json, Give only one",
    "--table 1, needs --format"
  })
  void badFlagsAreRefusedBeforeSampling(String flags, String message) {
    Outcome outcome = Outcome.of(directory, FIT + flags);
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains(message);
    assertThat(directory).isEmptyDirectory();
  }

  @Test
  void everyCommandWithResultsAsJsonHasTheOtherFormats() {
    assertThat(CommandName.values())
        .extracting(Help::of)
        .filteredOn(help -> help.contains("  --json") && !help.contains("instead of CSV"))
        .hasSizeGreaterThan(5)
        .allMatch(help -> help.contains("  --format"));
  }

  @Test
  void estimatePutsRegimesSideBySide() {
    assertThat(
            Outcome.of(
                    directory,
                    "estimate EXAMPLE --model setar --method ols --to 200 --bootstrap 20 --format"
                        + " markdown")
                .succeeded()
                .out())
        .contains("| estimate (se) | all regimes | regime 1 | regime 2 |");
  }

  @Test
  void wideTablesGoOnInFurtherBlocks() {
    String text =
        TerminalLayout.numbers(
            List.of(IntStream.range(0, 30).mapToObj(k -> "column" + k).toList()));
    assertThat(text.lines().filter(line -> !line.isEmpty()))
        .hasSize(4)
        .allMatch(line -> line.length() <= 100 && line.startsWith("  column0"));
    assertThat(text).contains("column15", "column29");
  }
}
