package regimen.study;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import regimen.runs.io.Cells;
import regimen.runs.RunException;
import regimen.spec.ModelException;

/**
 * A study's folder, locked while it is open. Each file is written aside and moved into place, so a
 * study that is killed loses only the cells that were running.
 */
final class StudyFolder implements AutoCloseable {
  static final int VERSION = 1;
  private static final String FORMAT = "regimen-study";
  private static final String MANIFEST = "study.json";
  private static final String CELLS = "cells";
  private static final List<String> OWN =
      List.of(CELLS, "results.csv", "estimates.csv", "choices.csv", "dating.csv", "scores.csv");
  private static final List<String> RESULTS =
      List.of(
          "data",
          "replication",
          "task",
          "model",
          "quantity",
          "horizon",
          "period",
          "statistic",
          "value",
          "text");

  private final Path folder;
  private final FileChannel lock;

  record Manifest(String format, int version) {}

  private interface Content {
    void writeTo(Writer out) throws IOException;
  }

  private StudyFolder(Path folder, FileChannel lock) {
    this.folder = folder;
    this.lock = lock;
  }

  /** Makes or reopens the folder. Files that no study wrote are never replaced. */
  static StudyFolder open(Path folder) {
    try {
      requireOurs(folder);
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      FileChannel lock =
          FileChannel.open(
              folder.resolve(".study.lock"),
              StandardOpenOption.CREATE,
              StandardOpenOption.WRITE,
              LinkOption.NOFOLLOW_LINKS);
      try {
        if (!takes(lock)) {
          throw new ModelException(
              "Another study is running in " + folder + ". Wait for it, or choose another --out.");
        }
        replace(
            folder.resolve(MANIFEST),
            out -> out.write(Wire.write(new Manifest(FORMAT, VERSION)) + "\n"));
        Files.createDirectories(folder.resolve(CELLS));
        return new StudyFolder(folder, lock);
      } catch (IOException | RuntimeException e) {
        lock.close();
        throw e;
      }
    } catch (IOException e) {
      throw new ModelException(
          "Cannot keep a study in "
              + folder
              + ": "
              + RunException.reason(e)
              + ". Choose another --out.",
          e);
    }
  }

  /** A cell's saved outcome; empty if there is none, or if its file is damaged. */
  Optional<Outcome> load(Cell cell) throws IOException {
    return read(fileOf(cell), Outcome.class).filter(outcome -> !outcome.figures().isEmpty());
  }

  void save(Cell cell, String outcome) throws IOException {
    replace(fileOf(cell), out -> out.write(outcome + "\n"));
  }

  void write(List<Finding> findings) throws IOException {
    List<Map.Entry<Slot, Figure>> rows =
        findings.stream()
            .flatMap(each -> each.figures().stream().map(figure -> Map.entry(each.slot(), figure)))
            .toList();
    replace(
        folder.resolve("results.csv"),
        out ->
            Cells.write(
                out,
                RESULTS,
                rows.size(),
                i -> cells(rows.get(i).getKey(), rows.get(i).getValue())));
  }

  void write(StudyTable table) throws IOException {
    replace(
        folder.resolve(table.name() + ".csv"),
        out ->
            Cells.write(
                out,
                table.header(),
                table.rows().size(),
                i -> table.rows().get(i).stream().map(StudyTable::cell)));
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }

  private static Stream<String> cells(Slot slot, Figure figure) {
    return Stream.<Object>of(
            slot.sample().name(),
            slot.sample().replication(),
            slot.task(),
            slot.model().name(),
            figure.quantity(),
            Scores.horizon(figure),
            figure.period(),
            figure.statistic(),
            figure.value(),
            figure.text())
        .map(StudyTable::cell);
  }

  private Path fileOf(Cell cell) {
    return folder.resolve(CELLS).resolve(cell.fingerprint() + ".json");
  }

  private static boolean takes(FileChannel lock) throws IOException {
    try {
      return lock.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    }
  }

  private static void requireOurs(Path folder) throws IOException {
    Optional<JsonNode> manifest =
        read(folder.resolve(MANIFEST), JsonNode.class)
            .filter(json -> json.path("format").asText().equals(FORMAT));
    if (manifest.isEmpty()) {
      for (String name : Stream.concat(Stream.of(MANIFEST), OWN.stream()).toList()) {
        if (Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
          throw new ModelException(
              folder.resolve(name)
                  + " is not a study's, and would be replaced. Move it, or choose another --out.");
        }
      }
    } else if (manifest.get().path("version").asInt() != VERSION) {
      throw new ModelException(
          "%s holds a study of format version %s, but this program reads %d. Change --out."
              .formatted(folder, manifest.get().path("version").asText(), VERSION));
    }
  }

  private static <T> Optional<T> read(Path file, Class<T> type) throws IOException {
    try {
      return Files.isRegularFile(file) ? Wire.read(Files.readString(file), type) : Optional.empty();
    } catch (CharacterCodingException e) {
      return Optional.empty();
    }
  }

  private static void replace(Path file, Content content) throws IOException {
    Path aside = file.resolveSibling(".writing-" + UUID.randomUUID());
    try {
      try (Writer out = Files.newBufferedWriter(aside, StandardOpenOption.CREATE_NEW)) {
        content.writeTo(out);
      }
      Files.move(aside, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(aside);
    }
  }
}
