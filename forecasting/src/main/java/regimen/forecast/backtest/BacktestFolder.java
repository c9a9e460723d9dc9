package regimen.forecast.backtest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import regimen.forecast.BacktestJson;
import regimen.forecast.BacktestResult;
import regimen.runs.RunException;
import regimen.runs.io.AtomicFile;
import regimen.runs.io.Checksums;
import regimen.runs.io.FolderFormat;
import regimen.runs.io.OutputFolder;
import regimen.runs.io.RecordJson;
import regimen.runs.io.Staging;
import regimen.sampler.Progress;
import regimen.spec.ModelException;

/**
 * A backtest's folder, locked while it is open. A backtest that is there stays whole until the one
 * that replaces it is complete.
 */
public final class BacktestFolder implements AutoCloseable {
  static final FolderFormat FORMAT = FolderFormat.BACKTEST;

  private static final String FORECASTS = "forecasts.csv";
  private static final String SUMMARY = "summary.json";
  private static final List<String> RESULTS = List.of(FORECASTS, SUMMARY);
  private static final String BATCHES = "stretches";

  private final OutputFolder output;
  private final Staging work;
  private final BacktestDesign design;

  private BacktestFolder(OutputFolder output, Staging work, BacktestDesign design) {
    this.output = output;
    this.work = work;
    this.design = design;
  }

  public static boolean holdsOne(Path folder) {
    return FORMAT.isBegunIn(folder);
  }

  /** Claims the folder for a new backtest. */
  public static BacktestFolder begin(
      Path folder, BacktestDesign design, boolean replace, Progress progress) {
    return open(
        folder,
        progress,
        output -> {
          if (!replace && FORMAT.isIn(folder)) {
            throw new ModelException(FORMAT.taken(folder));
          }
          BacktestFolder begun = new BacktestFolder(output, output.forNewWork(), design);
          begun.commit(
              aside -> {
                Files.createDirectory(aside.resolve(BATCHES));
                begun.writeMarker(aside, List.of());
              });
          return begun;
        });
  }

  /** Opens the backtest that was last begun in a folder. */
  public static BacktestFolder resume(Path folder, Progress progress) {
    if (!holdsOne(folder)) {
      throw new ModelException(FORMAT.unreadable(folder));
    }
    return open(
        folder,
        progress,
        output -> {
          Path place = output.latestWork().folder();
          ObjectNode json = RecordJson.find(place, FORMAT);
          try {
            verifyResults(place, json);
          } catch (ModelException damaged) {
            progress.update("the results were edited or damaged, so they are made again", 0, 0);
          }
          return new BacktestFolder(output, output.latestWork(), designOf(json, place));
        });
  }

  /** What the backtest in a folder was asked. The folder is only read. */
  public static BacktestDesign designIn(Path folder) {
    new Staging(folder).settle();
    return designOf(RecordJson.find(folder, FORMAT), folder);
  }

  private static BacktestDesign designOf(ObjectNode marker, Path place) {
    // The first release wrote no arrays.
    if (marker.path("data").isObject() && !marker.path("data").has("arrays")) {
      marker.withObject("/data/arrays");
    }
    return RecordJson.read(marker, BacktestManifest.class, place, FORMAT).design();
  }

  private static BacktestFolder open(
      Path folder, Progress progress, Function<OutputFolder, BacktestFolder> opening) {
    OutputFolder output = OutputFolder.open(folder, FORMAT);
    try {
      output.warn(progress);
      return opening.apply(output);
    } catch (RuntimeException e) {
      output.close();
      throw e;
    }
  }

  /** Refuses a backtest whose files were edited or damaged. */
  public static void verify(Path folder) {
    verifyResults(folder, RecordJson.find(folder, FORMAT));
  }

  private static void verifyResults(Path folder, JsonNode marker) {
    for (String name : RESULTS) {
      try {
        Checksums.listedIn(marker).verify(folder, name);
      } catch (IOException e) {
        throw new ModelException(
            "The backtest is damaged: cannot read %s (%s). 'regimen resume' writes it again."
                .formatted(folder.resolve(name), RunException.reason(e)),
            e);
      }
    }
  }

  public BacktestDesign design() {
    return design;
  }

  /** A batch's forecasts; empty if they are missing or fail their checksum. */
  Optional<BatchForecasts> load(OriginBatch batch) {
    return load(work.folder(), batch);
  }

  /** The same from any backtest's folder. */
  static Optional<BatchForecasts> load(Path folder, OriginBatch batch) {
    try (InputStream zipped =
        new GZIPInputStream(new ByteArrayInputStream(Files.readAllBytes(fileOf(folder, batch))))) {
      DataInputStream in = new DataInputStream(new ByteArrayInputStream(zipped.readAllBytes()));
      return Optional.of(BatchForecasts.read(in));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  void save(OriginBatch batch, BatchForecasts rows) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      try (DataOutputStream out = new DataOutputStream(new GZIPOutputStream(bytes))) {
        rows.write(out);
      }
      Files.createDirectories(batches());
      AtomicFile.write(fileOf(work.folder(), batch), bytes.toByteArray());
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  /** Writes the results, all together, in the place of any earlier ones. */
  public void finish(BacktestResult result) {
    commit(
        aside -> {
          AtomicFile.discardUnfinished(Files.createDirectories(batches()));
          AtomicFile.create(aside.resolve(FORECASTS), out -> ForecastsCsv.write(result, out));
          AtomicFile.create(aside.resolve(SUMMARY), BacktestJson.of(result)::write);
          writeMarker(aside, RESULTS);
        });
    try {
      if (isAside()) {
        output.staging().commitNext();
      }
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  /** After a refusal: leaves the folder as it was, unless it holds nothing but these forecasts. */
  public void giveUp() {
    try {
      if (isAside()) {
        output.staging().discardNext();
      } else if (Staging.namesIn(batches()).isEmpty()) {
        Files.delete(batches());
        Files.delete(output.path().resolve(FORMAT.marker()));
      }
    } catch (IOException expected) {
      // What is left can be resumed or replaced.
    }
  }

  @Override
  public void close() {
    output.close();
  }

  private boolean isAside() {
    return !work.equals(output.staging());
  }

  private void commit(Staging.Results files) {
    try {
      work.commit(files);
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  private void writeMarker(Path aside, List<String> results) throws IOException {
    Checksums.writeMarker(aside, FORMAT, RecordJson.text(BacktestManifest.of(design)), results);
  }

  private Path batches() {
    return work.folder().resolve(BATCHES);
  }

  private static Path fileOf(Path folder, OriginBatch batch) {
    return folder.resolve(BATCHES).resolve(batch.name() + ".gz");
  }

  private UncheckedIOException unwritable(IOException cause) {
    String message = "Cannot write to %s: %s. What was finished is kept, and can be resumed.";
    return new UncheckedIOException(
        message.formatted(output.path(), RunException.reason(cause)), cause);
  }
}
