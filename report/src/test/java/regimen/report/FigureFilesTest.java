package regimen.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import regimen.data.Series;
import regimen.report.page.Vectors;
import regimen.zoo.Zoo;

class FigureFilesTest {
  private static final Series SERIES = Folders.series(100);
  @TempDir static Path directory;
  private static Path run;
  private static Path out;
  private static List<Path> files;

  @BeforeAll
  static void draw() {
    run = Folders.fit(directory.resolve("run"), Zoo.named("ms"), SERIES, Folders.SHORT);
    out = directory.resolve("figures");
    Series truth =
        Series.of("regime", Vectors.of(100, t -> t < 50 ? 1 : 2)).withLabels(SERIES.labels());
    files = Figures.of(run).withTrueRegimes(truth).write(out, false);
  }

  @Test
  void everyFigureHasItsTitleAsTextInEachOfItsThreeFiles() throws Exception {
    assertThat(files).hasSize(3 * (Report.page(run).figures().size() + 1));
    for (int k = 0; k < files.size(); k += 3) {
      String title = rows(files.get(k + 2)).get(0).get("title");
      var svg =
          DocumentBuilderFactory.newDefaultNSInstance()
              .newDocumentBuilder()
              .parse(files.get(k).toFile());
      assertThat(svg.getElementsByTagName("text").item(0).getTextContent()).isEqualTo(title);
      assertThat(files.get(k)).content().doesNotContain("NaN", "<script");
      try (PDDocument pdf = Loader.loadPDF(files.get(k + 1).toFile())) {
        assertThat(new PDFTextStripper().getText(pdf)).startsWith(title);
      }
    }
  }

  @Test
  void theDataHaveTheirDatesAndEveryDigit() throws IOException {
    List<CSVRecord> line =
        rows(out.resolve("series.csv")).stream()
            .filter(row -> row.get("kind").equals("line"))
            .toList();
    assertThat(line).map(row -> row.get("x")).isEqualTo(SERIES.labels());
    assertThat(numbers(line, "y")).containsExactly(SERIES.values());
  }

  @Test
  void eachDensityIntegratesToOne() throws IOException {
    for (String name : List.of("predictive-densities.csv", "densities.csv")) {
      List<CSVRecord> all = rows(out.resolve(name));
      List<CSVRecord> first =
          all.stream()
              .takeWhile(row -> row.get("series").equals(all.get(0).get("series")))
              .toList();
      double[] x = numbers(first, "x");
      double area = (x[1] - x[0]) * Arrays.stream(numbers(first, "y")).sum();
      assertThat(area).as(name).isCloseTo(1, within(0.01));
    }
  }

  @Test
  void regimesFiveDeviationsApartAreFound() {
    assertThat(out.resolve("true-regimes.svg"))
        .content()
        .containsPattern("in (9[89]|100).0% of the rows");
  }

  @Test
  void filesAreReplacedOnlyOnRequestAndThenByTheSameBytes() throws IOException {
    byte[] before = Files.readAllBytes(out.resolve("series.pdf"));
    assertThatThrownBy(() -> Figures.of(run).write(out, false)).hasMessageContaining("--force");
    assertThatThrownBy(() -> Figures.of(run).write(run, true)).hasMessageContaining("holds a run");
    assertThat(Figures.of(run).write(out, true)).contains(out.resolve("series.pdf"));
    assertThat(out.resolve("series.pdf")).hasBinaryContent(before);
  }

  private static double[] numbers(List<CSVRecord> rows, String column) {
    return rows.stream().mapToDouble(row -> Double.parseDouble(row.get(column))).toArray();
  }

  private static List<CSVRecord> rows(Path file) throws IOException {
    return CSVParser.parse(Files.readString(file), CSVFormat.RFC4180.builder().setHeader().get())
        .getRecords();
  }
}
