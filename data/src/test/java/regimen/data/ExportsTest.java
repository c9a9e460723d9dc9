package regimen.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Invented numbers, in the shapes that vendors and programs give their files. */
class ExportsTest {
  private static final String CLEAN = "date,close\n2021-01-12,1234.5\n2021-01-13,-7.25\n";

  private static void assertClean(Reading reading) {
    Series series = reading.read();
    assertThat(series.values()).containsExactly(1234.5, -7.25);
    assertThat(series.labels()).containsExactly("2021-01-12", "2021-01-13");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Data are given as is, with no warranty.,,|Date,Open,Close|1/12/2021,1,1234.5|1/13/2021, 2,"
            + " -7.25",
        "Price,Close,High|Ticker,^X,^X|Date,,|2021-01-12,1234.5,1|2021-01-13,-7.25,2",
        "Library 0.2,,|,Index (Live),|,Last"
            + " price,Variance|DateID,Close,X.rv|20210112,1234.5,1|20210113,-7.25,2",
        ",Symbol,close|2021-01-12 00:00:00+01:00,.X,1234.5|2021-01-13 00:00:00+01:00,.X,-7.25",
        "\"Date\",\"Close\",\"Vol.\"|\"Jan 13, 2021\",\"-7.25\",\"-\"|\"Jan 12,"
            + " 2021\",\"1,234.50\",\"-\"| |\"\",\"Highest:1,234.50\",\"Lowest:-7.25\"",
        "history||BOARD;TRADEDATE;NAME;CLOSE|X;2021-01-13;An index;-7,25|X;2021-01-12;An"
            + " index;1234,5|||history.cursor||INDEX;TOTAL|0;2",
        "Date, Close, Volume|01/13/2021, -$7.25, 20|01/12/2021, $1234.5, 30",
        "Made from the 202108 database.||,Close,RF|20210112, 1234.5, 1|20210113, -7.25, 2|| Annual:"
            + " January-December|,Close,RF|2020,5,1|2021,6,2|2022,7,3||Copyright 2021",
        "Saved,2021-02-01|Rows,2||date,close|2021-01-12,1234.5||,|2021-01-13,-7.25|Total,1227.25",
        "sep=;|Datum;Close;|12.01.2021;1.234,50 €;|13.01.2021;-7,25 €;|;;",
        "date,close|,USD|2021-01-12,1234.5|# holiday|date,close|2021-01-13,-7.25",
        "Prices,,|date,open,close|2021-01-12,1,1234.5|2021-01-13,2,-7.25|,3,1227.25",
        "close\tdate|1 234,5\t12 janv. 2021|−7,25\t13 janv. 2021",
        "  date        open     close|  2021-01-12   1   1.2345D+03|  2021-01-13  2  -7.25D0",
        "# date close|2021-01-12 1234.5|2021-01-13 -7.25",
        "\"date\" \"close\"|\"1\" \"2021-01-12\" 1234.5|\"2\" \"2021-01-13\" -7.25",
        "```csv|date,close|2021-01-12,1234.5|2021-01-13,(7.25)|```",
        "<TICKER>,<DATE>,<CLOSE>|X,20210112,1234.5|X,20210113,-7.25",
        "year,month,day,close|2021,1,12,1234.5|2021,1,13,-7.25",
        "Date,Time,Close|2021.01.12,00:00,1234.5|2021.01.13,00:00,-7.25",
        "as of,day,close|2021-02-01,2021-01-12,1234.5|2021-02-01,2021-01-13,-7.25",
        "date,close,note|2021-01-12,1234.5|2021-01-13,-7.25,a; b",
        "Description,A rate,Another|Multiplier:,1,1|Currency:,NA,NA|Time Period,Close,X|"
            + "2021-01-12,1234.5,ND|2021-01-13,-7.25,1",
        "Source,A,B|Published,05-Jan-2024,05-Jan-2024|Series ID,Close,X|"
            + "12-Jan-2021,1234.5,1|13-Jan-2021,-7.25,2",
        "SERIES|id,label,note|Close,A"
            + " rate,Daily||ROWS|date,Close|2021-01-12,1234.5|2021-01-13,-7.25",
        "Title:  An index|Updated:  2022-01-13 8:36 AM||DATE  Close|2021-01-12  1234.5|"
            + "2021-01-13  -7.25",
        "This file was made by us.||    Open  Close  RF|20210112  1  1234.5  3|20210113  2  -7.25 "
            + " 4",
        "ID,yyyymmdd,Close|190001,20210112,1234.5|190001,20210113,-7.25",
        "<DATE>;<TIME>;<CLOSE>|20210112;000000;1234.5|20210113;000000;-7.25",
        "Date,1,close|2021-01-12,3,1234.5|2021-01-13,4,-7.25",
        "Date,Close|2021-01-11,null|2021-01-12,1234.5|2021-01-13,-7.25|2021-01-14,."
      })
  void anExportReadsLikeTheCleanFile(String text) {
    assertClean(Texts.of(text).column("close"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "20210112@20210113@2021-01-13",
        "202112@202201@2022-01-01",
        "1990Q1@1990Q2@1990-04-01",
        "Q4 1990@Q1 1991@1991-01-01",
        "1990M12@1991M01@1991-01-01",
        "12/1990@01/1991@1991-01-01",
        "Dec-99@Jan-00@2000-01-01",
        "December 1990@1991 Jan@1991-01-01",
        "30-Dec-49@03-Jan-50@1950-01-03",
        "12jan2021@Wed 13th January 2021@2021-01-13",
        "12. März 2021@13. Okt. 2021@2021-10-13",
        "2021年1月12日@2021年1月13日@2021-01-13",
        "31/12/99@04/01/00@2000-01-04",
        "12/31/1999@1/4/2000@2000-01-04",
        "01.02.2021@02.02.2021@2021-02-02",
        "2020-W53@2021-W01@2021-01-04",
        "44208@44209@2021-01-13",
        "44208.25@44208.5@2021-01-12T12:00:00",
        "1610409600@1610496000@2021-01-13",
        "1610409600000@1610496000000@2021-01-13",
        "1/13/2021 12:05 AM@1/13/2021 4:00:00 PM@2021-01-13T16:00:00",
        "2000-05-31 00:00:00+01:00@2000-06-01 00:00:00+01:00@2000-06-01",
        "1871.09@1871.1@1871-10-01",
        "1990.4@1991.1@1991-01-01",
        "H31.4.30@R1.5.7@2019-05-07",
        "平成31年4月30日@令和元年5月7日@2019-05-07",
        "Thu 01/16/20@Fri 01/17/20@2020-01-17",
        "20200116 093000@20200116T093001Z@2020-01-16T09:30:01",
        "1610409600000000@1610496000000001@2021-01-13T00:00:00.000001"
      })
  void datesAreLabelledInIsoForm(String first, String second, String label) {
    assertThat(Texts.of("y,date|1," + first + "|2," + second).read().label(1)).isEqualTo(label);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        ",x|1928,2|1927,1@1927",
        "Jahr;x|1928;2|1927;1@1927",
        "Year,Period,x|2020,M01,1|2020,M02,2@2020-01-01",
        "1610496000000,2|1610409600000,1@2021-01-12"
      })
  void timesAreFoundWithoutTheirUsualNames(String text, String first) {
    Series series = Texts.of(text).read();
    assertThat(series.values()).containsExactly(1, 2);
    assertThat(series.label(0)).isEqualTo(first);
  }

  @Test
  void ambiguousDatesNeedTheFlag() {
    Reading reading = Texts.of("date,y|01/02/2024,1|01/03/2024,2|01/04/2024,4");
    Texts.assertRefused(reading, "line 2", "'01/02/2024'", "--dates day-first");
    assertThat(reading.dates(DateOrder.DAY_FIRST).read().label(2)).isEqualTo("2024-04-01");
    assertThat(reading.dates(DateOrder.MONTH_FIRST).read().label(2)).isEqualTo("2024-01-04");
    assertThat(Texts.of("date,y|7/1/1990,1|10/1/1990,2|1/1/1991,4").read().label(1))
        .isEqualTo("1990-10-01");
    Texts.assertRefused(Texts.of("date,y|13/1/1990,1|14/1/1990,1|1/15/1990,2"), "line 4");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      value = {
        "1,234,567.5@1234567.5",
        "12,34,567.5@1234567.5",
        "1'234.5@1234.5",
        "1.234.567,5@1234567.5",
        "US$1,234.5@1234.5",
        "($2.5)@-2.5",
        "$(2.5)@-2.5",
        "2.5-@-2.5",
        "-1.93%@-1.93",
        "2,5 %@2.5",
        "1.5d-3@0.0015",
        "0.15-102@1.5e-103",
        "1,5E-03@0.0015",
        "１２.５@12.5",
        "1.25M@1250000",
        "12.5 EUR@12.5",
        "0,123@0.123"
      })
  void numbersAreReadThroughTheirDress(String cell, double value) {
    assertThat(Texts.of("t\ty|1\t7|2\t" + cell).read().values()).containsExactly(7, value);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"1,23,4", "1.2.3", "--5", "(5", "-(5)", "10²", "1-100", "3M", "12 34", "ca. 5"})
  void whatIsNotOneNumberIsRefused(String cell) {
    Texts.assertRefused(Texts.of("t\ty|1\t7|2\t" + cell + "|3\t8"), "line 3", cell);
  }

  @Test
  void anAmbiguousMarkIsNeverGuessedSilently() {
    Reading tabs = Texts.of("t\ty|1\t1,234|2\t999");
    Texts.assertRefused(tabs, "line 2", "--decimal comma");
    assertThat(tabs.decimal(Decimal.COMMA).read().values()).containsExactly(1.234, 999);
    assertThat(tabs.decimal(Decimal.POINT).read().values()).containsExactly(1234, 999);
    Series quoted = Texts.of("t,y|1,\"1,234\"|2,999").read();
    assertThat(quoted.values()).containsExactly(1234, 999);
    assertThat(quoted.warnings()).singleElement().asString().contains("--decimal comma");
    assertThat(Texts.of("t;y;x|1;1.234;0,5|2;999;1").read().values()).containsExactly(1234, 999);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5|2.25|3",
        "Levels, in metres|1.5|2.25|3",
        "y|1,5|2,25|3",
        "1,5|2,25|3",
        "1821 1.5|1822 2.25|1823 3",
        "2021-01-12,1.5|2021-01-13,2.25|2021-01-14,3",
        "y|1.5|NA|2.25|3||Source: our own"
      })
  void bareColumnsNeedNoOptions(String text) {
    assertThat(Texts.of(text).read().values()).containsExactly(1.5, 2.25, 3);
  }

  @Test
  void namesMatchInAnyCaseOrSpacingAndAcrossHeaderRows() {
    Reading spaced = Texts.of("Date  Adj Close  Open|2021-01-12  1234.5  1|2021-01-13  -7.25  2");
    assertClean(spaced.column("adj_close"));
    assertClean(spaced.column("2"));
    Reading two =
        Texts.of("Price,Close,Close|Ticker,A,B|Date,,|2021-01-12,1,1234.5|2021-01-13,2,-7.25");
    assertClean(two.column("Close B"));
    Texts.assertRefused(two.column("Close"), "more than one column");
  }

  @Test
  void whatIsLeftUnreadIsSaid() {
    assertThat(Texts.of("t,y|1,1|2,#N/A|3,3|4,|5,4").read().warnings())
        .containsExactly(
            "Dropped 2 rows with missing values. The first is a.csv, line 3 (2), where y is missing"
                + " (#N/A).",
            "The hole between 1 and 3 (a.csv, line 4) is longer than the calendar's own, yet a"
                + " model takes these two rows as neighbours. Try --missing model.");
    assertThat(Texts.of("t,y|1,1|2,3||t,y|1,5|2,6|3,7").read().warnings())
        .containsExactly("a.csv, line 6: a second table starts. It is not read.");
    assertThat(Texts.of("t,y|1,1|2,3|Total,4").read().warnings())
        .singleElement()
        .asString()
        .contains("line 4", "footer");
    assertThat(Texts.of("t,y|1,1|2,-99.99").read().warnings())
        .singleElement()
        .asString()
        .contains("line 3: -99.99");
    assertThat(Texts.of(CLEAN).read().warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-16,Цена", "UTF-16LE,Цена", "UTF-16BE,close", "x-UTF-16LE-BOM,Цена", "X-UTF-32LE-BOM,Цена",
    "windows-1252,Clôture", "windows-1251,Цена", "windows-1250,Zamknięcie", "GBK,收盘", "Shift_JIS,終値"
  })
  void encodingsAreFound(String encoding, String name) {
    assertClean(
        Texts.of(CLEAN.replace("close", name).getBytes(Charset.forName(encoding))).column(name));
  }

  @Test
  void packedFilesAreUnpacked() throws IOException {
    ByteArrayOutputStream gzip = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(gzip)) {
      out.write(CLEAN.getBytes(StandardCharsets.UTF_8));
    }
    assertClean(Texts.of(gzip.toByteArray()));
    ByteArrayOutputStream zip = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(zip)) {
      out.putNextEntry(new ZipEntry("a.csv"));
      out.write(CLEAN.getBytes(StandardCharsets.UTF_8));
    }
    assertClean(Texts.of(zip.toByteArray()));
  }
}
