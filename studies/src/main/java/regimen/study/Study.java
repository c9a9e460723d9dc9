package regimen.study;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.Lists;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import regimen.sampler.Progress;
import regimen.spec.ModelException;
import regimen.study.grid.Digest;
import regimen.study.grid.Grid;
import regimen.study.grid.GridPoint;
import regimen.study.task.Outcome;
import regimen.zoo.YamlValue;

/**
 * A grid of data, models and tasks. Immutable: each option returns a new study. The file and its
 * data alone decide the results, whatever the workers.
 *
 * <pre>{@code
 * StudyResult result = Study.read(file).replications(10).run(folder, Workers.threads(8));
 * }</pre>
 */
public final class Study {
  private final YamlValue file;
  private Path dataFolder;
  private int mostReplications = Integer.MAX_VALUE;
  private boolean retry;
  private Progress progress = Progress.SILENT;

  private Study(YamlValue file, Path dataFolder) {
    this.file = file;
    this.dataFolder = dataFolder;
  }

  /** Reads a study file. Its keys, models and data are checked before any cell runs. */
  public static Study read(Path file) {
    return new Study(YamlValue.read(file, "study file"), file.resolveSibling(""));
  }

  /** Looks for data files in this folder, and not beside the study file. */
  public Study dataIn(Path folder) {
    return with(copy -> copy.dataFolder = folder);
  }

  /** Runs only the first replications of each design. They are those of the full study. */
  public Study replications(int most) {
    if (most < 1) {
      throw new ModelException("--replications must be at least 1, not " + most + ".");
    }
    return with(copy -> copy.mostReplications = most);
  }

  /** Also runs again the cells that have failed, as after a lack of memory. */
  public Study retryingFailures() {
    return with(copy -> copy.retry = true);
  }

  /** Hears of each cell that is done. */
  public Study progress(Progress listener) {
    return with(copy -> copy.progress = listener);
  }

  /** Checks the study and its data, and counts its cells without running any. */
  public int size() {
    return Grid.of(file, mostReplications).size(dataFolder);
  }

  /**
   * Runs the cells that the folder lacks, and writes the tables. A cell that fails is recorded, and
   * the rest go on.
   *
   * @throws ModelException if the file, its data or the folder is at fault
   */
  public StudyResult run(Path out, Workers workers) throws IOException {
    List<GridPoint> points = points();
    try (StudyFolder folder = StudyFolder.open(out, progress)) {
      List<GridPoint.Work> missing =
          points.stream()
              .flatMap(point -> Stream.ofNullable(point.work()))
              .filter(work -> folder.load(work.fingerprint()).filter(this::stands).isEmpty())
              .toList();
      long damaged =
          missing.stream()
              .map(GridPoint.Work::fingerprint)
              .filter(cell -> folder.has(cell) && folder.load(cell).isEmpty())
              .count();
      if (damaged > 0) {
        progress.update("cells that were edited or damaged are run again: " + damaged, 0, 0);
      }
      if (!missing.isEmpty()) {
        compute(Lists.transform(missing, work -> work.cell().get()), workers, folder);
      }
      Function<String, Outcome> saved = savedIn(folder);
      List<CellResult> results = points.stream().map(point -> CellResult.of(point, saved)).toList();
      StudyResult result = StudyResult.of(results, missing.size());
      folder.write(Tables.results(results), result.tables());
      return result;
    }
  }

  private boolean stands(Outcome saved) {
    return !retry || saved.failure().isEmpty();
  }

  /** The outcomes by fingerprint. Those of a large study are read again when they are needed. */
  private static Function<String, Outcome> savedIn(StudyFolder folder) {
    Cache<String, Outcome> recent = CacheBuilder.newBuilder().softValues().build();
    return fingerprint ->
        recent
            .asMap()
            .computeIfAbsent(
                fingerprint,
                key ->
                    folder
                        .load(key)
                        .orElseThrow(
                            () -> new IllegalStateException("The workers left a cell undone.")));
  }

  private void compute(List<Cell> cells, Workers workers, StudyFolder folder) {
    String stage = "running " + cells.size() + (cells.size() == 1 ? " cell" : " cells");
    AtomicInteger done = new AtomicInteger();
    progress.update(stage, 0, cells.size());
    workers.run(
        cells,
        (cell, text) -> {
          folder.save(cell, text);
          progress.update(stage, done.incrementAndGet(), cells.size());
        });
  }

  private List<GridPoint> points() {
    return Grid.of(file, mostReplications)
        .points(dataFolder, Digest.ofProgram(StudyFolder.FORMAT.version()));
  }

  private Study with(Consumer<Study> change) {
    Study copy = new Study(file, dataFolder);
    copy.mostReplications = mostReplications;
    copy.retry = retry;
    copy.progress = progress;
    change.accept(copy);
    return copy;
  }
}
