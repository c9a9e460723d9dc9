package regimen.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FollowingRowsTest {
  private static final Map<String, String> SERIES =
      Map.of(
          "months", "2019-10-01 2019-11-01 2019-12-01",
          "quarters", "2019-06-30 2019-09-30 2019-12-31",
          "years", "2017 2018 2019",
          "rows", "1 2 3",
          "days",
              "2019-12-23 2019-12-24 2019-12-25 2019-12-26 2019-12-27 2019-12-30 2019-12-31"
                  + " 2020-01-01 2020-01-02");

  private final List<String> warnings = new ArrayList<>();

  private List<Double> twoSteps(String series, String file) {
    return Texts.of(file)
        .following(List.of(SERIES.get(series).split(" ")), Map.of("x", 2), warnings::add)
        .get("x");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          months   @ date,x|2019-12-31,9|2020-01-31,1|2020-02-29,2            @
          months   @ date,x|2020-05,9|2020-02,2|2020-01,1                     @
          months   @ date,x|2020-01,1|2020-02,2|2020-03,                      @
          months   @ x|1|2                                                    @
          months   @ t,x|1,1|2,2                                              @
          quarters @ date,x|2019Q4,9|2020Q1,1|2020Q2,2                        @
          years    @ date,x|2019-12-31,9|2020-12-31,1|2021-12-31,2            @
          years    @ year,x|2019,9|2020,1|2021,2                              @
          rows     @ t,x|3,9|4,1|5,2                                          @
          rows     @ date,x|2020-01,1|2020-02,2                               @ one step
          days     @ date,x|2020-01-02 16:00,9|2020-01-03 16:00,1|2020-01-06 16:00,2 @
          days     @ date,x|2020-01-03,1|2020-01-04,9|2020-01-06,2            @ between the steps
          days     @ date,x|2020-01-03,1|2020-01-07,2                         @ 2020-01-06, which
          """)
  void rowsAreMatchedToStepsByTheirTime(String series, String file, String warning) {
    assertThat(twoSteps(series, file)).containsExactly(1.0, 2.0);
    assertThat(warnings).hasSize(warning == null ? 0 : 1).allMatch(said -> said.contains(warning));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          months @ date,x|2020-01,1|2020-03,2       @ 2020-02 is missing
          months @ date,x|2020-04,1|2020-05,2       @ start at 2020-04, not 2020-01
          months @ date,x|2020-01,1|2020-02,|2020-03,2 @ line 3: x needs a value for 2020-02
          months @ date,x|2020-01-15,1|2020-01-16,2 @ a second row for 2020-01
          years  @ year,x|2015,1|2016,2             @ 2020 is missing
          years  @ year,x|2020,1|2022,2             @ 2021 is missing
          days   @ date,x|2020-01-03,1|2020-01-20,2 @ 2020-01-06 is missing
          """)
  void aStepWithoutItsValueIsNamed(String series, String file, String message) {
    assertThatThrownBy(() -> twoSteps(series, file))
        .isInstanceOf(DataException.class)
        .hasMessageContaining(message);
  }
}
