package regimen.study.task;

import java.util.List;
import regimen.zoo.Recipe;
import regimen.zoo.Zoo;

/**
 * What a cell is to do with its series.
 *
 * @param models the cell's model, and then any benchmark that it is tested against
 */
public record Job(long seed, Task task, List<ModelFile> models) {
  /** A model file that extends nothing. */
  public record ModelFile(String name, String yaml) {
    public static ModelFile of(Recipe recipe) {
      return new ModelFile(recipe.name(), recipe.toYaml());
    }

    Recipe recipe() {
      return Zoo.parse(yaml, name);
    }
  }

  Recipe model() {
    return models.get(0).recipe();
  }
}
