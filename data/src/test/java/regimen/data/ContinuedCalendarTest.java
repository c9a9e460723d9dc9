package regimen.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContinuedCalendarTest {
  @ParameterizedTest
  @CsvSource({
    "2024-01-04 2024-01-05 2024-01-08 2024-01-09 2024-01-10 2024-01-11, 2024-01-12T00:00"
        + " 2024-01-15T00:00",
    "2024-01-01 2024-01-03 2024-01-05 2024-01-08 2024-01-10, 2024-01-12T00:00 2024-01-15T00:00",
    "2024-01-05 2024-01-12 2024-01-19, 2024-01-26T00:00 2024-02-02T00:00",
    "2023-11-30 2023-12-31 2024-01-31, 2024-02-29T00:00 2024-03-31T00:00",
    "2023-Q2 2023-Q3 2023-Q4, 2024-01-01T00:00 2024-04-01T00:00",
    "2024-01-04T10:00 2024-01-04T11:00 2024-01-04T12:00 2024-01-05T10:00 2024-01-05T11:00,"
        + " 2024-01-05T12:00 2024-01-08T10:00"
  })
  void rowsGoOnAtTheirOwnSpacingAndSkipWhatTheySkipped(String known, String next) {
    assertThat(CalendarSeries.continued(List.of(known.split(" ")), 2).orElseThrow())
        .map(Object::toString)
        .containsExactly(next.split(" "));
  }
}
