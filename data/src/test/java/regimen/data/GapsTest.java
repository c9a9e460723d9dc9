package regimen.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class GapsTest {
  private final Reading reading =
      Texts.of("t,y,x|1,,1|2,4,2|3,NA,3|4,,|5,9,5|6,7,6|7,,7").missing(Missing.MODEL);

  @Test
  void rowsFromTheFirstCompleteOneAreKeptAndMarked() {
    Series series = reading.alongWith(List.of("x")).read();
    assertThat(series.labels()).containsExactly("2", "3", "4", "5", "6", "7");
    assertThat(series.values()).containsExactly(4, 4, 4, 9, 7, 7);
    assertThat(series.column(Series.gapColumn("y"))).containsExactly(0, 1, 1, 0, 0, 1);
    assertThat(series.column(Series.gapColumn("x"))).containsExactly(0, 0, 1, 0, 0, 0);
    assertThat(series.warnings()).contains("y has 3 missing values, left to the model.");
    assertThat(series.valuesWithGaps())
        .containsExactly(4, Double.NaN, Double.NaN, 9, 7, Double.NaN);
  }

  @Test
  void differencesAcrossGapsAreUnknownYetAddUpToTheLevel() {
    Series series =
        Texts.of("t,y|1,1|2,4|3,|4,9|5,7|6,")
            .missing(Missing.MODEL)
            .transform(Transform.DIFF)
            .read();
    assertThat(series.values()).containsExactly(3, 0, 5, -2);
    assertThat(series.column(Series.gapColumn("y"))).containsExactly(0, 1, 1, 0);
    assertThat(series.units().after(series.values(), series.size()).before()).isEqualTo(7);
  }
}
