package regimen.runs.reference;

import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Other people's models, as written, against the reference draws of posteriordb. */
class PosteriorDbTest {
  static Stream<String> models() {
    return Stream.of(
        "ar-k",
        "correlated-regression",
        "eight-schools",
        "garch",
        "gaussian-process",
        "kid-scores");
  }

  @ParameterizedTest
  @MethodSource("models")
  void defaultSettingsAgreeWithTheReference(String name) throws IOException {
    ReferencePosterior reference = ReferencePosterior.in("posteriordb", name);
    reference.assertAgreement(reference.fit().run());
  }

  @ParameterizedTest
  @ValueSource(strings = {"hidden-markov", "mixture"})
  void modelsWithLatentLabelsAgreeToo(String name) throws IOException {
    defaultSettingsAgreeWithTheReference(name);
  }

  @Tag("long")
  @ParameterizedTest
  @MethodSource("models")
  void twentyMoreSeedsAgreeToo(String name) throws IOException {
    ReferencePosterior reference = ReferencePosterior.in("posteriordb", name);
    for (int seed = 2; seed <= 21; seed++) {
      reference.assertAgreement(reference.fit().seed(seed).run());
    }
  }
}
