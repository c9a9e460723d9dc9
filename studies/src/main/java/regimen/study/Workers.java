package regimen.study;

import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import regimen.runs.Settings;
import regimen.spec.Parallel;

/** Whatever runs a study's cells: local threads, or a cluster. */
public interface Workers {
  /**
   * Runs every cell, in any order, and returns when all are done.
   *
   * @param cells made as they are asked for, so that a large study is never in memory whole
   * @param done takes each cell with the result of {@link Cell#run}, as soon as there is one
   */
  void run(List<Cell> cells, BiConsumer<Cell, String> done);

  /**
   * Workers in this process: a cell on each thread, or a share of the threads for each of fewer
   * cells. The number of threads never changes a result.
   */
  static Workers threads(int count) {
    Settings.requireThreads(count);
    return (cells, done) ->
        Parallel.asFinished(
            count,
            cells.size(),
            i -> {
              Cell cell = cells.get(i);
              return Map.entry(cell, cell.run(Math.max(1, count / cells.size())));
            },
            (outcome, i) -> done.accept(outcome.getKey(), outcome.getValue()));
  }
}
