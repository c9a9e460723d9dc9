package regimen.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StanJsonTest {
  private static final String DATA =
      "{'N': 3, 'year': [2001, 2001, 1999], 'y': [1.125, -2e-7, 3], 'k': [4, 6],|'X': [[1, 2], [3,"
          + " 4], [5, 6]], 'none': [], 'low': '-Inf'}";

  private static Reading json(String text) {
    return Texts.of(text.replace('\'', '"'));
  }

  @Test
  void arraysKeepTheirShapesWithTheLastIndexFastest() {
    Map<String, NamedArray> arrays = json(DATA).arrays();
    assertThat(arrays.keySet()).containsExactly("N", "year", "y", "k", "X", "none", "low");
    assertThat(arrays.get("N").shape()).isEmpty();
    assertThat(arrays.get("X").shape()).containsExactly(3, 2);
    assertThat(arrays.get("X").values()).containsExactly(1, 2, 3, 4, 5, 6);
    assertThat(arrays.get("none").shape()).containsExactly(0);
    assertThat(arrays.get("low").values()).containsExactly(Double.NEGATIVE_INFINITY);
    assertThat(Texts.of("y|1|2").arrays()).isEmpty();
  }

  @Test
  void vectorsAsLongAsTheModelledOneAreColumnsInTheirOwnOrder() {
    Series series = json(DATA).alongWith(List.of("year")).read();
    assertThat(series.values()).containsExactly(1.125, -2e-7, 3);
    assertThat(series.column("year")).containsExactly(2001, 2001, 1999);
    assertThat(series.labels()).containsExactly("1", "2", "3");
    assertThat(json(DATA).header()).containsExactly("year", "y");
    assertThat(json(DATA).column("k").read().values()).containsExactly(4, 6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      value = {
        "{'y': [1, 2],|'X': [[1, 2], [3]]}; line 2: 'X' is ragged",
        "{'X': [[1], 2]}; is ragged",
        "{'X': [1, [2]]}; is ragged",
        "{'X': [[], 2]}; is ragged",
        "{'X': [[], [2]]}; is ragged",
        "{'y': [1, null]}; 'y' holds 'null'",
        "{'y': [1, NaN]}; 'y' holds 'NaN'",
        "{'chart': {'a': 1}}; as for CmdStan",
        "{'y': [1, 2; cut short",
        "{'y': [1, 2], 'y': [3, 4]}; Duplicate",
        "{'y': [1, 2]}|{'y': [3, 4]}; more follows",
        "{'y': [[[[[[[[[[[[[[[[[1]]]]]]]]]]]]]]]]]}; more than 16 indices",
        "{'y': [1, 'Inf']}; row 2: y is 'Infinity'",
        "{'N': 1}; no column holds numbers"
      })
  void badFilesAreNamed(String text, String message) {
    Texts.assertRefused(json(text), message);
  }
}
