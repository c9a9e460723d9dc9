package regimen.runs.folder;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import regimen.runs.RunException;
import regimen.runs.io.AtomicFile;

/**
 * Replaces the files of a run all together or not at all, wherever the process is stopped. They are
 * written in a subfolder, whose renaming commits them; whoever next holds the lock finishes moving
 * them into place.
 */
public record Staging(Path folder) {
  private static final String WRITING = ".regimen-writing";
  private static final String READY = ".regimen-ready";

  /** Puts a whole set of files, with a manifest, in place of the run that is there. */
  public void commit(Map<String, AtomicFile.Text> files, Optional<Checkpoint> checkpoint)
      throws IOException {
    recover();
    Path writing = Files.createDirectory(folder.resolve(WRITING));
    try {
      for (Map.Entry<String, AtomicFile.Text> file : files.entrySet()) {
        AtomicFile.write(writing.resolve(file.getKey()), file.getValue());
      }
      if (checkpoint.isPresent()) {
        AtomicFile.write(writing.resolve(RunFiles.CHECKPOINT), checkpoint.get().bytes());
      }
      // Checked again: the folder may have changed while the chains ran.
      owned();
      AtomicFile.rename(writing, folder.resolve(READY));
    } finally {
      recover();
    }
  }

  /** Whether files have been committed that are not all in place. */
  public boolean isPending() {
    return Files.isDirectory(folder.resolve(READY), LinkOption.NOFOLLOW_LINKS);
  }

  /** Discards what was being written, and moves into place what was committed. */
  public void recover() throws IOException {
    AtomicFile.discardUnfinished(folder);
    Path writing = folder.resolve(WRITING);
    if (Files.isDirectory(writing, LinkOption.NOFOLLOW_LINKS)) {
      AtomicFile.discardUnfinished(writing);
      for (String name : reservedIn(writing)) {
        Files.delete(writing.resolve(name));
      }
      Files.delete(writing);
    }
    if (!isPending()) {
      return;
    }
    Path ready = folder.resolve(READY);
    List<String> names = new ArrayList<>(reservedIn(ready));
    if (names.contains(RunFiles.MANIFEST)) {
      List<String> old = new ArrayList<>(owned());
      old.remove(RunFiles.MANIFEST);
      old.sort(Comparator.comparing(name -> !name.equals(RunFiles.SUMMARY)));
      for (String name : old) {
        Files.delete(folder.resolve(name));
      }
    }
    // The manifest goes first, so that it owns whatever follows, and the summary last.
    names.sort(
        Comparator.comparing((String name) -> !name.equals(RunFiles.MANIFEST))
            .thenComparing(name -> name.equals(RunFiles.SUMMARY)));
    for (String name : names) {
      AtomicFile.rename(ready.resolve(name), folder.resolve(name));
    }
    Files.delete(ready);
  }

  /**
   * The files of the run that is in the folder.
   *
   * @throws RunException if another file has a name that a run may need
   */
  public List<String> owned() throws IOException {
    List<String> listed = Manifest.find(folder).map(run -> run.texts("files")).orElse(List.of());
    List<String> present = reservedIn(folder);
    for (String name : present) {
      if (!listed.contains(name) || Files.isDirectory(folder.resolve(name))) {
        throw new RunException(Manifest.FORMAT.inTheWay(folder.resolve(name)));
      }
    }
    return present;
  }

  private static List<String> reservedIn(Path parent) throws IOException {
    try (Stream<Path> entries = Files.list(parent)) {
      return entries
          .map(entry -> String.valueOf(entry.getFileName()))
          .filter(RunFiles::isReserved)
          .sorted()
          .toList();
    }
  }

  /** Says why the run cannot be written, and whether it can be resumed. */
  public UncheckedIOException unwritable(IOException cause) {
    boolean begun = Files.exists(folder.resolve(RunFiles.CHECKPOINT));
    String hint =
        begun ? " Its last checkpoint is safe: make room, then use 'regimen resume'." : "";
    return new UncheckedIOException(
        "Cannot write the run to " + folder + ": " + RunException.reason(cause) + "." + hint,
        cause);
  }
}
