package regimen.language;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RandomModelsTest {
  private static final int BRIEF = 50;

  static IntStream seeds() {
    return IntStream.rangeClosed(1, BRIEF);
  }

  @Tag("long")
  @Test
  void soDoThoseOfManyMoreModels() {
    IntStream.rangeClosed(BRIEF + 1, 400).forEach(this::codeGradientSumsAndFilterEqualTheirTwins);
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
