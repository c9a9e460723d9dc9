package regimen.runs.check;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import regimen.zoo.Zoo;

/** The plans of models with an unknown start sample the series that those models simulate. */
class UnknownStartCheckTest {
  @Tag("long")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "extends: arfima",
        "extends: cp, arma: {p: 1}",
        "extends: ms-arfima",
        "extends: ms-arfima, regimes: {history: own}",
        "extends: tarma",
        "extends: tarfi",
        "extends: cp-arfima, regimes: {count: 3}",
        "extends: arfima-garch, noise: student"
      })
  void passesBriefly(String keys) {
    ModelCheckTest.briefly(Zoo.parse("{start: unknown, " + keys + "}", "model"))
        .run()
        .requirePassed();
  }
}
