package regimen.cli.model;

import com.google.common.base.Ascii;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import regimen.cli.shell.Command;
import regimen.cli.shell.Printout;
import regimen.diagnostics.check.CheckReport;
import regimen.diagnostics.check.Finding;
import regimen.report.Rounding;
import regimen.report.page.Table;
import regimen.runs.io.JsonObject;

/** A check's report, as tables or as JSON. */
record CheckOutput(String model, int rows, List<String> changes, CheckReport report) {
  private static final int LONGEST_SUBJECT = 54;

  int status() {
    return report.passed() ? Command.DONE : Command.FAILED;
  }

  Printout printout() {
    Printout out = new Printout();
    String series = report.replications() + " simulated series of " + rows + " rows";
    out.line("Check of " + model + " on " + series);
    changes.forEach(change -> out.line("  " + change));
    out.section().numbers(findings());
    if (!report.ranks().isEmpty()) {
      out.section().line("Rank of the true value among a fit's draws, in tenths (should be flat)");
      out.numbers(ranks());
    }
    out.section().line(verdict());
    report.findings().stream()
        .filter(finding -> finding.verdict() != Finding.Verdict.PASSED)
        .forEach(finding -> out.line("  " + finding, 4));
    return out;
  }

  JsonObject json() {

    return new JsonObject()
        .with("passed", report.passed())
        .with("model", model)
        .with("n", rows)
        .with("replications", report.replications())
        .with("error_rate", report.errorRate())
        .with("changes", changes)
        .with("findings", report.findings(), CheckOutput::json)
        .with("ranks", report.ranks());
  }

  private static JsonObject json(Finding finding) {
    return new JsonObject()
        .with("test", finding.kind().word())
        .with("subject", finding.subject())
        .with("verdict", finding.verdict().word())
        .with("trials", finding.trials())
        .with("moved", finding.moved())
        .with("adjusted_p", finding.adjustedP())
        .with("detail", finding.detail());
  }

  private Table<?> findings() {
    return Table.of(report.findings())
        .column("test and subject", CheckOutput::subject)
        .column("trials", Finding::trials)
        .column("moved", each -> Rounding.percent(each.moved()))
        .column(
            "p", each -> each.adjustedP() < 1e-4 ? "<0.0001" : Rounding.fixed(each.adjustedP(), 4))
        .column("verdict", each -> each.verdict().word());
  }

  private static String subject(Finding finding) {
    String subject = Ascii.truncate(finding.subject(), LONGEST_SUBJECT, "...");
    return "%-11s %s".formatted(finding.kind().word(), subject);
  }

  private Table<?> ranks() {
    var table = Table.of(report.ranks().entrySet()).column("statistic", Map.Entry::getKey);
    IntStream.range(0, 10).forEach(k -> table.column("" + (k + 1), row -> row.getValue().get(k)));
    return table;
  }

  private String verdict() {
    String rate = " at a family-wise error rate of " + Rounding.exact(report.errorRate()) + ".";
    return report.passed()
        ? "Passed" + rate
        : "FAILED" + rate + " Look first at " + report.faults().get(0).subject() + ".";
  }
}
