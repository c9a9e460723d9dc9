package regimen.runs.compare;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import regimen.runs.FitResult;
import regimen.runs.RunDestination;
import regimen.runs.RunException;
import regimen.runs.io.AtomicFile;
import regimen.runs.io.FolderFormat;
import regimen.spec.ModelException;

/**
 * A folder that takes a comparison: {@code comparison.json}, and a run folder for each model that
 * is fitted. It is checked first, so that nothing is sampled in vain.
 *
 * <pre>{@code
 * ComparisonFolder folder = ComparisonFolder.at(path, false);
 * folder.write(Comparison.DEFAULT.onFit(folder::save).fit(y, models));
 * }</pre>
 */
public final class ComparisonFolder {
  /** The file that marks a folder as a comparison, and holds its ranking. */
  public static final String FILE = "comparison.json";

  static final FolderFormat FORMAT = new FolderFormat("comparison", FILE, 1);

  private final Path folder;
  private final Map<String, String> runs = new LinkedHashMap<>();
  private final List<String> problems = new ArrayList<>();

  private ComparisonFolder(Path folder) {
    this.folder = folder;
  }

  /**
   * Checks a folder, and makes it if need be.
   *
   * @param replace whether a comparison that is there may lose its ranking; its runs always stay
   * @throws ModelException if the folder cannot take a comparison
   */
  public static ComparisonFolder at(Path folder, boolean replace) {
    try {
      if (FORMAT.claim(folder, List.of()).isPresent() && !replace) {
        throw new ModelException(FORMAT.taken(folder, ""));
      }
      Files.delete(Files.createTempDirectory(folder, ".writing-"));
      return new ComparisonFolder(folder);
    } catch (IOException e) {
      throw new ModelException(FORMAT.unusable(folder, e), e);
    }
  }

  /** Keeps a model's run in a new subfolder. A failure is left in {@link #problems}. */
  public void save(String name, FitResult result) {
    try (RunDestination destination = RunDestination.freshUnder(folder, name)) {
      destination.write(result);
      runs.put(name, String.valueOf(destination.folder().getFileName()));
    } catch (RunException | UncheckedIOException e) {
      problems.add(String.valueOf(e.getMessage()));
    }
  }

  /** The subfolder of each model that was saved. */
  public Map<String, String> runs() {
    return Collections.unmodifiableMap(runs);
  }

  /** Why some runs could not be saved. */
  public List<String> problems() {
    return List.copyOf(problems);
  }

  /** Writes the ranking aside, and then moves it into place. */
  public void write(Ranking ranking) throws IOException {
    AtomicFile.write(folder.resolve(FILE), out -> RankingJson.write(ranking, runs, out));
  }
}
