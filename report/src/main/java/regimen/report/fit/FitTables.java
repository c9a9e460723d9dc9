package regimen.report.fit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import regimen.diagnostics.ParameterSummary;
import regimen.report.Rounding;
import regimen.report.page.Table;
import regimen.runs.Summary;
import regimen.runs.inference.Inference;
import regimen.runs.inference.ResidualChecks;
import regimen.sampler.Plan;
import regimen.spec.Block;

/** What a terminal and a report both say of a model and its fit. */
public final class FitTables {
  private FitTables() {}

  /** Each parameter and derived quantity, with its interval and its diagnostics. */
  public static Table<ParameterSummary> parameters(Summary summary) {
    List<ParameterSummary> all = new ArrayList<>(summary.parameters().values());
    all.addAll(summary.derived().values());
    Table<ParameterSummary> table = Table.of(all);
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

  /** The tests of each series' residuals, with their names in a first column. */
  public static Table<Map.Entry<String, ResidualChecks.Check>> residuals(
      String heading, Inference inference) {
    Map<String, ResidualChecks.Check> tests = new LinkedHashMap<>();
    BiConsumer<String, ResidualChecks> add =
        (series, checks) -> {
          tests.put(series + "autocorrelation (Ljung-Box)", checks.ljungBox());
          tests.put(series + "changing variance (ARCH)", checks.arch());
          tests.put(series + "noise law (PIT)", checks.pit());
        };
    add.accept("", inference.residuals());
    inference.otherResiduals().forEach((name, checks) -> add.accept(name + ": ", checks));
    return Table.of(tests.entrySet())
        .column(heading + " at " + inference.residuals().draws() + " draws", Map.Entry::getKey);
  }
}
