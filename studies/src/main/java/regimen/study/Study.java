package regimen.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import regimen.runs.RunException;
import regimen.runs.io.AtomicFile;
import regimen.runs.io.Cells;
import regimen.runs.io.FolderFormat;
import regimen.runs.io.FolderLock;
import regimen.runs.io.JsonObject;
import regimen.sampler.Progress;
import regimen.spec.ModelException;
import regimen.study.grid.Digest;
import regimen.study.grid.Grid;
import regimen.study.grid.GridPoint;
import regimen.study.task.CellJson;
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
    return points().size();
  }

  /**
   * Runs the cells that the folder lacks, and writes the tables. A cell that fails is recorded, and
   * the rest go on.
   *
   * @throws ModelException if the file, its data or the folder is at fault
   */
  public StudyResult run(Path out, Workers workers) throws IOException {
    List<GridPoint> points = points();
    try (StudyFolder folder = StudyFolder.open(out)) {
      Map<Cell, Outcome> outcomes = new ConcurrentHashMap<>();
      List<Cell> missing = new ArrayList<>();
      for (Cell cell : points.stream().flatMap(point -> Stream.ofNullable(point.cell())).toList()) {
        folder
            .load(cell)
            .filter(saved -> !retry || saved.failure().isEmpty())
            .ifPresentOrElse(saved -> outcomes.put(cell, saved), () -> missing.add(cell));
      }
      if (!missing.isEmpty()) {
        compute(missing, workers, folder, outcomes);
      }
      List<CellResult> results =
          points.stream().map(point -> CellResult.of(point, outcomes)).toList();
      StudyResult result = StudyResult.of(results, missing.size());
      folder.write(Tables.results(results));
      for (StudyTable table : result.tables()) {
        folder.write(table);
      }
      return result;
    }
  }

  private void compute(
      List<Cell> cells, Workers workers, StudyFolder folder, Map<Cell, Outcome> outcomes) {
    String stage = "running " + cells.size() + (cells.size() == 1 ? " cell" : " cells");
    AtomicInteger done = new AtomicInteger();
    progress.update(stage, 0, cells.size());
    workers.run(
        cells,
        (cell, text) -> {
          outcomes.put(cell, CellJson.read(text, Outcome.class).orElseThrow());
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

  /**
   * A study's folder, locked while it is open. Each file is written aside and moved into place, so
   * a study that is killed loses only the cells that were running.
   */
  private record StudyFolder(Path folder, FolderLock lock) implements AutoCloseable {
    static final FolderFormat FORMAT = new FolderFormat("study", "study.json", 1);
    private static final String CELLS = "cells";
    private static final List<String> OWN =
        List.of(CELLS, "results.csv", "estimates.csv", "choices.csv", "dating.csv", "scores.csv");

    /** Makes or reopens the folder. Files that no study wrote are never replaced. */
    static StudyFolder open(Path folder) {
      try {
        int version = FORMAT.claim(folder, OWN).map(json -> json.path("version").asInt()).orElse(0);
        if (version > FORMAT.version()) {
          throw new ModelException(FORMAT.tooNew(folder, version));
        }
        FolderLock lock = FolderLock.on(folder);
        try {
          JsonObject marker = FORMAT.header().with("version", FORMAT.version());
          AtomicFile.write(folder.resolve(FORMAT.marker()), marker::write);
          AtomicFile.discardUnfinished(folder);
          AtomicFile.discardUnfinished(Files.createDirectories(folder.resolve(CELLS)));
          return new StudyFolder(folder, lock);
        } catch (IOException | RuntimeException e) {
          lock.close();
          throw e;
        }
      } catch (RunException e) {
        throw new ModelException(
            "Another study is running in " + folder + ". Wait for it, or choose another --out.", e);
      } catch (IOException e) {
        throw new ModelException(FORMAT.unusable(folder, e), e);
      }
    }

    /** A cell's saved outcome; empty if there is none, or if its file is damaged. */
    Optional<Outcome> load(Cell cell) throws IOException {
      Path file = fileOf(cell);
      try {
        return CellJson.read(Files.isRegularFile(file) ? Files.readString(file) : "", Outcome.class)
            .filter(outcome -> !outcome.figures().isEmpty());
      } catch (CharacterCodingException e) {
        return Optional.empty();
      }
    }

    void save(Cell cell, String outcome) {
      try {
        AtomicFile.write(fileOf(cell), out -> out.write(outcome + "\n"));
      } catch (IOException e) {
        throw new UncheckedIOException(
            "Cannot save a cell: " + RunException.reason(e) + ". Run the study again to go on.", e);
      }
    }

    void write(StudyTable table) throws IOException {
      IntFunction<Stream<String>> row = i -> table.rows().get(i).stream().map(StudyFolder::cell);
      Path file = folder.resolve(table.name() + ".csv");
      AtomicFile.write(file, out -> Cells.write(out, table.header(), table.rows().size(), row));
    }

    @Override
    public void close() {
      lock.close();
    }

    private static String cell(Object value) {
      if (value instanceof Number number) {
        return Double.isNaN(number.doubleValue()) ? "" : Cells.number(number.doubleValue());
      }
      return Cells.text(value.toString());
    }

    private Path fileOf(Cell cell) {
      return folder.resolve(CELLS).resolve(cell.fingerprint() + ".json");
    }
  }
}
