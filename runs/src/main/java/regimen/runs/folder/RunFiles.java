package regimen.runs.folder;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.ImmutableList;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import regimen.data.NamedArray;
import regimen.runs.FitResult;
import regimen.runs.RunException;
import regimen.runs.io.AtomicFile;
import regimen.runs.io.Checksums;
import regimen.runs.io.Staging;
import regimen.runs.stan.ChainCsv;
import regimen.runs.summary.SummaryJson;
import regimen.spec.Draws;
import regimen.spec.Model;

/** The files of a run: their names, and what goes in each. */
public final class RunFiles {
  public static final String MANIFEST = "run.json";
  public static final String MODEL = "model.yaml";
  public static final String DATA = "data.csv";
  public static final String ARRAYS = "arrays.json";
  static final String REGIMES = "regimes.csv";
  public static final String SUMMARY = "summary.json";
  public static final String CHECKPOINT = "checkpoint.bin";

  private static final int LONGEST_STEM = 60;

  private RunFiles() {}

  /** A model's name, made fit to begin the name of a folder. */
  public static String folderStem(String name) {
    String safe = name.replaceAll("[^\\w-]", "_");
    return safe.substring(0, Math.min(safe.length(), LONGEST_STEM));
  }

  public static String chain(int index) {
    return "chain-" + (index + 1) + ".csv";
  }

  public static String paths(int index) {
    return "paths-" + (index + 1) + ".csv";
  }

  public static String latent(int index) {
    return "latent-" + (index + 1) + ".csv";
  }

  /** The files of a run that is under way, with the draws so far, if any. */
  static Staging.Results unfinished(RunRequest request, List<Draws> chains, Checkpoint point) {
    Map<String, AtomicFile.Text> files = start(request);
    List<String> settled = List.copyOf(files.keySet());
    for (int index : IntStream.range(0, request.settings().chains()).toArray()) {
      files.put(
          chain(index),
          out -> {
            Optional<Draws> draws = chains.stream().skip(index).findFirst();
            ChainCsv.writeHeader(
                request,
                index,
                request.settings().draws(),
                request.settings().warmup(),
                draws,
                out);
            if (draws.isPresent()) {
              ChainCsv.writeDraws(request.model().graph(), draws.get(), 0, out);
            }
          });
    }
    return folder -> write(folder, request, Optional.empty(), files, settled, Optional.of(point));
  }

  /** The files of a finished run. With a checkpoint it can be extended. */
  public static Staging.Results of(
      RunRequest request, FitResult result, Optional<Checkpoint> point) {
    Model model = result.model().graph();
    List<Draws> chains = result.posterior().chains();
    Map<String, AtomicFile.Text> files = start(request);
    for (int index : IntStream.range(0, chains.size()).toArray()) {
      files.put(chain(index), out -> ChainCsv.write(result, index, out));
      if (LatentCsv.coordinates(model).length > 0) {
        files.put(latent(index), out -> LatentCsv.write(model, chains.get(index), out));
      }
      if (PathCsv.pathOf(model).isPresent()) {
        files.put(paths(index), out -> PathCsv.write(model, chains.get(index), out));
      }
    }
    // The summary holds clock times, and no command reads the regimes.
    List<String> settled = List.copyOf(files.keySet());
    if (!result.summary().regimeShares().isEmpty()) {
      files.put(REGIMES, out -> SeriesCsv.writeRegimes(result, out));
    }
    files.put(SUMMARY, out -> SummaryJson.write(result, Optional.empty(), out));
    return folder -> write(folder, request, Optional.of(chains.get(0)), files, settled, point);
  }

  /**
   * Writes the files, and then the manifest that lists them, with the checksums of those that are
   * settled.
   */
  private static void write(
      Path folder,
      RunRequest request,
      Optional<Draws> finished,
      Map<String, AtomicFile.Text> files,
      List<String> settled,
      Optional<Checkpoint> point)
      throws IOException {
    for (Map.Entry<String, AtomicFile.Text> file : files.entrySet()) {
      AtomicFile.create(folder.resolve(file.getKey()), file.getValue());
    }
    if (point.isPresent()) {
      AtomicFile.create(folder.resolve(CHECKPOINT), point.get().bytes());
    }
    List<String> names =
        ImmutableList.<String>builder()
            .add(MANIFEST)
            .addAll(files.keySet())
            .add(CHECKPOINT)
            .build();
    StringWriter json = new StringWriter();
    Manifest.write(request, finished, names, json);
    Checksums.writeMarker(folder, Manifest.FORMAT, json.toString(), settled);
  }

  /** Says why a run cannot be written, and whether it can be resumed. */
  public static UncheckedIOException unwritable(Path folder, Staging work, IOException cause) {
    boolean begun = Files.exists(work.folder().resolve(CHECKPOINT));
    String hint =
        begun ? " Its last checkpoint is safe: make room, then use 'regimen resume'." : "";
    return new UncheckedIOException(
        "Cannot write the run to " + folder + ": " + RunException.reason(cause) + "." + hint,
        cause);
  }

  /** The files that every run has. */
  private static Map<String, AtomicFile.Text> start(RunRequest request) {
    Map<String, AtomicFile.Text> files = new LinkedHashMap<>();
    files.put(MODEL, out -> out.write(request.model().toYaml()));
    files.put(DATA, out -> SeriesCsv.writeData(request.series(), out));
    Map<String, NamedArray> arrays = request.series().arrays();
    if (!arrays.isEmpty()) {
      files.put(ARRAYS, out -> out.write(new ObjectMapper().writeValueAsString(arrays) + "\n"));
    }
    return files;
  }
}
