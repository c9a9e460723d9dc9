package regimen.cli.classical;

import com.google.common.base.Joiner;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import regimen.classical.Estimates;
import regimen.classical.Gph;
import regimen.classical.LeastSquaresFit;
import regimen.classical.LikelihoodFit;
import regimen.classical.MemoryFit;
import regimen.classical.PointEstimate;
import regimen.classical.RegimeTest;
import regimen.classical.StartUp;
import regimen.cli.flags.OutputFlags;
import regimen.cli.shell.ModelText;
import regimen.cli.shell.Printout;
import regimen.cli.shell.Terminal;
import regimen.data.Series;
import regimen.report.Rounding;
import regimen.report.SideBySide;
import regimen.report.page.Table;
import regimen.runs.io.JsonObject;
import regimen.runs.panel.PanelSeries;
import regimen.spec.Interval;
import regimen.spec.series.Outline;
import regimen.zoo.SeriesModel;

/** Collects a classical fit's results, both as JSON and as tables. */
final class EstimateOutput {
  private static final MathContext SIX = new MathContext(6);
  private static final String IGNORED = "Fixed parameters stay fixed. Other priors are ignored";

  private final Series series;
  private final SeriesModel model;
  private final JsonObject json = new JsonObject();
  private final Printout out;
  private final List<String> notes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  EstimateOutput(Series series, SeriesModel model, String method) {
    this.series = series;
    this.model = model;
    json.with("model", model.recipe().name()).with("method", method).with("n", model.rows());
    List.of("r_squared", "f_statistic", "p_value").forEach(field -> json.with(field, Double.NaN));
    out = ModelText.fitted(model, series, " by " + method);
  }

  void add(LeastSquaresFit fit) {
    add(fit.estimates());
    json.with("r_squared", fit.rSquared())
        .with("sum_of_squares", fit.sumOfSquares())
        .with("hac_lags", fit.neweyWestLags());
    out.section().line("R-squared " + Rounding.fixed(fit.rSquared(), 5));
    json.with("f_statistic", fit.linearity().map(RegimeTest::statistic).orElse(Double.NaN));
    json.with("p_value", fit.linearity().map(RegimeTest::pValue).orElse(Double.NaN));
    List<RegimeTest> tests =
        Stream.concat(fit.linearity().stream(), fit.remaining().stream()).toList();
    json.with("tests", tests, EstimateOutput::test);
    if (!tests.isEmpty()) {
      Table<?> table =
          Table.of(tests)
              .column("regimes", test -> test.fewer() + " against " + test.more())
              .column("F", 2, RegimeTest::statistic)
              .column("p-value", 3, RegimeTest::pValue)
              .column("replications", RegimeTest::replications);
      out.section().line("Hansen's tests, with a heteroskedastic bootstrap").numbers(table);
    }
    if (!fit.estimates().regimeRows().isEmpty() && tests.size() < 2) {
      notes.add(
          "A test of regimes is left out: it needs coefficients that switch and are all free, and"
              + " room for its regimes.");
    }
    confidenceSets(fit.confidenceSets());
    notes.add("Standard errors are Newey-West with " + fit.neweyWestLags() + " lags.");
    notes.add(IGNORED + ", apart from minimum shares and durations.");
  }

  void add(LikelihoodFit fit) {
    add(fit.estimates());
    json.with("log_likelihood", fit.logLikelihood())
        .with("aic", fit.aic())
        .with("bic", fit.bic())
        .with("converged", fit.converged());
    String criteria =
        "AIC " + Rounding.fixed(fit.aic(), 2) + ", BIC " + Rounding.fixed(fit.bic(), 2);
    out.section()
        .line("Log-likelihood " + Rounding.fixed(fit.logLikelihood(), 3) + ", " + criteria);
    notes.add("Standard errors come from the observed information.");
    if (fit.startUp() == StartUp.SAMPLE_VARIANCE) {
      notes.add("The variance starts at the mean squared shock.");
    }
    notes.add(IGNORED + ", apart from their ranges and the constraints.");
  }

  void add(MemoryFit fit) {
    parameters(fit.parameters(), fit.regimeRows());
    json.with("gph", DescriptionOutput.memory(fit.whole()))
        .with("regimes", fit.regimes(), DescriptionOutput::memory)
        .with("chow_statistic", fit.chowStatistic())
        .with("autocorrelations", fit.autocorrelations());
    List<Gph> fits = Stream.concat(Stream.of(fit.whole()), fit.regimes().stream()).toList();
    Table<?> table =
        Table.of(IntStream.range(0, fits.size()).boxed().toList())
            .column("rows", j -> j == 0 ? "all" : "regime " + j)
            .column("frequencies", j -> fits.get(j).frequencies())
            .column("d", 5, j -> fits.get(j).d())
            .column("t-ratio", 2, j -> fits.get(j).d() / fits.get(j).se())
            .column("asymptotic t-ratio", 2, j -> fits.get(j).d() / fits.get(j).asymptoticSe());
    out.section().line("Log-periodogram regressions").numbers(table);
    if (fit.autocorrelations().isEmpty()) {
      warnings.add("A d of 0.5 or more is not stationary, so there are no autocorrelations.");
    } else {
      out.section().line("Implied autocorrelations");
      out.numbers(DescriptionOutput.autocorrelations(fit.autocorrelations()));
    }
    if (!Double.isNaN(fit.chowStatistic())) {
      notes.add(
          "The threshold is the Chow break in the recursive t-ratios, F = "
              + Rounding.fixed(fit.chowStatistic(), 1)
              + ". The ratios are dependent, so F is no test of a threshold.");
    }
    notes.add("GPH estimates neither levels nor variances.");
    notes.add(IGNORED + ", apart from minimum shares.");
  }

  void print(OutputFlags output, Terminal terminal) throws IOException {
    json.with("notes", notes).with("warnings", warnings);
    output.print(json::write, () -> out.section().lines(notes), warnings, terminal);
  }

  private void add(Estimates estimates) {
    parameters(estimates.parameters(), estimates.regimeRows());
    warnings.addAll(estimates.warnings());
  }

  private void parameters(List<PointEstimate> parameters, List<Integer> regimeRows) {
    JsonObject estimates = new JsonObject();
    Map<String, String> cells = new LinkedHashMap<>();
    for (PointEstimate each : parameters) {
      JsonObject fields = new JsonObject().with("estimate", each.estimate()).with("se", each.se());
      date(each).ifPresent(date -> fields.with("date", date));
      estimates.with(each.name(), fields);
      cells.put(each.name(), date(each).orElse(Rounding.withSpread(each.estimate(), each.se())));
    }
    json.with("parameters", estimates).with("regime_rows", regimeRows);
    boolean dated = parameters.stream().anyMatch(each -> date(each).isPresent());
    Table<?> table =
        Table.of(parameters)
            .column("parameter", PointEstimate::name)
            .column("estimate", EstimateOutput::digits)
            .column("se", PointEstimate::se, PointEstimate::se)
            .column(dated ? "first date" : "", each -> date(each).orElse(""));
    out.section().forPapers(SideBySide.of("estimate (se)", cells, model)).numbers(table);
    if (parameters.isEmpty()) {
      out.line("Every parameter is fixed.");
    }
    if (!regimeRows.isEmpty()) {
      out.section().line("Rows in each regime: " + Joiner.on(", ").join(regimeRows));
    }
  }

  private void confidenceSets(Map<String, List<Interval>> sets) {
    json.with(
        "confidence_sets",
        Maps.transformValues(
            sets, set -> Lists.transform(set, each -> List.of(each.lower(), each.upper()))));
    if (!sets.isEmpty()) {
      Table<?> table =
          Table.of(sets.entrySet())
              .column("threshold", Map.Entry::getKey)
              .column("values", set -> text(set.getValue()));
      out.section().line("95% likelihood-ratio confidence sets").headless(table, false);
    }
  }

  /** The first date of the new regime, if the parameter is a break. */
  private Optional<String> date(PointEstimate parameter) {
    return model.outline().blocks(Outline.Kind.DATE).stream()
        .filter(block -> block.name().equals(parameter.name()))
        .findAny()
        .map(
            block ->
                PanelSeries.rowsOf(series, model, block).label((int) parameter.estimate() - 1));
  }

  private static String text(List<Interval> set) {
    return String.join(
        " ",
        Lists.transform(set, x -> "[" + sixDigits(x.lower()) + ", " + sixDigits(x.upper()) + "]"));
  }

  private static String digits(PointEstimate parameter) {
    double value = parameter.estimate();
    return Double.isNaN(parameter.se())
        ? sixDigits(value)
        : Rounding.beside(value, parameter.se() / 10);
  }

  private static String sixDigits(double value) {
    boolean rounded = Double.isFinite(value) && value != Math.rint(value);
    return Rounding.exact(rounded ? BigDecimal.valueOf(value).round(SIX).doubleValue() : value);
  }

  private static JsonObject test(RegimeTest test) {
    return new JsonObject()
        .with("regimes", test.fewer())
        .with("against", test.more())
        .with("f_statistic", test.statistic())
        .with("p_value", test.pValue())
        .with("replications", test.replications());
  }
}
