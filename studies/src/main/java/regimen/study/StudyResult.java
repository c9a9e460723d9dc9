package regimen.study;

import java.util.ArrayList;
import java.util.List;

/**
 * A finished study.
 *
 * @param ran how many of the cells this run computed; the rest were in the folder
 * @param doubtful the cells whose chains, optimiser or estimate of the evidence failed a check
 * @param failures each failed cell's name and reason
 * @param warnings what reading the data gave cause to say
 * @param tables {@code estimates}, {@code choices}, {@code dating} and {@code scores}; and for a
 *     study of calibration, {@code calibration} and {@code ranks}
 */
public record StudyResult(
    int cells,
    int ran,
    int doubtful,
    List<String> failures,
    List<String> warnings,
    List<StudyTable> tables) {
  private static final int FAILURES_SHOWN = 5;

  static StudyResult of(List<CellResult> results, int ran) {
    return new StudyResult(
        results.size(),
        ran,
        (int) results.stream().filter(each -> each.outcome().isDoubtful()).count(),
        results.stream().flatMap(each -> each.failure().stream()).toList(),
        results.stream().flatMap(each -> each.point().sample().warnings()).distinct().toList(),
        Tables.summaries(results));
  }

  /** What a person should be told when the study ends, a line at a time. */
  public List<String> remarks() {
    List<String> lines = new ArrayList<>();
    warnings.forEach(warning -> lines.add("Warning: " + warning));
    lines.add("Cells: " + cells + " in all, " + ran + " run now, " + failures.size() + " failed.");
    failures.stream().limit(FAILURES_SHOWN).forEach(failure -> lines.add("Failed: " + failure));
    if (doubtful > 0) {
      lines.add(
          "Warning: %d of the cells did not converge, or have unreliable evidence. The summaries"
                  .formatted(doubtful)
              + " include them and count them as doubtful; results.csv says why.");
    }
    return lines;
  }
}
