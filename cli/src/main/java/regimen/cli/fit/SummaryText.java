package regimen.cli.fit;

import java.util.List;
import regimen.cli.shell.ModelText;
import regimen.cli.shell.Printout;
import regimen.report.Rounding;
import regimen.report.SideBySide;
import regimen.report.fit.FitTables;
import regimen.runs.CountSummary;
import regimen.runs.FitResult;
import regimen.runs.FittedModel;
import regimen.runs.Summary;
import regimen.sampler.Posterior;

/** A fit's summary as tables for a terminal. */
final class SummaryText {
  private SummaryText() {}

  static Printout of(FitResult result) {
    Summary summary = result.summary();
    Printout out = ModelText.fitted(result.model(), result.series(), "").section();
    if (summary.parameters().isEmpty()) {
      out.line("Every parameter is fixed.");
    } else {
      out.forPapers(SideBySide.of(summary, result.model())).numbers(FitTables.parameters(summary));
    }
    out.section().numbers(FitTables.modes(summary.modes()));
    List<CountSummary> counts = CountSummary.of(FittedModel.of(result));
    out.section()
        .numbers(
            counts.isEmpty()
                ? FitTables.shares(summary.regimeShares(), result.model().rows())
                : FitTables.counts(counts));
    out.section().numbers(FitTables.breaks(summary.breaks()));
    out.section().numbers(FitTables.evidence(result.evidence()));
    result.evidence().stream()
        .filter(each -> !each.note().isEmpty())
        .forEach(each -> out.line(each.method() + ": " + each.note()));
    return out.section().line(footer(result)).lines(summary.notes());
  }

  static String verdict(boolean converged, int chains, int draws) {
    return "%s. %d chain%s of %d draws"
        .formatted(
            converged ? "Converged" : "NOT CONVERGED", chains, chains == 1 ? "" : "s", draws);
  }

  private static String footer(FitResult result) {
    Posterior posterior = result.posterior();
    int rungs = posterior.ladder().size();
    return verdict(result.summary().converged(), posterior.chains().size(), result.draws())
        + (posterior.thin() > 1 ? ", thinned by " + posterior.thin() + "," : "")
        + " after %d warm-up sweeps".formatted(posterior.warmup())
        + (rungs > 1 ? ", tempered on " + rungs + " rungs" : "")
        + "; seed %d; %s s."
            .formatted(result.settings().seed(), Rounding.fixed(result.seconds(), 1));
  }
}
