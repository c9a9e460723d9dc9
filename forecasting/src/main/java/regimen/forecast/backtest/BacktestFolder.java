package regimen.forecast.backtest;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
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
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import regimen.forecast.BacktestJson;
import regimen.forecast.BacktestResult;
import regimen.forecast.Scored;
import regimen.runs.RunException;
import regimen.runs.io.AtomicFile;
import regimen.runs.io.FolderFormat;
import regimen.spec.ModelException;

/** A backtest's files. Each is written aside and then renamed, so it is whole or absent. */
public record BacktestFolder(Path folder) {
  static final FolderFormat FORMAT = new FolderFormat("backtest", "backtest.json", 1);

  private static final String FORECASTS = "forecasts.csv";
  private static final String SUMMARY = "summary.json";
  private static final String BATCHES = "stretches";
  private static final Pattern BATCH = Pattern.compile("model-\\d+-origin-\\d+\\.gz(\\.part)?");

  public static boolean holdsOne(Path folder) {
    try {
      return FORMAT.find(folder).isPresent();
    } catch (IOException e) {
      return false;
    }
  }

  /** Claims the folder. Only an earlier backtest's own files are ever deleted. */
  public static BacktestFolder begin(Path folder, BacktestDesign design, boolean replace) {
    try {
      if (FORMAT.claim(folder, List.of(FORECASTS, SUMMARY, BATCHES)).isPresent() && !replace) {
        throw new ModelException(FORMAT.taken(folder, "Resume it"));
      }
      Files.deleteIfExists(folder.resolve(SUMMARY));
      Files.deleteIfExists(folder.resolve(FORECASTS));
      deleteBatches(folder.resolve(BATCHES));
      AtomicFile.write(folder.resolve(FORMAT.marker()), BacktestManifest.of(design).bytes());
      return new BacktestFolder(folder);
    } catch (IOException e) {
      throw new ModelException(FORMAT.unusable(folder, e), e);
    }
  }

  public BacktestDesign read() {
    Path file = folder.resolve(FORMAT.marker());
    try {
      String absent = folder + " holds no backtest: its backtest.json is missing or damaged.";
      JsonNode json = FORMAT.find(folder).orElseThrow(() -> new ModelException(absent));
      if (json.path("format_version").asInt() > FORMAT.version()) {
        throw new ModelException(FORMAT.tooNew(folder, json.path("format_version").asInt()));
      }
      // The first release wrote no arrays.
      if (json.path("data").isObject() && !json.path("data").has("arrays")) {
        json.withObject("/data/arrays");
      }
      return BacktestManifest.JSON.treeToValue(json, BacktestManifest.class).design();
    } catch (IOException e) {
      String reason =
          e instanceof JsonProcessingException json
              ? json.getOriginalMessage()
              : RunException.reason(e);
      throw new ModelException(
          "Cannot read " + file + " (" + reason + "). Run the backtest again.", e);
    }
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
      Files.createDirectories(folder.resolve(BATCHES));
      AtomicFile.write(fileOf(batch), bytes.toByteArray());
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  /** Writes the results. The summary comes last, and so marks a finished backtest. */
  public void finish(BacktestResult result) {
    try {
      AtomicFile.discardUnfinished(folder);
      AtomicFile.discardUnfinished(Files.createDirectories(folder.resolve(BATCHES)));
      AtomicFile.write(folder.resolve(FORECASTS), out -> ForecastsCsv.write(result, out));
      AtomicFile.write(folder.resolve(SUMMARY), BacktestJson.of(result)::write);
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  private static void deleteBatches(Path batches) throws IOException {
    if (Files.isDirectory(batches)) {
      try (Stream<Path> files = Files.list(batches)) {
        for (Path file : files.toList()) {
          if (BATCH.matcher(String.valueOf(file.getFileName())).matches()) {
            Files.delete(file);
          }
        }
      }
    }
  }

  private Path fileOf(OriginBatch batch) {
    return folder.resolve(BATCHES).resolve(batch.name() + ".gz");
  }

  private UncheckedIOException unwritable(IOException cause) {
    String message = "Cannot write to %s: %s. What was finished is kept, and can be resumed.";
    return new UncheckedIOException(message.formatted(folder, RunException.reason(cause)), cause);
  }
}
