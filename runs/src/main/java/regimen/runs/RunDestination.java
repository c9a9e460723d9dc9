package regimen.runs;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import regimen.runs.folder.Checkpoint;
import regimen.runs.folder.FolderCheckpointer;
import regimen.runs.folder.Manifest;
import regimen.runs.folder.RunFiles;
import regimen.runs.folder.RunRequest;
import regimen.runs.io.FolderFormat;
import regimen.runs.io.OutputFolder;
import regimen.runs.io.Staging;
import regimen.runs.sampling.RunLength;
import regimen.sampler.Posterior;

/**
 * A folder that has been checked and locked to take a run.
 *
 * <pre>{@code
 * try (RunDestination destination = RunDestination.at(folder)) {
 *   destination.write(destination.sample(fit));
 * }
 * }</pre>
 *
 * <p>If that is cut short, {@link Resumption} goes on with it. Closing removes the folder if it was
 * made for a run that never began.
 */
public final class RunDestination implements AutoCloseable {

  private final OutputFolder output;
  private final boolean numbered;
  private Staging work;
  private @Nullable FolderCheckpointer checkpointer;
  private @Nullable Posterior sampled;
  private boolean closed;

  private RunDestination(Path folder, boolean numbered) {
    output = OutputFolder.open(folder, FolderFormat.RUN);
    this.numbered = numbered;
    work = output.forNewWork();
  }

  /** This folder, which is made if need be. It must not hold a run. */
  public static RunDestination at(Path folder) {
    return checked(folder, false);
  }

  /**
   * This folder, whose run, if any, stays whole until the new one is complete. Its report goes with
   * it, and other files are kept.
   */
  public static RunDestination replacing(Path folder) {
    return checked(folder, true);
  }

  /** The first of {@code name-1}, {@code name-2}… that does not exist under a parent folder. */
  public static RunDestination freshUnder(Path parent, String name) {
    String stem = RunFiles.folderStem(name);
    try {
      OutputFolder.make(parent, FolderFormat.RUN);
      int number = 1;
      while (!claim(parent.resolve(stem + "-" + number))) {
        number++;
      }
      return new RunDestination(parent.resolve(stem + "-" + number), true);
    } catch (IOException e) {
      throw new RunException(Manifest.FORMAT.unusable(parent, e), e);
    }
  }

  public Path folder() {
    return output.path();
  }

  /** Present if the folder could not be locked, because its file system has no locks. */
  public Optional<String> warning() {
    return output.warning();
  }

  OutputFolder output() {
    return output;
  }

  /** Sends the draws to the place of an unfinished run that they continue. */
  void continueIn(Staging place) {
    work = place;
  }

  /** Unlocks the folder for a writer that takes its own lock, such as a backtest. */
  public Path handOver() {
    output.close();
    return folder();
  }

  /**
   * Runs a fit, streaming its draws and checkpoints to the folder. {@link #write} completes it.
   *
   * @throws java.io.UncheckedIOException if writing fails, as on a full disk
   */
  public FitResult sample(Fit fit) {
    return sample(fit, Optional.empty());
  }

  /** Also records a word for the evidence to follow, which {@link Resumption#evidence} returns. */
  public FitResult sample(Fit fit, Optional<String> evidence) {
    int first = new RunLength(fit.request(evidence).settings()).first();
    return sample(fit, evidence, Checkpoint.start(first), List.of());
  }

  FitResult sample(Fit fit, Optional<String> evidence, Checkpoint from, List<List<double[]>> rows) {
    requireOpen();
    FolderCheckpointer record =
        new FolderCheckpointer(folder(), work, fit.request(evidence), fit.listener(), from, rows);
    FitResult result = fit.run(record);
    if (evidence.isPresent()) {
      record.save();
    }
    checkpointer = record;
    sampled = result.posterior();
    return result;
  }

  /**
   * Writes a finished run, and closes. Only one that was sampled here can be extended later.
   *
   * @throws java.io.UncheckedIOException if writing fails, as on a full disk
   */
  public void write(FitResult result) {
    requireOpen();
    Optional<FolderCheckpointer> own =
        Optional.ofNullable(checkpointer).filter(any -> result.posterior().equals(sampled));
    RunRequest request = own.map(FolderCheckpointer::request).orElse(RunRequest.of(result));
    try {
      Staging.Results files = RunFiles.of(request, result, own.map(FolderCheckpointer::checkpoint));
      output
          .staging()
          .commit(
              aside -> {
                files.writeIn(aside);
                // Checked again: the folder may have changed while the chains ran.
                output.requireRoom();
                Manifest.requireOwnFiles(folder());
              });
    } catch (IOException e) {
      throw RunFiles.unwritable(folder(), work, e);
    }
    close();
  }

  @Override
  public void close() {
    output.close();
    try {
      if (numbered && !closed) {
        Files.delete(folder());
      }
    } catch (IOException expected) {
      // Only an empty folder can be deleted.
    }
    closed = true;
  }

  private void requireOpen() {
    if (closed) {
      throw new IllegalStateException("The destination " + folder() + " is closed.");
    }
  }

  private static RunDestination checked(Path folder, boolean replace) {
    RunDestination destination = new RunDestination(folder, false);
    try {
      if (!replace && FolderFormat.RUN.isIn(folder)) {
        throw new RunException(
            Manifest.find(folder).isPresent()
                ? FolderFormat.RUN.taken(folder)
                : FolderFormat.RUN.unreadable(folder));
      }
      Manifest.requireOwnFiles(folder);
      return destination;
    } catch (IOException e) {
      destination.close();
      throw new RunException(FolderFormat.RUN.unusable(folder, e), e);
    } catch (RuntimeException e) {
      destination.close();
      throw e;
    }
  }

  private static boolean claim(Path folder) throws IOException {
    try {
      Files.createDirectory(folder);
      return true;
    } catch (FileAlreadyExistsException e) {
      return false;
    }
  }
}
