package regimen.report.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import regimen.data.Series;
import regimen.data.Transform;
import regimen.data.Units;
import regimen.diagnostics.ParameterSummary;
import regimen.forecast.Forecast;
import regimen.forecast.Forecasting;
import regimen.forecast.Future;
import regimen.forecast.Predictive;
import regimen.report.ModelGraph;
import regimen.report.Rounding;
import regimen.report.SideBySide;
import regimen.report.page.Figure;
import regimen.report.page.Page;
import regimen.report.page.Panel;
import regimen.report.page.Table;
import regimen.report.page.TimeAxis;
import regimen.report.page.Vectors;
import regimen.runs.Fit;
import regimen.runs.FittedModel;
import regimen.runs.RunFolder;
import regimen.runs.SavedSummary;
import regimen.runs.Settings;
import regimen.runs.Summary;
import regimen.runs.inference.Inference;
import regimen.runs.io.Cells;
import regimen.sampler.Plan;
import regimen.spec.Block;
import regimen.spec.ModelException;
import regimen.spec.series.Outline;
import regimen.zoo.SeriesModel;

/** The report of one fit. */
public final class FitPage {
  private static final int MOST_PANELS = 40;
  private static final int LEAST_ROWS = 12;

  private final RunFolder run;
  private final SavedSummary saved;
  private final Summary summary;
  private final FittedModel fit;
  private final Inference inference;
  private final TimeAxis time;
  private final Page page;

  private FitPage(RunFolder run) {
    this.run = run;
    saved = SavedSummary.of(run);
    summary = saved.summary();
    fit = FittedModel.of(run);
    inference = Inference.of(run.model(), fit.posterior());
    Series series = run.series();
    time = TimeAxis.of(series.labels());
    String subtitle =
        String.format(
            Locale.ROOT,
            "%,d modelled rows, %s to %s · %d × %,d draws · seed %d",
            run.model().rows(),
            series.label(run.model().outline().presample()),
            series.label(series.size() - 1),
            run.chains().size(),
            run.chains().get(0).size(),
            run.settings().seed());
    page = new Page(run.model().recipe().name() + " on " + seriesName(series), subtitle);
  }

  public static Page of(RunFolder run) {
    return new FitPage(run).build();
  }

  /** An observed series, by its place in the outline. */
  static String seriesName(RunFolder run, int series) {
    Outline outline = run.model().outline();
    return series == outline.primary() ? seriesName(run.series()) : outline.observed().get(series);
  }

  /** The modelled column, with the scale and transform that it went through. */
  static String seriesName(Series series) {
    Units units = series.units();
    String scaled = (units.scale() == 1 ? "" : Cells.number(units.scale()) + " × ") + series.name();
    return units.transform() == Transform.NONE
        ? scaled
        : units.transform().word() + "(" + scaled + ")";
  }

  private Page build() {
    page.section("Findings");
    new Findings(run.model(), summary, inference).addTo(page);
    model();
    page.section("Series");
    page.figure(new SeriesFigure(run, saved, time).figure());
    if (!summary.parameters().isEmpty()) {
      List<String> drawn = drawn();
      parameters(drawn);
      ChainFigures chains = new ChainFigures(run, drawn);
      page.section("Chains");
      List.of(chains.traces(), chains.ranks(), chains.autocorrelations()).forEach(page::figure);
      chains.pairs().ifPresent(page::figure);
    }
    checks();
    page.section("Forecast");
    FanChart.addTo(page, run);
    page.section("Graph");
    page.figure(ModelGraph.of(run.model()).figure());
    return page;
  }

  private void model() {
    SeriesModel model = run.model();
    page.section("Model");
    page.formulas(model.equationText());
    page.subsection("Priors");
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
    model.graph().constraints().forEach(each -> page.paragraph("Subject to " + each.name() + "."));
    Plan plan = Fit.planOf(model);
    if (!plan.steps().isEmpty()) {
      page.subsection("Sampler plan");
      page.words(FitTables.plan(plan));
    }
    summary.notes().forEach(page::paragraph);
    page.subsection("To reproduce");
    page.paragraph("In the run's folder, this command gives the same draws:");
    page.code(command(run));
  }

  /** The folder's own files hold the data after its transform, and the default priors in full. */
  static String command(RunFolder run) {
    Settings settings = run.settings();
    StringBuilder command = new StringBuilder("regimen fit data.csv --column y --model model.yaml");
    command.append(" --seed " + settings.seed() + " --chains " + settings.chains());
    settings.warmup().ifPresent(n -> command.append(" --warmup " + n));
    settings.draws().ifPresent(n -> command.append(" --draws " + n));
    settings.untilEss().ifPresent(n -> command.append(" --until-ess " + n));
    settings.tempering().ifPresent(n -> command.append(" --tempering " + n));
    return command + (settings.thin() > 1 ? " --thin " + settings.thin() : "");
  }

  private void parameters(List<String> drawn) {
    page.section("Parameters");
    page.numbers(SideBySide.of(summary, run.model()));
    page.numbers(FitTables.parameters(summary).rows());
    if (!summary.breaks().isEmpty()) {
      page.paragraph(
          "In the first table a break is its most probable date. Elsewhere it is a row number.");
    }
    if (drawn.size() == MOST_PANELS) {
      String which = " parameters: those with the smallest bulk ESS.";
      page.paragraph("The figures show at most " + MOST_PANELS + which);
    }
    page.figure(PriorFigure.of(run, drawn));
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
            .sorted(Comparator.comparingDouble(p -> Double.isNaN(p.essBulk()) ? 0 : p.essBulk()))
            .limit(MOST_PANELS)
            .map(ParameterSummary::name)
            .collect(Collectors.toSet());
    return summary.parameters().keySet().stream().filter(slowest::contains).toList();
  }

  private void checks() {
    page.section("Predictive checks");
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

  /** The predictive distribution of the next rows, after the last of the data. */
  private static final class FanChart {
    private static final int HORIZON = 22;
    private static final int HISTORY = 66;
    private static final int PATHS = 10_000;

    private FanChart() {}

    static void addTo(Page page, RunFolder run) {
      List<String> held = run.model().recipe().inputs();
      Forecasting request = Forecasting.of(run).paths(PATHS).seed(run.settings().seed());
      for (String column : held) {
        request = request.future(column, new Future.Held());
      }
      Forecast forecast;
      try {
        forecast = request.run(HORIZON);
      } catch (ModelException e) {
        page.finding("There is no forecast.", String.valueOf(e.getMessage()));
        return;
      }
      double[] y = run.series().values();
      int shown = Math.min(HISTORY, y.length - 1);
      double[] steps = Vectors.of(HORIZON, k -> k + 1);
      List<Predictive> laws = IntStream.rangeClosed(1, HORIZON).mapToObj(forecast::at).toList();
      DoubleFunction<double[]> quantile = p -> Vectors.of(HORIZON, k -> laws.get(k).quantile(p));
      double[] history = Arrays.copyOfRange(y, y.length - 1 - shown, y.length);
      Panel panel =
          new Panel(FitPage.seriesName(run.series()))
              .axes("rows after " + forecast.origin(), "")
              .height(220)
              .fromTo(-shown, HORIZON)
              .upright(0)
              .line("data", Panel.INK, Vectors.of(shown + 1, k -> k - shown), history)
              .line("median", 0, steps, quantile.apply(0.5))
              .band("95%", 0, 0.14, steps, quantile.apply(0.025), quantile.apply(0.975))
              .band("80%", 0, 0.22, steps, quantile.apply(0.1), quantile.apply(0.9))
              .band("50%", 0, 0.32, steps, quantile.apply(0.25), quantile.apply(0.75));
      page.warnings(forecast.warnings());
      String caption = "The forecast, with the uncertainty of parameters, regimes and shocks.";
      if (!held.isEmpty()) {
        caption +=
            " It assumes that these columns stay at their last values, so the bands leave their"
                + " uncertainty out: %s.".formatted(String.join(", ", held));
      }
      page.figure(Figure.of("forecast", 1, List.of(panel), caption));
    }
  }
}
