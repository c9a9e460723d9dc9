package regimen.report.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import regimen.data.Series;
import regimen.diagnostics.ParameterSummary;
import regimen.likelihood.Observations;
import regimen.report.ModelGraph;
import regimen.report.Rounding;
import regimen.report.SideBySide;
import regimen.report.page.Page;
import regimen.report.page.Table;
import regimen.report.page.TimeAxis;
import regimen.report.page.Vectors;
import regimen.runs.CountSummary;
import regimen.runs.Fit;
import regimen.runs.FittedModel;
import regimen.runs.ModelledColumn;
import regimen.runs.RunFolder;
import regimen.runs.SavedSummary;
import regimen.runs.Settings;
import regimen.runs.StateSummary;
import regimen.runs.Summary;
import regimen.runs.inference.Inference;
import regimen.runs.summary.ShownDraws;
import regimen.sampler.Plan;
import regimen.spec.Block;
import regimen.spec.ModelException;
import regimen.spec.series.Rows;
import regimen.zoo.SeriesModel;
import regimen.zoo.gaps.Gaps;

/** The report of one fit. */
public final class FitPage {
  private static final int MOST_PANELS = 40;
  private static final int LEAST_ROWS = 12;

  private final RunFolder run;
  private final SavedSummary saved;
  private final Summary summary;
  private final FittedModel fit;
  private final TimeAxis time;
  private final Page page;

  private FitPage(RunFolder run) {
    this.run = run;
    saved = SavedSummary.of(run);
    summary = saved.summary();
    fit = FittedModel.of(run);
    SeriesModel model = run.model();
    Series series = run.series();
    time = TimeAxis.of(series.labels());
    String size =
        String.format(Locale.ROOT, "%,d ", model.rows())
            + (model.panel().isPresent()
                ? "modelled rows in " + model.panel().get().names().size() + " units"
                : model.recipe().hasRows()
                    ? "modelled rows, "
                        + series.label(model.outline().presample())
                        + " to "
                        + series.label(series.size() - 1)
                    : "observations");
    String chains =
        String.format(
            Locale.ROOT,
            " · %d × %,d draws · seed %d",
            run.chains().size(),
            run.chains().get(0).size(),
            run.settings().seed());
    page =
        new Page(
            model.recipe().name() + " on " + FitTables.observed(model, seriesName(series)),
            size + chains);
  }

  public static Page of(RunFolder run) {
    return new FitPage(run).build();
  }

  /** An observed series, by its place in the outline. */
  static String seriesName(RunFolder run, int series) {
    String name = run.model().outline().observed().get(series);
    return name.equals(Observations.Y) ? seriesName(run.series()) : name;
  }

  /** One of the outline's columns, presample included, with NaN in its gaps. */
  static double[] column(SeriesModel model, String name) {
    return column(model, name, model.gaps().map(Gaps::blanked).orElseGet(model::table));
  }

  static double[] column(SeriesModel model, String name, Rows table) {
    int place = model.outline().columns().indexOf(name);
    return Vectors.of(table.size(), t -> table.row(t)[place]);
  }

  /** The modelled column, with the scale and transform that it went through. */
  static String seriesName(Series series) {
    return ModelledColumn.of(series).toString();
  }

  private Page build() {
    Optional<Inference> inference =
        run.model().recipe().hasRows()
            ? Optional.of(Inference.of(run.model(), fit.posterior()))
            : Optional.empty();
    page.section("Findings");
    Findings findings = new Findings(run.model(), summary);
    findings.convergence(page);
    List<CountSummary> counts = CountSummary.of(fit);
    if (!counts.isEmpty()) {
      findings.count(page, counts);
    }
    inference.ifPresent(each -> findings.dynamics(page, each));
    model();
    List<ShownSeries> shown = inference.isPresent() ? ShownSeries.of(run) : List.of();
    if (!shown.isEmpty()) {
      series(shown);
    }
    if (!summary.parameters().isEmpty()) {
      List<String> drawn = drawn();
      parameters(drawn);
      ChainFigures chains = new ChainFigures(ShownDraws.of(fit.posterior()), drawn);
      page.section("Chains");
      List.of(chains.traces(), chains.ranks(), chains.autocorrelations()).forEach(page::figure);
      chains.pairs().ifPresent(page::figure);
    }
    page.section("Predictive checks");
    if (inference.isPresent()) {
      checks(inference.get());
      page.section("Forecast");
      shown.forEach(each -> FanChart.addTo(page, each));
    } else {
      PredictiveFigure.ofObservations(fit).ifPresent(page::figure);
    }
    page.section("Graph");
    page.figure(ModelGraph.of(run.model()).figure());
    return page;
  }

  private void series(List<ShownSeries> shown) {
    page.section("Series");
    if (run.model().panel().filter(panel -> panel.names().size() > shown.size()).isPresent()) {
      page.paragraph(
          "The figures of series and forecasts show the first "
              + shown.size()
              + " units. 'regimen forecast' and summary.json have them all.");
    }
    for (ShownSeries each : shown) {
      page.figure(new SeriesFigure(each, saved).figure());
      Map<String, StateSummary> states = each.ownStates(summary.states());
      if (!states.isEmpty()) {
        page.figure(StateFigure.of(states, each));
      }
    }
    if (run.model().panel().isEmpty()) {
      ThresholdFigure.of(fit).ifPresent(page::figure);
      fitted(shown.get(0).time());
    }
  }

  private void fitted(TimeAxis time) {
    try {
      FittedFigures fitted = new FittedFigures(run);
      page.figure(fitted.inSample(time));
      fitted.densities().ifPresent(page::figure);
    } catch (ModelException e) {
      page.finding("There are no fitted values.", String.valueOf(e.getMessage()));
    }
  }

  private void model() {
    SeriesModel model = run.model();
    page.section("Model");
    model
        .recipe()
        .program()
        .ifPresentOrElse(
            written -> page.equations(written.statements()),
            () -> page.formulas(model.equationText()));
    page.subsection("Priors");
    if (model.recipe().isWritten()) {
      page.paragraph(
          "These are the laws in force, with any changes under the model file's 'priors'.");
    }
    Map<List<String>, List<String>> alike = new LinkedHashMap<>();
    for (SeriesModel.PriorLine prior : model.priors()) {
      List<String> law =
          prior.isDefault()
              ? List.of(Rounding.law(prior.law(), 0), "default")
              : List.of(prior.law(), "given");
      alike.computeIfAbsent(law, key -> new ArrayList<>()).add(prior.parameter());
    }
    page.words(
        Table.of(alike.entrySet())
            .column("parameter", each -> String.join(", ", each.getValue()))
            .column("prior", each -> each.getKey().get(0))
            .column("source", each -> each.getKey().get(1)));
    model.graph().constraints().forEach(each -> page.paragraph("Subject to: " + each.name() + "."));
    if (model.program().isPresent()) {
      page.subsection("What the compiler found");
      page.list(model.program().get().findings());
    }
    Plan plan = Fit.planOf(model);
    if (!plan.steps().isEmpty()) {
      page.subsection("Sampler plan");
      page.words(FitTables.plan(plan));
    }
    summary.notes().forEach(page::paragraph);
    page.subsection("To reproduce");
    page.paragraph(
        isPlainTable(run)
            ? "In the run's folder, this command gives the same draws:"
            : "In the run's folder, and with the data file and data flags of the fit in place of"
                + " DATA, this command gives the same draws:");
    page.code(command(run));
  }

  /** The folder's own files hold the data after its transform, and the default priors in full. */
  static String command(RunFolder run) {
    Settings settings = run.settings();
    StringBuilder command = new StringBuilder("regimen fit ");
    boolean table = isPlainTable(run);
    command.append(table ? "data.csv --column y" : "DATA").append(" --model model.yaml");
    if (table && !run.model().recipe().definedColumns().isEmpty()) {
      command.append(" --set columns=none"); // The folder's data have them, already computed.
    }
    if (table && run.model().recipe().series().isPresent()) {
      command.append(" --set series=none");
    }
    command.append(" --seed " + settings.seed() + " --chains " + settings.chains());
    if (!run.model().plugins().isEmpty()) {
      command.append(" --plugins JAR");
    }
    settings.warmup().ifPresent(n -> command.append(" --warmup " + n));
    settings.draws().ifPresent(n -> command.append(" --draws " + n));
    settings.untilEss().ifPresent(n -> command.append(" --until-ess " + n));
    settings.tempering().ifPresent(n -> command.append(" --tempering " + n));
    return command + (settings.thin() > 1 ? " --thin " + settings.thin() : "");
  }

  /**
   * Whether data.csv can be read as it stands. It marks neither arrays, units nor gaps for that.
   */
  private static boolean isPlainTable(RunFolder run) {
    List<String> columns = run.series().columnNames();
    return run.series().arrays().isEmpty()
        && run.model().panel().isEmpty()
        && run.model().outline().observed().stream()
            .map(Series::gapColumn)
            .noneMatch(columns::contains);
  }

  private void parameters(List<String> drawn) {
    page.section("Parameters");
    page.numbers(SideBySide.of(summary, run.model()));
    page.numbers(FitTables.parameters(summary).rows());
    if (!summary.breaks().isEmpty()) {
      page.paragraph(
          "In the first table a break is its most probable date. In the second, and in the figures"
              + " below, it is a row number.");
      page.numbers(FitTables.breaks(summary.breaks()).rows());
    }
    if (drawn.size() == MOST_PANELS) {
      String which = " parameters: those with the smallest bulk ESS.";
      page.paragraph("The figures show at most " + MOST_PANELS + which);
    }
    page.figure(PriorFigure.of(run, ShownDraws.of(fit.posterior()), drawn));
    page.subsection("Sensitivity to the priors");
    page.paragraph(
        "How far each posterior moves if the priors, or the likelihood, are raised to a power"
            + " (Kallioinen and others 2024). "
            + FitTables.SENSITIVITY_NOTE);
    page.numbers(FitTables.sensitivity(fit.priorSensitivity()).rows());
  }

  /** The parameters that get panels. The last of a row of probabilities follows from the rest. */
  private List<String> drawn() {
    Set<String> implied =
        run.model().graph().freeBlocks().stream()
            .filter(block -> block.kind() == Block.Kind.SIMPLEX)
            .map(block -> block.elementName(block.size() - 1))
            .collect(Collectors.toSet());
    Set<String> slowest =
        summary.parameters().values().stream()
            .filter(each -> !implied.contains(each.name()))
            .sorted(
                Comparator.comparingDouble(
                    each -> Double.isNaN(each.essBulk()) ? 0 : each.essBulk()))
            .limit(MOST_PANELS)
            .map(ParameterSummary::name)
            .collect(Collectors.toSet());
    return summary.parameters().keySet().stream().filter(slowest::contains).toList();
  }

  private void checks(Inference inference) {
    if (run.model().rows() < LEAST_ROWS) {
      page.paragraph("The checks need at least " + LEAST_ROWS + " modelled rows.");
      return;
    }
    String explosive =
        "Most series simulated from this posterior explode. Try priors that keep the model stable.";
    PredictiveFigure.of(run, fit)
        .ifPresentOrElse(page::figure, () -> page.warnings(List.of(explosive)));

    ResidualFigures residuals = new ResidualFigures(fit);
    page.figure(residuals.overTime(run, time));
    page.figure(residuals.laws(inference.residuals()));
    page.numbers(
        FitTables.residuals("test,", inference)
            .column("median p-value", 3, test -> test.getValue().medianP())
            .column("share below 0.05", 2, test -> test.getValue().shareRejected())
            .rows());
  }
}
