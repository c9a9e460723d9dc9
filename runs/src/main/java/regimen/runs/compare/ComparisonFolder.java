package regimen.runs.compare;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import regimen.data.Series;
import regimen.runs.FitResult;
import regimen.runs.RunDestination;
import regimen.runs.RunException;
import regimen.runs.RunFolder;
import regimen.runs.io.AtomicFile;
import regimen.runs.io.FolderFormat;
import regimen.runs.io.OutputFolder;
import regimen.runs.io.RecordJson;
import regimen.sampler.Progress;
import regimen.spec.ModelException;

/**
 * A folder that takes a comparison: {@code comparison.json}, and a run folder for each model that
 * is fitted. It is checked first, so that nothing is sampled in vain, and is locked until the
 * ranking is written or it is closed. An earlier ranking stays until the new one is complete.
 *
 * <pre>{@code
 * try (ComparisonFolder folder = ComparisonFolder.at(path, false)) {
 *   folder.write(folder.fit(Comparison.DEFAULT, y, models));
 * }
 * }</pre>
 *
 * <p>If that is cut short, the same calls go on with it, and so does {@link #resume}.
 */
public final class ComparisonFolder implements AutoCloseable {
  /** The file that marks a folder as a comparison, and holds its ranking. */
  public static final String FILE = "comparison.json";

  static final FolderFormat FORMAT = FolderFormat.COMPARISON;

  private final Path folder;
  private final boolean replace;
  private final Map<String, String> runs = new LinkedHashMap<>();
  private final List<String> problems = new ArrayList<>();
  private OutputFolder output;
  private boolean closed;

  private ComparisonFolder(Path folder, boolean replace) {
    this.folder = folder;
    this.replace = replace;
    output = OutputFolder.open(folder, FORMAT);
  }

  /**
   * Checks a folder, makes it if need be, and locks it.
   *
   * @param replace whether a comparison that is there may lose its ranking; its runs always stay
   * @throws ModelException if the folder cannot take a comparison
   * @throws RunException if something else is writing there
   */
  public static ComparisonFolder at(Path folder, boolean replace) {
    ComparisonFolder opened = new ComparisonFolder(folder, replace);
    if (!replace && FORMAT.isIn(folder)) {
      opened.close();
      throw new ModelException(FORMAT.taken(folder));
    }
    return opened;
  }

  /** Whether a folder holds a comparison, finished or not. */
  public static boolean isIn(Path folder) {
    return FORMAT.isBegunIn(folder);
  }

  /** Present if the folder could not be locked, because its file system has no locks. */
  public Optional<String> warning() {
    return output.warning();
  }

  /** Whether a comparison was begun here and not finished. */
  public boolean isUnfinished() {
    return FORMAT.isIn(requestFolder());
  }

  private Path requestFolder() {
    return output.staging().next().folder();
  }

  /**
   * Fits and ranks the models, keeping each run and its checkpoints in a subfolder. If the same
   * comparison was begun here, its fits are not made again. {@link #write} completes it.
   *
   * @throws ModelException if another was begun here and may not be replaced, or no model can be
   *     fitted
   */
  public Ranking fit(Comparison comparison, Series series, List<Candidate> models) {
    try {
      ComparisonRequest asked = comparison.request(series, models);
      return fit(comparison, series, models, begunAs(asked).orElse(asked));
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  private Ranking fit(
      Comparison comparison, Series series, List<Candidate> models, ComparisonRequest request) {
    KeptFits fits = new KeptFits(output, request, runs, problems);
    try {
      return comparison.fitting(fits).fit(series, models);
    } catch (ModelException refused) {
      fits.giveUpIfEmpty();
      throw refused;
    }
  }

  /**
   * Goes on with the comparison that was begun here, and gives the ranking of an unbroken one.
   *
   * @throws ModelException unless it {@link #isUnfinished}, or if it is damaged
   */
  public Ranking resume(int threads, Progress progress) {
    if (!isUnfinished()) {
      throw new ModelException(folder + " holds no unfinished comparison.");
    }
    ComparisonRequest request = storedRequest();
    Comparison comparison = Comparison.of(request).threads(threads).progress(progress);
    List<Candidate> models =
        request.models().stream().map(ComparisonRequest.Model::candidate).toList();
    return fit(comparison, request.data().series(), models, request);
  }

  /**
   * Checks that the finished comparison is whole, with those of its runs that are still there.
   *
   * @throws ModelException if its ranking is damaged
   * @throws RunException if a run was edited or damaged
   */
  public void verify() {
    for (JsonNode run : RecordJson.find(folder, FORMAT).findValues("run")) {
      if (run.isTextual() && Files.isDirectory(folder.resolve(run.asText()))) {
        RunFolder.open(folder.resolve(run.asText()));
      }
    }
  }

  private ComparisonRequest storedRequest() {
    Path place = requestFolder();
    ComparisonRequest request =
        RecordJson.read(RecordJson.find(place, FORMAT), ComparisonRequest.class, place, FORMAT);
    if (!request.runs().values().stream().allMatch(name -> name.matches("[\\w-]+"))) {
      throw RecordJson.damaged(
          place.resolve(FILE), FORMAT, new IOException("its runs are not subfolders"));
    }
    return request;
  }

  /** The unfinished comparison, if it is the one that is asked for. */
  private Optional<ComparisonRequest> begunAs(ComparisonRequest asked) throws IOException {
    if (!isUnfinished()) {
      return Optional.empty();
    }
    try {
      ComparisonRequest begun = storedRequest();
      if (!RecordJson.text(asked.keptIn(begun.runs())).equals(RecordJson.text(begun))) {
        throw new ModelException(FORMAT.taken(folder));
      }
      return Optional.of(begun);
    } catch (ModelException otherOrDamaged) {
      if (replace) {
        return Optional.empty();
      }
      throw otherOrDamaged;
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

  /** Puts the ranking in the place of any earlier one, whose report goes with it, and closes. */
  public void write(Ranking ranking) throws IOException {
    if (closed) {
      output = OutputFolder.open(folder, FORMAT);
    }
    try {
      output
          .staging()
          .commit(
              aside ->
                  AtomicFile.create(
                      aside.resolve(FILE), out -> RankingJson.write(ranking, runs, out)));
    } catch (IOException e) {
      throw new IOException(unwritable(e).getMessage(), e);
    } finally {
      close();
    }
  }

  private UncheckedIOException unwritable(IOException cause) {
    return new UncheckedIOException(
        "Cannot write the comparison to " + folder + ": " + RunException.reason(cause) + ".",
        cause);
  }

  @Override
  public void close() {
    output.close();
    closed = true;
  }
}
