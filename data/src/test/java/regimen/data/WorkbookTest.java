package regimen.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDate;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import regimen.data.cell.SerialDates;

class WorkbookTest {
  private static byte[] workbook(String... dataSheets) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (var book = new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
      Worksheet notes = book.newWorksheet("Notes");
      notes.value(0, 0, "Invented numbers");
      notes.value(1, 0, 2021);
      for (int s = 0; s < dataSheets.length; s++) {
        Worksheet sheet = book.newWorksheet(dataSheets[s]);
        sheet.value(1, 1, "A title");
        sheet.value(3, 1, "when");
        sheet.value(3, 2, "close");
        sheet.value(3, 3, "only" + s);
        for (int i = 0; i < 3; i++) {
          sheet.value(4 + i, 1, LocalDate.of(2021, 1, 3 - i));
          sheet.style(4 + i, 1).format("dd/mm/yyyy").set();
          sheet.value(4 + i, 2, 1.234 + i + 10 * s);
          sheet.style(4 + i, 2).format("0.0 \"days\";[Red]-0.0").set();
        }
        sheet.value(4, 3, 5);
        sheet.value(6, 3, "6.5");
      }
    }
    return bytes.toByteArray();
  }

  @Test
  void theSheetWithTheDataIsFound() throws IOException {
    Series series = Texts.of(workbook("Daily")).column("Close").read();
    assertThat(series.values()).containsExactly(3.234, 2.234, 1.234);
    assertThat(series.labels()).containsExactly("2021-01-01", "2021-01-02", "2021-01-03");
    assertThat(series.line(0)).isEqualTo(7);
    assertThat(series.warnings()).isEmpty();
  }

  @Test
  void theColumnOrTheFlagChoosesAmongSheets() throws IOException {
    Reading two = Texts.of(workbook("A", "B"));
    assertThat(two.column("only1").read().values()).containsExactly(6.5, 5);
    assertThat(two.column("close").sheet("b").read().values()).endsWith(11.234);
    assertThat(two.column("close").read().warnings())
        .singleElement()
        .asString()
        .contains("--sheet");
    Texts.assertRefused(two.sheet("C"), "no sheet 'C'", "Notes, A, B");
    Texts.assertRefused(two.column("only0").missing(Missing.REFUSE), "sheet A, row 6");
  }

  @Test
  void serialDatesCountFromEitherOrigin() {
    assertThat(SerialDates.of(1, false)).isEqualTo("1900-01-01T00:00");
    assertThat(SerialDates.of(61, false)).isEqualTo("1900-03-01T00:00");
    assertThat(SerialDates.of(39_268, false)).isEqualTo(SerialDates.of(39_268 - 1462, true));
  }
}
