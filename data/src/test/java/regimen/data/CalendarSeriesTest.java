package regimen.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class CalendarSeriesTest {
  @Test
  void tradingDaysAcrossTheLeapDay() {
    // 28 February 2024 was a Wednesday.
    List<String> days = List.of("2024-02-28", "2024-02-29", "2024-03-01", "2024-03-04");

    assertThat(CalendarSeries.of("weekday", days).orElseThrow()).containsExactly(3, 4, 5, 1);
    assertThat(CalendarSeries.of("month", days).orElseThrow()).containsExactly(2, 2, 3, 3);
    assertThat(CalendarSeries.of("gap", days).orElseThrow()).containsExactly(1, 1, 1, 3);
    assertThat(CalendarSeries.of("day_of_month", days).orElseThrow()).containsExactly(28, 29, 1, 4);
  }

  @Test
  void numberedRowsHaveNoCalendar() {
    assertThat(CalendarSeries.of("month", List.of("1999", "2000", "2001"))).isEmpty();
  }
}
