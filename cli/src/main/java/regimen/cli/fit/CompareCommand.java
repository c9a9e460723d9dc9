package regimen.cli.fit;

import static regimen.cli.shell.UsageException.refuseIf;

import com.beust.jcommander.Parameter;
import com.beust.jcommander.ParametersDelegate;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import regimen.cli.flags.CandidateFlags;
import regimen.cli.flags.DataFlags;
import regimen.cli.flags.OutputFlags;
import regimen.cli.flags.ReportFlags;
import regimen.cli.flags.SamplingFlags;
import regimen.cli.shell.Arguments;
import regimen.cli.shell.Command;
import regimen.cli.shell.Terminal;
import regimen.data.Series;
import regimen.diagnostics.evidence.EvidenceMethod;
import regimen.runs.FittedModel;
import regimen.runs.RunFolder;
import regimen.runs.Settings;
import regimen.runs.compare.Candidate;
import regimen.runs.compare.Comparison;
import regimen.runs.compare.ComparisonFolder;
import regimen.runs.compare.Holdout;
import regimen.runs.compare.Ranking;
import regimen.runs.io.FolderFormat;

/** Ranks models on the same rows: by fitting them to a data file, or from their run folders. */
public final class CompareCommand implements Command {
  @ParametersDelegate private CandidateFlags models = new CandidateFlags();
  @ParametersDelegate private DataFlags data = new DataFlags();
  @ParametersDelegate private SamplingFlags sampling = new SamplingFlags();
  @ParametersDelegate private ReportFlags report = new ReportFlags();
  @ParametersDelegate private OutputFlags output = new OutputFlags();

  @Parameter(
      names = "--holdout N|DATE",
      description =
          "Keep the last N rows, or those from DATE on, out of the fits, and predict them.")
  private @Nullable String holdout;

  @Parameter(
      names = "--evidence-method NAME",
      description = "One estimator for all, as in 'fit'. Default: a sound one for each model.")
  private @Nullable String method;

  @Parameter(
      names = "--out DIR",
      description = "Keep the ranking and each model's run in this folder.")
  private @Nullable String out;

  @Parameter(names = "--force", description = "Replace a ranking that is in --out.")
  private boolean force;

  @Override
  public int run(Arguments arguments, Terminal terminal) throws IOException {
    List<String> operands = arguments.operands();
    if (operands.isEmpty()) {
      throw arguments.misuse("Name a data file, or run folders.");
    }
    refuseIf(force && out == null, "--force needs --out.");
    report.check(out == null ? null : terminal.path(out));
    Comparison comparison = Comparison.DEFAULT.threads(sampling.threads());
    comparison = method == null ? comparison : comparison.evidence(EvidenceMethod.named(method));
    boolean fitted = operands.stream().map(terminal::path).anyMatch(Files::isDirectory);
    Work work =
        fitted ? ofRuns(arguments, terminal) : ofData(arguments.operand("a data file"), terminal);
    Comparison chosen = comparison;
    Path path = out == null ? null : terminal.path(out);
    try (ComparisonFolder folder = path == null ? null : ComparisonFolder.at(path, force)) {
      return new ComparisonRunner(output, report, terminal)
          .run(progress -> work.rank(chosen.progress(progress), folder), folder, path);
    }
  }

  /** What is ranked. */
  private interface Work {
    Ranking rank(Comparison comparison, @Nullable ComparisonFolder folder);
  }

  private Work ofData(String file, Terminal terminal) {
    List<Candidate> candidates = models.candidates();
    Settings settings = sampling.settings();
    Series series = data.read(file, candidates.stream().map(Candidate::recipe).toList(), terminal);
    int heldOut = holdout == null ? 0 : Holdout.rows(series, holdout);
    return (comparison, folder) -> {
      Comparison set = comparison.settings(settings).holdout(heldOut);
      return folder == null ? set.fit(series, candidates) : folder.fit(set, series, candidates);
    };
  }

  private Work ofRuns(Arguments arguments, Terminal terminal) {
    Map<String, FittedModel> fits = new LinkedHashMap<>();
    Set<Path> seen = new HashSet<>();
    for (String flag : arguments.flags()) {
      refuseIf(
          !flag.matches("--(threads|evidence-method|out|force|json|format|table|report)"),
          flag
              + " does not apply to runs that are already fitted. Leave it out, or name a data"
              + " file.");
    }
    for (String name : arguments.operands()) {
      Path folder = terminal.path(name);
      refuseIf(
          !seen.add(folder.toAbsolutePath().normalize()), name + " is named twice. Leave one out.");
      fits.put(name, FittedModel.of(RunFolder.open(folder)));
    }
    return (comparison, folder) -> {
      refuseIf(
          folder != null && folder.isUnfinished() && !force,
          FolderFormat.COMPARISON.taken(terminal.path(String.valueOf(out))));
      return comparison.rank(fits);
    };
  }
}
