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
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import regimen.forecast.BacktestJson;
import regimen.forecast.BacktestResult;
import regimen.forecast.Scored;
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
          // The first release wrote no arrays.
          if (json.path("data").isObject() && !json.path("data").has("arrays")) {
            json.withObject("/data/arrays");
          }
          BacktestDesign design =
              RecordJson.read(json, BacktestManifest.class, place, FORMAT).design();
          return new BacktestFolder(output, output.latestWork(), design);
        });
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
  Optional<List<Scored>> load(OriginBatch batch) {
    try (InputStream zipped =
        new GZIPInputStream(new ByteArrayInputStream(Files.readAllBytes(fileOf(batch))))) {
      DataInputStream in = new DataInputStream(new ByteArrayInputStream(zipped.readAllBytes()));
      List<Scored> rows = new ArrayList<>();
      while (in.available() > 0) {
        rows.add(Scored.read(in));
      }
      return Optional.of(rows);
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  void save(OriginBatch batch, List<Scored> rows) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      try (DataOutputStream out = new DataOutputStream(new GZIPOutputStream(bytes))) {
        for (Scored row : rows) {
          row.write(out);
        }
      }
      Files.createDirectories(batches());
      AtomicFile.write(fileOf(batch), bytes.toByteArray());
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

  private Path fileOf(OriginBatch batch) {
    return batches().resolve(batch.name() + ".gz");
  }

  private UncheckedIOException unwritable(IOException cause) {
    String message = "Cannot write to %s: %s. What was finished is kept, and can be resumed.";
    return new UncheckedIOException(
        message.formatted(output.path(), RunException.reason(cause)), cause);
  }
}
