package regimen.runs.compare;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import regimen.runs.FittedModel;
import regimen.runs.Resumption;
import regimen.runs.RunDestination;
import regimen.runs.RunException;
import regimen.runs.RunFolder;
import regimen.runs.folder.RunFiles;
import regimen.runs.io.AtomicFile;
import regimen.runs.io.Checksums;
import regimen.runs.io.FolderFormat;
import regimen.runs.io.OutputFolder;
import regimen.runs.io.RecordJson;
import regimen.spec.ModelException;

/** Makes a comparison's fits in its folder, and takes up those that were begun there. */
final class KeptFits implements Comparison.Fits {
  private final OutputFolder output;
  private final Map<String, String> runs;
  private final List<String> problems;
  private ComparisonRequest request;
  private boolean recorded;

  /** It adds each run that is saved to {@code runs}, and why one is not to {@code problems}. */
  KeptFits(
      OutputFolder output,
      ComparisonRequest request,
      Map<String, String> runs,
      List<String> problems) {
    this.output = output;
    this.request = request;
    this.runs = runs;
    this.problems = problems;
  }

  @Override
  public ModelScore score(Comparison.Job job) {
    try {
      String subfolder = subfolderOf(job.name());
      Path run = output.path().resolve(subfolder);
      ModelScore score = FolderFormat.RUN.isBegunIn(run) ? resume(job, run) : begin(job, run);
      runs.put(job.name(), subfolder);
      return score;
    } catch (IOException e) {
      problems.add("Cannot write in " + output.path() + ": " + RunException.reason(e) + ".");
    } catch (RunException | UncheckedIOException e) {
      problems.add(String.valueOf(e.getMessage()));
    }
    // The ranking is worth having even if the disk is full.
    return job.scoreInMemory();
  }

  /**
   * A model's subfolder, which is recorded before it is used. Nothing is recorded before the first
   * fit, so a comparison that is refused leaves the folder as it was.
   */
  private String subfolderOf(String model) throws IOException {
    String known = request.runs().get(model);
    if (known != null) {
      return known;
    }
    String stem = RunFiles.folderStem(model) + "-";
    int number = 1;
    while (request.runs().containsValue(stem + number)
        || Files.exists(output.path().resolve(stem + number), LinkOption.NOFOLLOW_LINKS)) {
      number++;
    }
    Map<String, String> subfolders = new LinkedHashMap<>(request.runs());
    subfolders.put(model, stem + number);
    ComparisonRequest longer = request.keptIn(subfolders);
    String json = RecordJson.text(longer);
    output
        .staging()
        .next()
        .commit(aside -> Checksums.writeMarker(aside, FolderFormat.COMPARISON, json, List.of()));
    request = longer;
    recorded = true;
    return stem + number;
  }

  private static ModelScore begin(Comparison.Job job, Path run) throws IOException {
    boolean made = !Files.exists(run);
    try (RunDestination destination = RunDestination.at(run)) {
      return job.score(destination.sample(job.fit()), destination::write);
    } catch (ModelException unfit) {
      if (made) {
        AtomicFile.deleteTree(run);
      }
      throw unfit;
    }
  }

  private static ModelScore resume(Comparison.Job job, Path run) {
    try (Resumption begun = Resumption.of(run)) {
      if (begun.finalDraws().isEmpty()) {
        return job.score(
            begun.sample(OptionalInt.empty(), job.threads(), job.progress()), begun::write);
      }
    }
    job.progress().update("going on from the finished fit", 0, 0);
    return job.scoring().apply(FittedModel.of(RunFolder.open(run)));
  }

  /** After a refusal: forgets the comparison, unless some of its work is worth resuming. */
  void giveUpIfEmpty() {
    try {
      if (recorded
          && request.runs().values().stream()
              .map(output.path()::resolve)
              .noneMatch(Files::exists)) {
        output.staging().discardNext();
      }
    } catch (IOException e) {
      problems.add(RunException.reason(e));
    }
  }
}
