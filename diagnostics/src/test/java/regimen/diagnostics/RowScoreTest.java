package regimen.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RowScoreTest {
  private static final double TOLERANCE = 1e-9;

  @SuppressWarnings("ArrayRecordComponent") // Read from a file, and never compared.
  record Reference(
      String name, String tool, Elpd loo, Elpd waic, List<Double> k, double[][][] terms) {
    List<RowScore> scores(double shift) {
      return Arrays.stream(terms)
          .map(
              row ->
                  Arrays.stream(row)
                      .map(chain -> Arrays.stream(chain).map(x -> x + shift).toArray())
                      .toArray(double[][]::new))
          .map(RowScore::of)
          .toList();
    }
  }

  static List<Named<Reference>> references() throws IOException {
    List<Named<Reference>> references = new ArrayList<>();
    try (InputStream file = RowScoreTest.class.getResourceAsStream("loo.jsonl")) {
      for (String line : new String(file.readAllBytes(), StandardCharsets.UTF_8).lines().toList()) {
        Reference reference =
            new ObjectMapper().readValue(line.replace("\"Inf\"", "\"Infinity\""), Reference.class);
        references.add(Named.of(reference.name(), reference));
      }
    }
    return references;
  }

  private static void assertClose(Elpd actual, Elpd expected) {
    assertThat(actual.value()).isCloseTo(expected.value(), within(TOLERANCE));
    assertThat(actual.se()).isCloseTo(expected.se(), within(TOLERANCE));
    assertThat(actual.parameters()).isCloseTo(expected.parameters(), within(TOLERANCE));
  }

  @ParameterizedTest
  @MethodSource("references")
  void agreesWithLoo(Reference reference) {
    List<RowScore> rows = reference.scores(0);
    assertClose(Elpd.loo(rows), reference.loo());
    assertClose(Elpd.waic(rows), reference.waic());
    for (int t = 0; t < rows.size(); t++) {
      assertThat(rows.get(t).paretoK()).isCloseTo(reference.k().get(t), within(TOLERANCE));
    }
  }

  @ParameterizedTest
  @MethodSource("references")
  void densitiesThatUnderflowOnlyShiftTheScore(Reference reference) {
    List<RowScore> shifted = reference.scores(-1000);
    assertThat(Elpd.loo(shifted).value()).isCloseTo(reference.loo().value() - 3000, within(1e-6));
    assertThat(Elpd.errorOfDifference(shifted, reference.scores(0))).isCloseTo(0, within(1e-6));
  }

  @Test
  void anUnfittedTailIsUnreliableUnlessNothingVaries() {
    assertThat(RowScore.of(new double[][] {{-1, -1, -1, -1}}).isReliable()).isTrue();
    assertThat(RowScore.of(new double[][] {{-1, -2, -1, -3}}).isReliable()).isFalse();
  }

  @Test
  void fewDrawsBearOnlyALowParetoK() {
    List<RowScore> rows = List.of(new RowScore(0, 0, 1, 0.49), new RowScore(0, 0, 1, 0.69));
    Dic dic = new Dic(0, 0, 0, Dic.PlugIn.MEAN);
    assertThat(new Criteria(dic, rows, 100, true).paretoLimit()).isEqualTo(0.5);
    assertThat(new Criteria(dic, rows, 100, true).unreliableRows()).isEqualTo(1);
    assertThat(new Criteria(dic, rows, 4000, true).unreliableRows()).isZero();
    assertThat(new Criteria(dic, rows, 100, true).rows())
        .extracting(RowScore::isReliable)
        .containsExactly(true, false);
    double[][] hundred = {IntStream.range(0, 100).mapToDouble(Math::sin).toArray()};
    assertThat(RowScore.of(hundred).paretoLimit()).isEqualTo(0.5);
  }
}
