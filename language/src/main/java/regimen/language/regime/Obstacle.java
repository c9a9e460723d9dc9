package regimen.language.regime;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Why a model lacks some structure that the compiler looked for. It then takes a slower route. */
public final class Obstacle extends RuntimeException {
  private static final long serialVersionUID = 1;

  Obstacle(String reason) {
    super(reason, null, false, false);
  }

  /** What a search finds, unless it meets an obstacle. */
  static <T> Optional<T> unlessMet(Supplier<T> search, Consumer<String> reason) {
    try {
      return Optional.of(search.get());
    } catch (Obstacle obstacle) {
      reason.accept(String.valueOf(obstacle.getMessage()));
      return Optional.empty();
    }
  }
}
