package regimen.report.fit;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import regimen.diagnostics.ParameterSummary;
import regimen.report.Rounding;
import regimen.report.page.Table;
import regimen.runs.Summary;
import regimen.runs.inference.ResidualChecks;
import regimen.sampler.Plan;
import regimen.spec.Block;

/** What a terminal and a report both say of a model and its fit. */
public final class FitTables {
  private FitTables() {}

  /** Each parameter and derived quantity, with its interval and its diagnostics. */
  public static Table<ParameterSummary> parameters(Summary summary) {
    Table<ParameterSummary> table =
        Table.of(
            Stream.concat(
                    summary.parameters().values().stream(), summary.derived().values().stream())
                .toList());
    List<String> headings =
        List.of("parameter", "mean", "sd", "95% HPD from", "to", "R-hat", "bulk ESS", "tail ESS");
    headings.forEach(
        name -> table.column(name, each -> Rounding.row(each).get(headings.indexOf(name))));
    return table;
  }

  public static Table<Plan.Step> plan(Plan plan) {
    return Table.of(plan.steps())
        .column("blocks", step -> Block.names(step.blocks()))
        .column("kernel", Plan.Step::kernel)
        .column("why", Plan.Step::reason);
  }

  /** The tests of the residuals, with their names in a first column. */
  public static Table<Map.Entry<String, ResidualChecks.Check>> residuals(
      String heading, ResidualChecks checks) {
    return Table.of(
            List.of(
                Map.entry("autocorrelation (Ljung-Box)", checks.ljungBox()),
                Map.entry("changing variance (ARCH)", checks.arch()),
                Map.entry("noise law (PIT)", checks.pit())))
        .column(heading + " at " + checks.draws() + " draws", Map.Entry::getKey);
  }
}
