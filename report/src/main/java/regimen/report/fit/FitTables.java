package regimen.report.fit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import regimen.diagnostics.ParameterSummary;
import regimen.diagnostics.evidence.Evidence;
import regimen.diagnostics.sensitivity.PriorSensitivity;
import regimen.likelihood.Observations;
import regimen.report.Rounding;
import regimen.report.page.Table;
import regimen.runs.BreakDate;
import regimen.runs.CountSummary;
import regimen.runs.PosteriorMode;
import regimen.runs.Summary;
import regimen.runs.inference.Inference;
import regimen.runs.inference.ResidualChecks;
import regimen.sampler.Plan;
import regimen.spec.Block;
import regimen.zoo.SeriesModel;

/** What a terminal and a report both say of a model and its fit. */
public final class FitTables {
  /** How to read the table of {@link #sensitivity}. */
  public static final String SENSITIVITY_NOTE =
      "A sensitivity counts from 0.05. A conflict whose pull is well under 1 sd is mild.";

  private FitTables() {}

  /**
   * Each parameter and derived quantity, with its interval and its diagnostics. A break has its
   * interval among the {@link #breaks}, as dates.
   */
  public static Table<ParameterSummary> parameters(Summary summary) {
    Set<String> dates = summary.breaks().stream().map(BreakDate::name).collect(Collectors.toSet());
    ToDoubleFunction<ParameterSummary> sd = ParameterSummary::sd;
    return Table.of(
            Stream.concat(
                    summary.parameters().values().stream(), summary.derived().values().stream())
                .toList())
        .column("parameter", ParameterSummary::name)
        .column("mean", ParameterSummary::mean, sd)
        .column("sd", sd, sd)
        .column(
            "95% HPD from", each -> dates.contains(each.name()) ? Double.NaN : each.hpdLow(), sd)
        .column("to", each -> dates.contains(each.name()) ? Double.NaN : each.hpdHigh(), sd)
        .column("R-hat", 3, ParameterSummary::rhat)
        .column("bulk ESS", 0, ParameterSummary::essBulk)
        .column("tail ESS", 0, ParameterSummary::essTail);
  }

  /** The posterior of a sampled number of regimes. */
  public static Table<CountSummary> counts(List<CountSummary> counts) {
    return Table.of(counts)
        .column("regimes", each -> Integer.toString(each.count()))
        .column("probability", 3, CountSummary::probability)
        .column("MCSE", 3, CountSummary::mcse);
  }

  /** A column for each mode: its mass, its share of the draws, and each parameter's mean (sd). */
  public static Table<?> modes(List<PosteriorMode> modes) {
    Map<String, Function<PosteriorMode, String>> rows = new LinkedHashMap<>();
    if (!modes.isEmpty()) {
      rows.put(
          "mass (se)",
          mode -> Rounding.percent(mode.mass()) + " (" + Rounding.percent(mode.massError()) + ")");
      rows.put("share of draws", mode -> Rounding.percent(mode.share()));
      for (String name : modes.get(0).parameters().keySet()) {
        rows.put(name, mode -> location(Objects.requireNonNull(mode.parameters().get(name))));
      }
    }
    Table<Map.Entry<String, Function<PosteriorMode, String>>> table =
        Table.of(rows.entrySet()).column("mean (sd) in", Map.Entry::getKey);
    for (int k = 0; k < modes.size(); k++) {
      PosteriorMode mode = modes.get(k);
      table.column("mode " + (k + 1), row -> row.getValue().apply(mode));
    }
    return table;
  }

  private static String location(PosteriorMode.Location at) {
    return Rounding.withSpread(at.mean(), at.sd());
  }

  /** Each parameter's sensitivity to a power of the priors and of the likelihood. */
  public static Table<PriorSensitivity> sensitivity(List<PriorSensitivity> parameters) {
    return Table.of(parameters)
        .column("power-scaling", PriorSensitivity::parameter)
        .column("prior", 2, PriorSensitivity::prior)
        .column("likelihood", 2, PriorSensitivity::likelihood)
        .column("pull in sd", 2, PriorSensitivity::pull)
        .column("finding", each -> each.finding().words())
        .column("by the prior of", each -> String.join(", ", each.mostSensitiveTo()));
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

  /** The names of what a model observes, with its modelled column under the name given. */
  public static String observed(SeriesModel model, String column) {
    return model.outline().observed().stream()
        .map(FitTables::array)
        .distinct()
        .map(name -> name.equals(Observations.Y) ? column : name)
        .collect(Collectors.joining(", "));
  }

  /** The array that an element such as {@code y[3]} belongs to. */
  static String array(String element) {
    return element.replaceFirst("\\[.*", "");
  }

  public static Table<?> shares(List<Double> shares, int rows) {
    return Table.numbered("regime", shares.size())
        .column("share", j -> Rounding.percent(shares.get(j - 1)))
        .column("rows", 0, j -> shares.get(j - 1) * rows);
  }

  public static Table<?> breaks(List<BreakDate> breaks) {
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
        .column("central 95% from", row -> row.mode().from())
        .column("to", row -> row.mode().to())
        .column(rows.size() > breaks.size() ? "weight" : "", Row::weight);
  }

  public static Table<?> evidence(List<Evidence> estimates) {
    return Table.of(estimates)
        .column("method", Evidence::method)
        .column("log evidence", 3, Evidence::logMl)
        .column("se", 3, Evidence::se)
        .column("reliable", each -> each.reliable() ? "yes" : "no");
  }
}
