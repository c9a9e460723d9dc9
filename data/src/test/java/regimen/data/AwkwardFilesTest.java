package regimen.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small simulated files, each of a kind that is easy to misread. */
class AwkwardFilesTest {
  private static Reading file(String name) {
    return Reading.of(
        Objects.requireNonNull(AwkwardFilesTest.class.getResourceAsStream("/files/" + name)), name);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          weekday.csv      |         | 12  | 2020-01-02 | 100.62 | 2020-01-17 |
          weekday_date.csv |         | 12  | 2020-01-02 | 100.62 | 2020-01-17 |
          era.csv          |         | 12  | 2020-01-02 | 100.62 | 2020-01-17 |
          ons.csv          | 2       | 36  | 2000-01-01 | 100    | 2002-12-01 | 36 months are read
          pairs.csv        | NKY     | 12  | 2020-01-06 | 20000  | 2020-01-22 | those of column 3
          pairs.csv        | SPX     | 12  | 2020-01-02 | 3000   | 2020-01-17 | those of column 1
          co2.txt          | 4       | 24  | 1990-01-01 | 350.62 | 1991-12-01 |
          co2.txt          | average | 24  | 1990-01-01 | 350.62 | 1991-12-01 |
          annual1871.xlsx  |         | 100 | 1871-01-01 | 0.346  | 1970-01-01 |
          pre1900all.xlsx  |         | 60  | 1821-01-01 | 3.149  | 1880-01-01 |
          yymmdd.csv       |         | 12  | 2004-01-05 | 105.92 | 2004-01-21 | pattern yyMMdd
          stata.csv        |         | 12  | 1960-01-01 | 100.62 | 1960-01-16 | stata for days
          giss.csv         | Dec     | 11  | 2000       | 0      | 2010       | Dropped 1 row
          iso.xlsx         |         | 40  | 2021-01-01 | -1.093 | 2021-02-09 |
          strict.xlsx      |         | 40  | 2021-01-01 | 5.357  | 2021-02-09 |
          nostyles.xlsx    |         | 40  | 2021-01-01 | 4.076  | 2021-02-09 |
          err8.xlsx        |         | 39  | 2021-01-01 | 5.15   | 2021-02-09 | #SPILL!
          m1.csv           |   | 28 | 2020-01-16T09:30:00 | 100    | 2020-01-17T16:00:00 |
          datetime.xlsx    |   | 40 | 2021-01-04T09:30:00 | -0.651 | 2021-01-08T16:30:00 |
          timeofday46.xlsx | y | 60 | 2021-01-01T01:00:00 | 5.619  | 2021-01-03T20:00:00 |
          """)
  void eachHasItsRightReading(
      String name,
      String column,
      int rows,
      String first,
      double value,
      String last,
      String warning) {
    Series series = (column == null ? file(name) : file(name).column(column)).read();
    assertThat(
            List.of(
                series.size(),
                series.label(0),
                series.values()[0],
                series.label(series.size() - 1)))
        .isEqualTo(List.of(rows, first, value, last));
    if (warning == null) {
      assertThat(series.warnings()).isEmpty();
    } else {
      assertThat(series.warnings()).first().asString().contains(warning);
    }
  }

  @Test
  void alignedNamesStayOverTheirColumns() {
    assertThat(file("co2.txt").column("average").time("3").read().values())
        .startsWith(350.62)
        .endsWith(373.14);
  }

  @Test
  void aWholeYearIncludesItsMonthsAndFractions() {
    assertThat(file("monthly.csv").to("2007").read().values()).hasSize(24).endsWith(123.14);
    assertThat(file("monthly.csv").from("2007.11").to("2007.12").read().size()).isEqualTo(2);
    assertThat(file("co2.txt").column("4").time("3").to("1990").read().size()).isEqualTo(12);
  }

  @Test
  void offsetsTellTheRepeatedHourApart() {
    assertThat(file("hourly.csv").read().labels())
        .hasSize(200)
        .containsSequence("2024-11-03T01:00:00-04:00", "2024-11-03T01:00:00-05:00");
  }

  @Test
  void rowsWithoutDatesUnderTheHeaderAreRefusedOrCounted() {
    Texts.assertRefused(file("bad.csv"), "line 2", "'x0'");
    assertThat(Texts.of("day,y|Code:,5|Scale:,1|2021-01-12,1|2021-01-13,2").read().warnings())
        .singleElement()
        .asString()
        .contains("line 2", "(2, from this one)");
  }

  @Test
  void formulasWithoutResultsAreNamed() {
    Texts.assertRefused(file("nocache.xlsx").column("y"), "row 2", "no stored results", "save it");
  }

  @Test
  void everyMemberOfAnArchiveMustBeWhole() {
    assertThatThrownBy(() -> file("prices/t.gz").read()).hasMessageContaining("cut short");
    assertThat(file("prices/all.gz").read().size()).isEqualTo(3 * 391);
  }

  @Test
  void usersDeclareTheirOwnMissingCodes() {
    Reading returns = file("crsp.csv").column("RET");
    Texts.assertRefused(returns, "line 2", "--missing-code 'C'");
    Series series = returns.missingCodes(List.of("C")).read();
    assertThat(series.labels()).hasSize(11).startsWith("2020-01-03");
    assertThat(series.warnings()).singleElement().asString().contains("Dropped 1 row");
    Reading panel = Texts.of("t;id;y|1;C;C|2;C;1,5|3;C;2,5|4;C;-99,90").where("id", "C");
    assertThat(panel.missingCodes(List.of("C", "-99.9")).read().values()).containsExactly(1.5, 2.5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          stata          | 21916        | 21917        | 2020-01-03
          stata-months   | 720          | 721          | 2020-02-01
          stata-quarters | 240          | 241          | 2020-04-01
          unix-days      | 18263        | 18264        | 2020-01-03
          excel-1904     | 42370        | 42371        | 2020-01-03
          ddMMyy         | 311299       | 030100       | 2000-01-03
          YY/MM/DD       | 20/01/02     | 20/01/03     | 2020-01-03
          yyyy_mm_dd     | 2020_1_2     | 2020_1_3     | 2020-01-03
          %Y-%j          | 2020-031     | 2020-032     | 2020-02-01
          %b of %Y       | JUNE of 2020 | Jul of 2020  | 2020-07-01
          %d%m%Y %Hh%M   | 02012020 9h30 | 02012020 9h35 | 2020-01-02T09:35:00
          """)
  void usersDeclareTheirOwnDatePattern(String pattern, String first, String second, String label) {
    Series series = Texts.of("date,y|" + second + ",2|" + first + ",1").datePattern(pattern).read();
    assertThat(series.values()).containsExactly(1, 2);
    assertThat(series.label(1)).isEqualTo(label);
    assertThat(series.warnings()).isEmpty();
  }

  @Test
  void aPatternMustFitEveryDate() {
    Reading reading = Texts.of("day,y|2020_01_02,1|2020_01_03,2|2020-01-06,4");
    Texts.assertRefused(reading.datePattern("yyyy_MM_dd"), "line 4", "yyyy_MM_dd");
    Texts.assertRefused(file("era.csv").datePattern("yyyy_MM_dd"), "no column fits");
    assertThatThrownBy(() -> reading.datePattern("dd.MM")).hasMessageContaining("no year");
  }

  @Test
  void whatMayBeDatesIsNotIgnoredInSilence() {
    assertThat(Texts.of("day,y|109/01/03,1|109/01/02,2").read().warnings())
        .singleElement()
        .asString()
        .contains("'109/01/03'", "--date-pattern");
  }

  @Test
  void seriesSideBySideAreMatchedByTheirOwnDates() {
    Reading pairs =
        Texts.of(
            "Date,a,Date,b|2020-01-02,1,2020-01-03,20|2020-01-03,2,2020-01-06,30|"
                + "2020-01-06,3,2020-01-07,40|,,2020-01-08,50");
    assertThat(pairs.column("a").alongWith(List.of("b")).read().column("b"))
        .containsExactly(20, 30);
    assertThat(pairs.column("b").read().values()).containsExactly(20, 30, 40, 50);
  }

  @ParameterizedTest
  @CsvSource({"PAR1,21,read_parquet", "<stata_dta>,60,export delimited", "ARROW1,0,read_feather"})
  void otherFormatsAreNamedWithAWayToConvertThem(String signature, int next, String advice) {
    Texts.assertRefused(Texts.of(signature + (char) next + "\0\0"), advice);
  }

  @Test
  void onlyAHoleLongerThanTheCalendarsOwnIsSaid() {
    assertThat(weekdaysWithout(10, 1).warnings()).singleElement().asString().startsWith("Dropped");
    assertThat(weekdaysWithout(10, 5).warnings())
        .last()
        .asString()
        .contains("between 2021-01-15 and 2021-01-25");
    assertThat(Texts.of("date,y|2020-01,1|2020-02,2|2020-03,|2020-04,1").read().warnings())
        .last()
        .asString()
        .contains("between 2020-02-01 and 2020-04-01");
  }

  private static Series weekdaysWithout(int first, int count) {
    StringBuilder text = new StringBuilder("date,y");
    for (int i = 0; i < 40; i++) {
      LocalDate day = LocalDate.of(2021, 1, 4).plusWeeks(i / 5).plusDays(i % 5);
      text.append("|" + day + "," + (i >= first && i < first + count ? "." : i));
    }
    return Texts.of(text.toString()).read();
  }
}
