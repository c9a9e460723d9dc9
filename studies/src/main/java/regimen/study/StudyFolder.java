package regimen.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import regimen.runs.RunException;
import regimen.runs.io.AtomicFile;
import regimen.runs.io.Cells;
import regimen.runs.io.Checksums;
import regimen.runs.io.FolderFormat;
import regimen.runs.io.JsonObject;
import regimen.runs.io.OutputFolder;
import regimen.sampler.Progress;
import regimen.spec.ModelException;
import regimen.study.task.CellJson;
import regimen.study.task.Outcome;

/**
 * A study's folder, locked while it is open. Each file is written aside and moved into place, so a
 * study that is killed loses only the cells that were running.
 */
record StudyFolder(OutputFolder output) implements AutoCloseable {
  static final FolderFormat FORMAT = FolderFormat.STUDY;
  private static final String CELLS = "cells";

  /** Makes or reopens the folder. Files that no study wrote are never replaced. */
  static StudyFolder open(Path folder, Progress progress) {
    OutputFolder output;
    try {
      output = OutputFolder.open(folder, FORMAT);
    } catch (RunException e) {
      throw new ModelException(
          "Another study is running in " + folder + ". Wait for it, or choose another --out.", e);
    }
    try {
      output.warn(progress);
      prepare(folder, progress);
      return new StudyFolder(output);
    } catch (IOException e) {
      output.close();
      throw new ModelException(FORMAT.unusable(folder, e), e);
    } catch (RuntimeException e) {
      output.close();
      throw e;
    }
  }

  private static void prepare(Path folder, Progress progress) throws IOException {
    Optional<Integer> version = FORMAT.find(folder).map(json -> json.path("version").asInt());
    if (version.orElse(0) > FORMAT.version()) {
      throw new ModelException(FORMAT.tooNew(folder, version.orElse(0)));
    }
    if (version.isEmpty()) {
      if (FORMAT.isIn(folder)) {
        progress.update(FORMAT.marker() + " is damaged, so it is written again", 0, 0);
      }
      AtomicFile.write(folder.resolve(FORMAT.marker()), marker()::write);
    }
    AtomicFile.discardUnfinished(Files.createDirectories(folder.resolve(CELLS)));
  }

  private static JsonObject marker() {
    return FORMAT.header().with("version", FORMAT.version());
  }

  /** Whether a cell has a file, sound or not. */
  boolean has(String fingerprint) {
    return Files.exists(fileOf(fingerprint));
  }

  /** A cell's saved outcome; empty if there is none, or if its file was edited or damaged. */
  Optional<Outcome> load(String fingerprint) {
    Path file = fileOf(fingerprint);
    try {
      return Checksums.unsealed(Files.isRegularFile(file) ? Files.readString(file) : "")
          .flatMap(json -> CellJson.read(json, Outcome.class))
          .filter(outcome -> !outcome.figures().isEmpty());
    } catch (CharacterCodingException e) {
      return Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read a cell: " + RunException.reason(e) + ".", e);
    }
  }

  void save(Cell cell, String outcome) {
    try {
      AtomicFile.write(
          fileOf(cell.fingerprint()), out -> out.write(Checksums.sealed(outcome) + "\n"));
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Cannot save a cell in "
              + output.path()
              + ": "
              + RunException.reason(e)
              + ". Run the study again to go on.",
          e);
    }
  }

  /**
   * Puts all the tables together in the place of the earlier ones. The rows of the results need not
   * be in memory together.
   */
  void write(Iterable<List<Object>> results, List<StudyTable> summaries) throws IOException {
    try {
      output
          .staging()
          .commit(
              aside -> {
                write(aside.resolve("results.csv"), Tables.RESULTS, results);
                for (StudyTable table : summaries) {
                  write(aside.resolve(table.name() + ".csv"), table.header(), table.rows());
                }
                AtomicFile.create(aside.resolve(FORMAT.marker()), marker()::write);
              });
    } catch (IOException e) {
      throw new IOException(
          "Cannot write the tables to %s: %s. The cells are kept: run the study again."
              .formatted(output.path(), RunException.reason(e)),
          e);
    }
  }

  private static void write(Path file, List<String> header, Iterable<List<Object>> rows)
      throws IOException {
    AtomicFile.create(
        file,
        out -> {
          Cells.writeRow(out, header.stream().map(Cells::text));
          for (List<Object> row : rows) {
            Cells.writeRow(out, row.stream().map(StudyFolder::cell));
          }
        });
  }

  @Override
  public void close() {
    output.close();
  }

  private static String cell(Object value) {
    if (value instanceof Number number) {
      return Double.isNaN(number.doubleValue()) ? "" : Cells.number(number.doubleValue());
    }
    return Cells.text(value.toString());
  }

  private Path fileOf(String fingerprint) {
    return output.path().resolve(CELLS).resolve(fingerprint + ".json");
  }
}
