package regimen.cli.flags;

import static regimen.cli.shell.UsageException.refuseIf;

import com.beust.jcommander.Parameter;
import com.beust.jcommander.Parameters;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import regimen.cli.shell.Flag;
import regimen.runs.compare.Candidate;
import regimen.zoo.Zoo;

/** The flags that choose the models of a comparison. */
@Parameters(commandDescription = "Models")
public final class CandidateFlags {
  @Parameter(
      names = "--model NAME|FILE",
      splitter = Flag.Unsplit.class,
      description = "A model from 'regimen models', or a model file. Give it once for each.")
  private List<String> models = new ArrayList<>();

  @Parameter(
      names = "--vary KEY=VALUES",
      splitter = Flag.Unsplit.class,
      description =
          "Try each value in the models that have the key, as in regimes.count=2..5 or"
              + " noise=normal,student. May be repeated.")
  private List<String> variations = new ArrayList<>();

  @Parameter(
      names = "--set KEY=VALUE",
      splitter = Flag.Unsplit.class,
      description =
          "Override a key of the models, or of one, as in gjr:series.column=ret. May be repeated.")
  private List<String> assignments = new ArrayList<>();

  /** Priors and samplers are set last, since they name parameters that the rest may bring. */
  public List<Candidate> candidates() {
    refuseIf(
        models.isEmpty(),
        "Choose the models with --model A --model B, or name run folders instead of a data file.");
    List<String> keys =
        Stream.concat(assignments.stream(), variations.stream()).map(text -> key(text)).toList();
    for (String variation : variations) {
      boolean twice = Collections.frequency(keys, key(variation)) > 1;
      refuseIf(twice, key(variation) + " is given twice among --set and --vary. Keep one.");
    }
    List<Candidate> candidates = models.stream().map(Zoo::load).map(Candidate::of).toList();
    for (boolean late : List.of(false, true)) {
      Predicate<String> now =
          text -> Candidate.keyOf(text).matches("(priors|samplers)\\..*") == late;
      candidates = Candidate.set(candidates, assignments.stream().filter(now).toList());
      for (String variation : variations.stream().filter(now).toList()) {
        candidates = Candidate.vary(candidates, variation);
      }
    }
    return candidates;
  }

  private static String key(String assignment) {
    return assignment.split("=", 2)[0].strip();
  }
}
