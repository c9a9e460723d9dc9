package regimen.runs.folder;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import regimen.data.NamedArray;
import regimen.runs.FitResult;
import regimen.runs.io.AtomicFile;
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

  private static final Set<String> SINGLE =
      Set.of(MANIFEST, MODEL, DATA, ARRAYS, REGIMES, SUMMARY, CHECKPOINT);
  private static final Pattern NUMBERED = Pattern.compile("(chain|paths|latent)-\\d+\\.csv");

  private RunFiles() {}

  public static String chain(int index) {
    return "chain-" + (index + 1) + ".csv";
  }

  public static String paths(int index) {
    return "paths-" + (index + 1) + ".csv";
  }

  public static String latent(int index) {
    return "latent-" + (index + 1) + ".csv";
  }

  /** Whether some run could have a file of this name. */
  static boolean isReserved(String name) {
    return SINGLE.contains(name) || NUMBERED.matcher(name).matches();
  }

  /** The files of a run that is under way, with the draws so far, if any. */
  static Map<String, AtomicFile.Text> unfinished(RunRequest request, List<Draws> chains) {
    Map<String, AtomicFile.Text> files = start(request, Optional.empty());
    for (int index : IntStream.range(0, request.settings().chains()).toArray()) {
      files.put(
          chain(index),
          out -> {
            boolean nuts = !chains.isEmpty() && chains.get(index).hasNutsColumns();
            ChainCsv.writeHeader(
                request, index, request.settings().draws(), request.settings().warmup(), nuts, out);
            if (!chains.isEmpty()) {
              ChainCsv.writeDraws(request.model().graph(), chains.get(index), 0, out);
            }
          });
    }
    return files;
  }

  public static Map<String, AtomicFile.Text> of(RunRequest request, FitResult result) {
    Model model = result.model().graph();
    List<Draws> chains = result.posterior().chains();
    Map<String, AtomicFile.Text> files = start(request, Optional.of(chains.get(0)));
    for (int index : IntStream.range(0, chains.size()).toArray()) {
      files.put(chain(index), out -> ChainCsv.write(result, index, out));
      if (LatentCsv.coordinates(model).length > 0) {
        files.put(latent(index), out -> LatentCsv.write(model, chains.get(index), out));
      }
      if (PathCsv.pathOf(model).isPresent()) {
        files.put(paths(index), out -> PathCsv.write(model, chains.get(index), out));
      }
    }
    if (!result.summary().regimeShares().isEmpty()) {
      files.put(REGIMES, out -> SeriesCsv.writeRegimes(result, out));
    }
    files.put(SUMMARY, out -> SummaryJson.write(result, Optional.empty(), out));
    return files;
  }

  /** The files that every run has. The manifest lists whatever is added before it is written. */
  private static Map<String, AtomicFile.Text> start(RunRequest request, Optional<Draws> finished) {
    Map<String, AtomicFile.Text> files = new LinkedHashMap<>();
    Iterable<String> names = Iterables.concat(files.keySet(), List.of(CHECKPOINT));
    files.put(MANIFEST, out -> Manifest.write(request, finished, ImmutableList.copyOf(names), out));
    files.put(MODEL, out -> out.write(request.model().toYaml()));
    files.put(DATA, out -> SeriesCsv.writeData(request.series(), out));
    Map<String, NamedArray> arrays = request.series().arrays();
    if (!arrays.isEmpty()) {
      files.put(ARRAYS, out -> out.write(new ObjectMapper().writeValueAsString(arrays) + "\n"));
    }
    return files;
  }
}
