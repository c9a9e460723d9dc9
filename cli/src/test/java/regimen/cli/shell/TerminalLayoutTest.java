package regimen.cli.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import regimen.report.Rounding;

class TerminalLayoutTest {
  @ParameterizedTest
  @CsvSource({
    "0.43127, 0.0123, 0.4313",
    "1767.4, 152, 1767",
    "100000.12345, 0.25, 100000.123",
    "4.3127e-11, 1.23e-12, 4.313e-11",
    "4.3127e10, 1.23e9, 4.313e+10",
    "-0.00001, 0.5, 0.000",
    "0, 1e-9, 0",
    "NaN, 1, -"
  })
  void digitsFollowTheSpread(double value, double spread, String text) {
    assertThat(Rounding.beside(value, spread)).isEqualTo(text);
  }

  @Test
  void longCellsAreWrappedAndNothingIsLost() {
    List<List<String>> rows = List.of(List.of("x".repeat(130), "1.5"), List.of("short", "22.5"));
    for (String text : List.of(TerminalLayout.numbers(rows), TerminalLayout.prose(rows))) {
      assertThat(text.lines()).allMatch(line -> line.length() <= 100);
      assertThat(text.chars().filter(c -> c == 'x').count()).isEqualTo(130);
      assertThat(text).contains("1.5").containsPattern("short +22.5");
    }
  }
}
