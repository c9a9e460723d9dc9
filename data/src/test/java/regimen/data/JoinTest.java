package regimen.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JoinTest {
  private static final String MAIN =
      "date,close|2021-01-12,1|2021-01-13,2|2021-01-14,8|2021-01-15,4";

  @TempDir Path folder;

  private Reading joinedWith(String text) throws IOException {
    return Texts.of(MAIN)
        .join(Files.writeString(folder.resolve("vix.csv"), text.replace('|', '\n')));
  }

  @Test
  void rowsAreMatchedByDateWhateverTheOtherFilesForm() throws IOException {
    Reading reading =
        joinedWith("Datum;Close|15.01.2021 16:00;40,5|14.01.2021 16:00;30|12.01.2021 13:00;10")
            .alongWith(List.of("vix", "vix.Close", "Close"));
    Series series = reading.read();
    assertThat(series.column("vix")).containsExactly(10, 30, 40.5);
    assertThat(series.column("vix.Close")).containsExactly(10, 30, 40.5);
    assertThat(series.column("Close")).containsExactly(1, 8, 4);
    assertThat(series.warnings())
        .singleElement()
        .asString()
        .contains("1 row", "no row for 2021-01-13");
    Texts.assertRefused(reading.missing(Missing.REFUSE), "line 3", "no row for 2021-01-13");
  }

  @Test
  void modelledDifferencesAddUpToTheLevelAcrossGaps() throws IOException {
    Series series =
        joinedWith("date,x|2021-01-13,1|2021-01-15,2")
            .alongWith(List.of("x"))
            .transform(Transform.DIFF)
            .read();
    assertThat(series.values()).containsExactly(1, 2);
    assertThat(series.units().before()).isEqualTo(1);
  }

  @Test
  void definedColumnsAreScaledThenTransformedFromThePastAlone() throws IOException {
    for (String last : List.of("9", "900")) {
      Series series =
          joinedWith(
                  "date,x|2021-01-08,0|2021-01-11,1|2021-01-12,4|2021-01-13,2|2021-01-14," + last)
              .defining("dx", "x", 10, Transform.DIFF)
              .defining("root", "close", 4, Transform.SQRT)
              .defining("lx", "x", 1, Transform.LOG)
              .alongWith(List.of("dx", "root", "lx"))
              .read();
      assertThat(series.column("dx")).startsWith(30, -20);
      assertThat(series.column("root")).startsWith(2, Math.sqrt(8));
      assertThat(series.column("lx")).startsWith(StrictMath.log(4));
    }
  }

  @Test
  void conditionsApplyToWhicheverFileHasTheColumn() throws IOException {
    Reading panel =
        joinedWith("date,id,x|2021-01-12,a,1|2021-01-12,b,2|2021-01-13,b,3")
            .alongWith(List.of("x"));
    assertThat(panel.where("id", "b").read().column("x")).containsExactly(2, 3);
    Texts.assertRefused(panel, "vix.csv, line 3", "--where id=a");
    Texts.assertRefused(panel.where("id", "b").where("kind", "c"), "no column 'kind'");
  }

  @Test
  void joinsWithoutEffectAreRefused() throws IOException {
    Reading apart = joinedWith("date,x|2020-01-14,1|2020-01-15,2");
    Texts.assertRefused(apart, "none of its columns is used");
    Texts.assertRefused(apart.alongWith(List.of("x")), "none of its dates", "2020-01-14 to");
    Texts.assertRefused(joinedWith("x|1|2").alongWith(List.of("x")), "needs a column of dates");
  }

  @Test
  void monthlyFilesAreMatchedByMonthAndStampedTimesInUtc() throws IOException {
    Path ends =
        Files.writeString(
            folder.resolve("ends.csv"), "date,x\n2019-12-31,9\n2020-01-31,1\n2020-02-28,2\n");
    Series months =
        Texts.of("date,y|2020-01,5|2020-02,6").join(ends).alongWith(List.of("x")).read();
    assertThat(months.column("x")).containsExactly(1, 2);
    assertThat(months.warnings())
        .singleElement()
        .asString()
        .contains("2020-01-31 goes with 2020-01-01");
    Path utc =
        Files.writeString(
            folder.resolve("utc.csv"),
            "time,x\n2020-01-02T09:00Z,1\n2020-01-02T10:00Z,2\n2020-01-02T11:00Z,3\n");
    Reading local = Texts.of("time,y|2020-01-02T10:00+01:00,5|2020-01-02T11:00+01:00,6");
    assertThat(local.join(utc).alongWith(List.of("x")).read().column("x")).containsExactly(1, 2);
  }
}
