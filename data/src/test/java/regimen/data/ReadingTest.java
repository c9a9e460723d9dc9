package regimen.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReadingTest {
  private static final String PANEL =
      "date,symbol,rv,vix|2007-12-31,SPX,1,10|2008-01-02,SPX,4,20|"
          + "2008-12-31,SPX,2,30|2008-01-02,DAX,9,40";

  @TempDir Path folder;

  /** A bar stands for a line break. */
  private Reading csv(String text) throws IOException {
    return Reading.of(Files.writeString(folder.resolve("a.csv"), text.replace('|', '\n')));
  }

  private Reading spx() throws IOException {
    return csv(PANEL).column("rv").where("symbol", "SPX");
  }

  private static void assertRefused(Reading reading, String... phrases) {
    assertThatThrownBy(reading::read)
        .isInstanceOf(DataException.class)
        .hasMessageContainingAll(phrases);
  }

  @Test
  void scalesBeforeTransformingAndLeavesRegressorsAlone() throws IOException {
    Series series = spx().transform(Transform.SQRT).scale(4).alongWith(List.of("vix", "rv")).read();
    assertThat(series.name()).isEqualTo("rv");
    assertThat(series.values()).containsExactly(2, 4, Math.sqrt(8));
    assertThat(series.columnNames()).containsExactly("vix", "rv");
    assertThat(series.column("rv")).containsExactly(1, 4, 2);
    assertThat(spx().header()).containsExactly("date", "symbol", "rv", "vix");
  }

  @ParameterizedTest
  @CsvSource({
    "none,3,2",
    "sqrt,3,1.41421356237",
    "log,3,0.69314718056",
    "log-sqrt,3,0.34657359028",
    "diff,2,-2",
    "log-return,2,-0.69314718056",
    "abs-return,2,0.69314718056",
    "squared-return,2,0.48045301392"
  })
  void transformsFollowTheirFormulas(String word, int size, double last) throws IOException {
    Series series = spx().transform(Transform.named(word)).read();
    assertThat(series.size()).isEqualTo(size);
    assertThat(series.values()[size - 1]).isCloseTo(last, within(1e-10));
  }

  @ParameterizedTest
  @ValueSource(strings = {"REFUSE", "DROP"})
  void differencingLosesTheFirstRowOfEveryColumn(Missing policy) throws IOException {
    Series series =
        csv("t,y,x|5,1,|6,4,7|7,2,8")
            .missing(policy)
            .transform(Transform.DIFF)
            .alongWith(List.of("x"))
            .read();
    assertThat(series.values()).containsExactly(3, -2);
    assertThat(series.column("x")).containsExactly(7, 8);
    assertThat(series.labels()).containsExactly("6", "7");
    assertThat(series.line(0)).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource({
    "2008-01-02,2008-12-31",
    "2008,2008",
    "02.01.2008,31.12.2008",
    "2008-01,2008-12",
    "2008Q1,2008-Q4"
  })
  void boundsIncludeTheirWholePeriod(String from, String to) throws IOException {
    assertThat(spx().from(from).to(to).read().labels()).containsExactly("2008-01-02", "2008-12-31");
  }

  @Test
  void numericTimesAreComparedAsNumbers() throws IOException {
    Reading years = csv("year,level|998,1|999,2|1000,3|1001,4");
    assertThat(years.from("999").to("1000").read().values()).containsExactly(2, 3);
    assertRefused(years.from("0999-01-01"), "--from", "Give a number");
  }

  @Test
  void datesAreTakenAsWritten() throws IOException {
    Reading times =
        csv(
            "when,x|2000-05-31T23:00,1|2000-06-01"
                + " 00:00:00+01:00,2|2000-06-01T23:59:59.5Z,3|2000-06-02,4");
    assertThat(times.from("2000-06-01").to("2000-06-01").read().labels())
        .containsExactly("2000-06-01T00:00:00", "2000-06-01T23:59:59.5");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "x|1|2@x@1",
        "t,x,note|7,1,a|8,2,b@x@7",
        "x,y|3,1|4,2@y@1",
        ",x|0,1|1,2@x@1",
        "year,month,y|1990,1,1|1990,2,2@y@1990-01-01"
      })
  void findsTheColumnAndTheLabels(String text, String name, String label) throws IOException {
    Series series = csv(text).read();
    assertThat(series.name()).isEqualTo(name);
    assertThat(series.values()).containsExactly(1, 2);
    assertThat(series.label(0)).isEqualTo(label);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void linesCountBlanksAndBreaksInsideQuotes(String end) throws IOException {
    String text = "\uFEFFy,note|1,\"a,|b\"|| 2 ,c||"; // starts with a byte-order mark
    Series series = csv(text.replace("|", end)).read();
    assertThat(series.values()).containsExactly(1, 2);
    assertThat(List.of(series.line(0), series.line(1))).containsExactly(2, 5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "t,y|1,1|2,|3,2@a.csv, line 3: y is missing",
        "y|1||2@line 3: y is missing",
        "x,y|1,1|,|2,2@line 3: y is missing",
        "y|1|NaN@line 3: y is missing (NaN)",
        "y|1|-Inf@line 3: y is '-Inf', which is not a finite",
        "y|1|1e999@line 3: y is '1e999'",
        "y|1|5d@line 3: y is '5d'",
        "t,y|1,1|1,2@line 3: t 1 repeats line 2",
        "t,y|1,1|,2@line 3: t is ''",
        "date,y|2000-01-02,1|2000-01-03,1|2000-01-01,2@line 4: date 2000-01-01 is earlier",
        "date,y|2001-02-28,1|2001-02-29,2@line 3: date is '2001-02-29'",
        "Date,y|01/02/2000,1|01/03/2000,2@line 2: Date is '01/02/2000'",
        "t,y|1,1|2,1,5@line 3: the table has 2 columns, but this row has 3",
        "y|1|\"2|3@line 3: a quoted cell",
        "y|1|oops|2|3@line 3: y is 'oops'",
        "t,y|oops,1|2,2|3,4@line 2: t is 'oops'",
        "date,y|2000-01-03,1|closed,today|2000-01-05,2@line 3: date is 'closed'",
        "date,y|2000-01-03,1|2000-01-04,3|2000-O1-05,2@line 4: date is '2000-O1-05'",
        "date,y|2000-O1-03,1|2000-01-04,3|2000-01-05,2@line 2: date is '2000-O1-03'",
        "date,y,x|2000-01-03,1,1|2000-01-04,3,2|2000-01-05,2@line 4: the table has 3 columns",
        "t;y|1;1,5|2;2,5|3;3.5@line 4: y is '3.5', but the column has a decimal comma",
        "t,y,note|1,1,\"a|2,2,b|3,3,c\"|4,4,d@line 2: a quoted cell",
        "<!DOCTYPE html>|<p>404@web page",
        "y,y|1,2|5,4@more than one column",
        "a,b|1,x|2,3@several columns hold numbers: a, b",
        "a|x|z@no rows with numbers",
        "date,a|2000-01-03,x|2000-01-04,z@no column holds numbers",
        "y|0|0@lines 2 to 3: y is constant",
        "y|3@only one usable value",
        "y|@no rows",
        "||@empty"
      })
  void badFilesAreRefusedWithTheirCause(String text, String phrase) throws IOException {
    assertRefused(csv(text).missing(Missing.REFUSE), "a.csv", phrase);
  }

  @Test
  void valuesOutsideTheTransformsDomainAreRefused() throws IOException {
    assertRefused(
        csv("rv|1|0").transform(Transform.LOG_SQRT),
        "line 3: rv is 0, so its log is undefined. Use --transform sqrt");
    assertThat(csv("rv|1|0").transform(Transform.SQRT).read().values()).containsExactly(1, 0);
    assertRefused(csv("y|1|-1").transform(Transform.SQRT), "line 3", "square root");
    assertRefused(csv("y|-1|-2|-3").transform(Transform.LOG_RETURN), "line 2", "log");
    assertRefused(csv("y|1|1e300").scale(1e300), "line 3", "overflows");
  }

  @Test
  void constancyIsRelative() throws IOException {
    assertThat(csv("y|1e-20|2e-20").read().values()).containsExactly(1e-20, 2e-20);
    assertRefused(csv("y|0.1|0.2|0.3|0.4").transform(Transform.DIFF), "constant after");
  }

  @Test
  void onlyUsedCellsMustBePresent() throws IOException {
    Reading gaps = csv("t,y,x|1,NA,1|2,2,|3,3,3|4,4,4");
    assertThat(gaps.from("2").read().values()).containsExactly(2, 3, 4);
    assertRefused(
        gaps.missing(Missing.REFUSE).from("2").alongWith(List.of("x")), "line 3: x is missing");
    assertThat(gaps.missing(Missing.DROP).alongWith(List.of("x")).read().labels())
        .containsExactly("3", "4");
    assertRefused(csv("y|1|oops|2").missing(Missing.DROP), "line 3", "oops");
  }

  @Test
  void badOptionsSuggestWhatWouldWork() throws IOException {
    Reading panel = csv(PANEL).column("rv");
    assertRefused(panel, "line 5", "--where symbol=SPX");
    assertRefused(panel.where("symbol", "dax"), "Did you mean 'DAX'?");
    assertRefused(spx().from("2020"), "2007-12-31 to 2008-12-31");
    assertRefused(spx().from("2009").to("2008"), "is after");
    assertRefused(spx().from("01/02/2008"), "--dates");
    assertRefused(spx().to("yesterday"), "--to 'yesterday'");
    assertRefused(csv("y|1|2").from("1"), "need a time column");
    assertThatThrownBy(() -> panel.scale(0)).hasMessageContaining("--scale");
    assertThatThrownBy(() -> Transform.named("logsqrt")).hasMessageContaining("mean 'log-sqrt'");
  }

  @Test
  void unknownRegressorsCanBeToldFromOtherUnknownColumns() throws IOException {
    DataException regressor =
        catchThrowableOfType(DataException.class, spx().alongWith(List.of("vixx"))::read);
    assertThat(regressor).hasMessageContaining("Did you mean 'vix'?");
    assertThat(regressor.unknownRegressor()).contains("vixx");
    DataException modelled = catchThrowableOfType(DataException.class, spx().column("rw")::read);
    assertThat(modelled).hasMessageContaining("Did you mean 'rv'?");
    assertThat(modelled.unknownRegressor()).isEmpty();
  }

  @Test
  void whatIsNotTextIsRefused() throws IOException {
    Path file = folder.resolve("b.csv");
    assertRefused(Reading.of(file), "b.csv", "no such file");
    assertRefused(Reading.of(folder), "is a folder");
    assertRefused(
        Reading.of(Files.write(file, new byte[] {'y', '\n', 7, 0, 0, 9})), "line 2", "not text");
    byte[] oldWorkbook = {(byte) 0xd0, (byte) 0xcf, 0x11, (byte) 0xe0};
    assertRefused(Reading.of(Files.write(file, oldWorkbook)), ".xls");
    assertRefused(Reading.of(Files.write(file, new byte[] {'P', 'K', 3, 4, 0})), "damaged");
    assertRefused(Reading.of(Files.write(file, new byte[] {0x1f, (byte) 0x8b, 8})), "cut short");
  }
}
