package regimen.study.grid;

import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import regimen.study.Cell;
import regimen.zoo.Recipe;

/**
 * A place in a study's grid.
 *
 * @param work null if its series could not be read or simulated
 */
public record GridPoint(Dataset sample, Recipe model, String task, @Nullable Work work) {

  /** A cell's fingerprint, and the way to make the cell, which holds a whole series as text. */
  public record Work(String fingerprint, Supplier<Cell> cell) {}

  /** The simulated values that this point's estimates can be set against. */
  public Map<String, Double> truth() {
    return sample.truth() == null ? Map.of() : sample.truth().comparableWith(model);
  }

  public String trueModel() {
    return sample.truth() == null ? "" : sample.truth().model();
  }

  public String label() {
    String replication = sample.truth() == null && work != null ? "" : " #" + sample.replication();
    return sample.name() + replication + ", " + model.name() + ", " + task;
  }
}
