package regimen.language;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RandomModelsTest {
  static IntStream seeds() {
    return IntStream.rangeClosed(1, Integer.getInteger("regimen.models", 120));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void codeGradientSumsAndFilterEqualTheirTwins(int seed) {
    String text = RandomModels.text(seed);
    try {
      BoundProgram model = Models.bind(text, Models.table(190, seed));
      Models.checkRoutes(model, Models.start(model, seed));
    } catch (AssertionError | RuntimeException e) {
      throw new AssertionError(e + "\n" + text, e);
    }
  }
}
