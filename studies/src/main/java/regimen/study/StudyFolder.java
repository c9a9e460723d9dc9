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
import regimen.runs.io.FolderFormat;
import regimen.runs.io.FolderLock;
import regimen.runs.io.JsonObject;
import regimen.spec.ModelException;
import regimen.study.task.CellJson;
import regimen.study.task.Outcome;

/**
 * A study's folder, locked while it is open. Each file is written aside and moved into place, so a
 * study that is killed loses only the cells that were running.
 */
record StudyFolder(Path folder, FolderLock lock) implements AutoCloseable {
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
  Optional<Outcome> load(String fingerprint) {
    Path file = fileOf(fingerprint);
    try {
      return CellJson.read(Files.isRegularFile(file) ? Files.readString(file) : "", Outcome.class)
          .filter(outcome -> !outcome.figures().isEmpty());
    } catch (CharacterCodingException e) {
      return Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read a cell: " + RunException.reason(e) + ".", e);
    }
  }

  void save(Cell cell, String outcome) {
    try {
      AtomicFile.write(fileOf(cell.fingerprint()), out -> out.write(outcome + "\n"));
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Cannot save a cell: " + RunException.reason(e) + ". Run the study again to go on.", e);
    }
  }

  void write(StudyTable table) throws IOException {
    write(table.name(), table.header(), table.rows());
  }

  /** Writes a table whose rows need not be in memory together. */
  void write(String name, List<String> header, Iterable<List<Object>> rows) throws IOException {
    AtomicFile.write(
        folder.resolve(name + ".csv"),
        out -> {
          Cells.writeRow(out, header.stream().map(Cells::text));
          for (List<Object> row : rows) {
            Cells.writeRow(out, row.stream().map(StudyFolder::cell));
          }
        });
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

  private Path fileOf(String fingerprint) {
    return folder.resolve(CELLS).resolve(fingerprint + ".json");
  }
}
