package regimen.data.realized;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import regimen.data.DateOrder;
import regimen.data.FileForm;

/** The expected variances of the stored files were computed without Regimen. */
class PriceLayoutsTest {
  @TempDir Path folder;

  private static InputStream resource(String name) {
    return Objects.requireNonNull(
        PriceLayoutsTest.class.getResourceAsStream("/files/prices/" + name));
  }

  private static Realized file(String name) {
    return Realized.of(resource(name), name);
  }

  private static Realized piped(String text) {
    return Realized.of(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "pipe");
  }

  private static String text(String name) throws IOException {
    try (InputStream in = resource(name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private static double[] variances(Realized realized) {
    return realized.read().days().stream().mapToDouble(day -> day.get(Measure.RV)).toArray();
  }

  private static void assertVariances(Realized realized, double... expected) {
    double[] variances = variances(realized);
    assertThat(variances).hasSameSizeAs(expected);
    for (int i = 0; i < expected.length; i++) {
      assertThat(variances[i]).isCloseTo(expected[i], withinPercentage(1e-3));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "us.csv",
        "metatrader.csv",
        "taq.csv",
        "histdata.csv",
        "yfinance.csv",
        "no_header.csv"
      })
  void vendorsLayoutsGiveTheSameDays(String name) {
    assertVariances(file(name), 9.24758e-5, 8.86102e-5);
    assertThat(file(name).read().warnings()).isEmpty();
  }

  @Test
  void titlesNotesEncodingsAndZipAreReadAsInAnyTable() throws IOException {
    String text =
        "Kurse\r\n\r\n"
            + text("us.csv")
                .replace(',', ';')
                .replace('.', ',')
                .replace("01/17/2020;12:00", "Date;Time;Close\n\n01/17/2020;12:00")
            + "\nQuelle: Börse\n";
    Path zip = folder.resolve("bars.zip");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip))) {
      out.putNextEntry(new ZipEntry("bars.csv"));
      out.write(text.getBytes(StandardCharsets.UTF_16));
    }
    assertVariances(Realized.of(zip), 9.24758e-5, 8.86102e-5);
    assertVariances(piped(text("us.csv").replace(",", "   ")), 9.24758e-5, 8.86102e-5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"all.gz", "q.csv"})
  void streamsAndQuotedNamesAreRead(String name) {
    assertVariances(file(name), 1.18745e-4, 9.32474e-5, 8.52657e-5);
  }

  @Test
  void anArchiveCutInItsSecondMemberIsRefused() {
    assertThatThrownBy(file("t.gz")::read)
        .isInstanceOf(PriceException.class)
        .hasMessageContaining("cut short");
  }

  @Test
  void twoSharesAreNeverMeasuredAsOne() throws IOException {
    LocalDate day = LocalDate.of(2020, 1, 16);
    assertVariances(file("two-shares.csv").between(day, day), 7.72063e-5, 7.70325e-5);
    String renamed = text("two-shares.csv").replace("SYM_ROOT", "what");
    assertThatThrownBy(piped(renamed)::read).hasMessageContaining("--symbol what");
    assertVariances(piped(renamed).where("what", "IBM").between(day, day), 7.72063e-5);
  }

  @Test
  void anOutageIsNamed() {
    assertThat(file("outage.csv").read().warnings())
        .singleElement()
        .asString()
        .contains("1 (2024-07-02 from 09:40 to 15:50)");
  }

  @Test
  void theHourThatRepeatsIsAnHourMore() {
    assertVariances(file("minutes.csv"), 1.18595e-4);
    String night =
        "time,price\n"
            + "2024-11-03 00:00-04:00,1\n"
            + "2024-11-03 01:30-04:00,2\n"
            + "2024-11-03 01:30-05:00,4\n"
            + "2024-11-03 23:00-05:00,8\n";
    TradingDay day = piped(night).grid(Grid.parse("00:00-24:00", "30m")).read().days().get(0);
    assertThat(day.returns()).isEqualTo(48);
    assertThat(day.get(Measure.RV)).isCloseTo(3 * Math.pow(Math.log(2), 2), withinPercentage(1e-9));
  }

  @Test
  void theOrderOfDayAndMonthIsFoundFarAheadOrAskedFor() throws IOException {
    StringBuilder text = new StringBuilder("date,time,price\n");
    for (String day : List.of("01/01/2020", "01/02/2020", "01/13/2020")) {
      for (int second = 34_200; second < 57_600; second += 2) {
        text.append(day + "," + LocalTime.ofSecondOfDay(second) + "," + (100 + second % 7) + "\n");
      }
    }
    Path file = Files.writeString(folder.resolve("us.csv"), text);
    assertThat(Realized.of(file).read().days())
        .extracting(day -> day.date().toString())
        .containsExactly("2020-01-01", "2020-01-02", "2020-01-13");
    assertThatThrownBy(piped(text.toString())::read).hasMessageContaining("--dates");
    assertThat(
            variances(
                piped(text.toString()).form(FileForm.UNKNOWN.withDates(DateOrder.MONTH_FIRST))))
        .isEqualTo(variances(Realized.of(file)));
  }
}
