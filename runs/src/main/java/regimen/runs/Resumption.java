package regimen.runs;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import regimen.runs.folder.Checkpoint;
import regimen.runs.folder.Manifest;
import regimen.runs.folder.RunFiles;
import regimen.runs.folder.RunRequest;
import regimen.runs.io.Staging;
import regimen.runs.stan.ChainCsv;
import regimen.sampler.Progress;

/**
 * A run in its folder, locked so that it can be finished or extended. Its draws come out as those
 * of a run that was never stopped. If another version began it, its draws are kept, and the chains
 * go on after a new warm-up. A finished run stays whole until its extension, or a run that was
 * begun in its place, is complete.
 *
 * <pre>{@code
 * try (Resumption run = Resumption.of(folder)) {
 *   run.write(run.sample(OptionalInt.empty(), threads, Progress.SILENT));
 * }
 * }</pre>
 */
public final class Resumption implements AutoCloseable {
  private final RunDestination destination;
  private final Path source;
  private final RunRequest request;
  private final OptionalInt finalDraws;

  private Resumption(RunDestination destination) {
    this.destination = destination;
    Staging latest = destination.output().latestWork();
    source = latest.folder();
    Manifest manifest = RunFolder.manifest(source);
    boolean summarised = Files.exists(source.resolve(RunFiles.SUMMARY));
    finalDraws = summarised ? manifest.keptDraws() : OptionalInt.empty();
    if (finalDraws.isPresent()) {
      RunFolder run = RunFolder.open(source);
      SavedSummary.of(run);
      request = new RunRequest(run.series(), run.model(), run.settings(), manifest.evidence());
    } else {
      request = RunFolder.request(source, manifest);
      destination.continueIn(latest);
    }
  }

  /**
   * Locks a folder and reads its run.
   *
   * @throws RunException if it holds no run, is damaged, or is being written
   */
  public static Resumption of(Path folder) {
    if (!Manifest.FORMAT.isBegunIn(folder)) {
      RunFolder.manifest(folder);
    }
    RunDestination destination = RunDestination.replacing(folder);
    try {
      return new Resumption(destination);
    } catch (RuntimeException e) {
      destination.close();
      throw e;
    }
  }

  /** The draws of each chain, if the run is complete. */
  public OptionalInt finalDraws() {
    return finalDraws;
  }

  /** Present if the folder could not be locked, because its file system has no locks. */
  public Optional<String> warning() {
    return destination.warning();
  }

  /** The word for the evidence that was to follow sampling, if any. */
  public Optional<String> evidence() {
    return request.evidence();
  }

  /**
   * Samples what is left. {@link #write} completes the run.
   *
   * @param draws the draws that each chain is to have in all; if empty, as was first asked
   * @throws RunException if the folder's model, data or draws were edited
   */
  public FitResult sample(OptionalInt draws, int threads, Progress progress) {
    Settings s = request.settings();
    Settings settings =
        draws.isEmpty()
            ? s
            : new Settings(s.chains(), s.warmup(), draws, s.thin(), s.seed(), s.tempering());
    Fit fit =
        Fit.of(request.series(), request.model())
            .settings(settings)
            .threads(threads)
            .progress(progress);
    if (!source.equals(destination.folder())) {
      String news = "going on with the run of %s that is to replace the one in %s";
      progress.update(news.formatted(request.model().recipe().name(), destination.folder()), 0, 0);
    }
    Path file = source.resolve(RunFiles.CHECKPOINT);
    Checkpoint point;
    List<List<double[]>> rows = new ArrayList<>();
    try {
      point = Checkpoint.read(file);
      for (int c = 0; c < settings.chains() && point.kept() > 0; c++) {
        file = source.resolve(RunFiles.chain(c));
        try (BufferedReader in = Files.newBufferedReader(file)) {
          rows.add(ChainCsv.read(request.model().graph(), point.kept(), false, in));
        }
      }
    } catch (IOException | UncheckedIOException | NumberFormatException e) {
      if (finalDraws.isPresent()) {
        throw RunFolder.damaged(file, e);
      }
      // As after a power cut. The seed still decides every draw.
      progress.update(file.getFileName() + " is damaged, so the chains start again", 0, 0);
      return destination.sample(fit, evidence());
    }
    if (draws.orElse(point.kept()) < point.kept()) {
      throw new RunException(
          "Each chain already has %d draws. --draws is the number in all, so give at least that."
              .formatted(point.kept()));
    }
    return destination.sample(fit, evidence(), point.until(draws.orElse(point.target())), rows);
  }

  /** Writes the finished run, and closes. */
  public void write(FitResult result) {
    destination.write(result);
  }

  @Override
  public void close() {
    destination.close();
  }
}
