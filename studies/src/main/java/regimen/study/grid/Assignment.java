package regimen.study.grid;

import java.util.List;
import java.util.stream.Stream;
import regimen.study.task.Job;
import regimen.zoo.Recipe;

/**
 * A task for one model, which a study applies to each series of a source.
 *
 * @param files the model, and then any benchmark, as a cell carries them
 * @param columns what they read
 */
record Assignment(TaskEntry task, Recipe model, List<Job.ModelFile> files, List<String> columns) {

  static Assignment of(TaskEntry task, List<Recipe> models) {
    return new Assignment(
        task,
        models.get(0),
        models.stream().map(Job.ModelFile::of).toList(),
        models.stream().flatMap(Assignment::columnsOf).toList());
  }

  private static Stream<String> columnsOf(Recipe model) {
    return Stream.of(
            model.columns(), model.optionalColumns(), model.panelColumn().stream().toList())
        .flatMap(List::stream);
  }
}
