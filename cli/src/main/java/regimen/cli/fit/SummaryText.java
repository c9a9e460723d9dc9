package regimen.cli.fit;

import java.util.ArrayList;
import java.util.List;
import regimen.cli.shell.ModelText;
import regimen.cli.shell.Printout;
import regimen.diagnostics.evidence.Evidence;
import regimen.report.Rounding;
import regimen.report.SideBySide;
import regimen.report.fit.FitTables;
import regimen.report.page.Table;
import regimen.runs.BreakDate;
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
                ? shares(summary.regimeShares(), result.model().rows())
                : FitTables.counts(counts));
    out.section().numbers(breaks(summary.breaks()));
    out.section().numbers(evidence(result.evidence()));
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

  private static Table<?> shares(List<Double> shares, int rows) {
    return Table.numbered("regime", shares.size())
        .column("share", j -> Rounding.percent(shares.get(j - 1)))
        .column("rows", 0, j -> shares.get(j - 1) * rows);
  }

  private static Table<?> breaks(List<BreakDate> breaks) {
    record Row(String name, BreakDate.Mode mode, String weight) {}
    List<Row> rows = new ArrayList<>();
    for (BreakDate date : breaks) {
      rows.add(new Row(date.name(), date.overall(), ""));
      for (int k = 0; date.modes().size() > 1 && k < date.modes().size(); k++) {
        BreakDate.Mode mode = date.modes().get(k);
        rows.add(new Row("  mode " + (k + 1), mode, Rounding.percent(mode.weight())));
      }
    }
    return Table.of(rows)
        .column("new regime", Row::name)
        .column("most probable", row -> row.mode().date())
        .column("95% from", row -> row.mode().from())
        .column("to", row -> row.mode().to())
        .column(rows.size() > breaks.size() ? "weight" : "", Row::weight);
  }

  private static Table<?> evidence(List<Evidence> estimates) {
    return Table.of(estimates)
        .column("method", Evidence::method)
        .column("log evidence", 3, Evidence::logMl)
        .column("se", 3, Evidence::se)
        .column("reliable", each -> each.reliable() ? "yes" : "no");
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
