package regimen.cli.forecast;

import static regimen.cli.shell.UsageException.refuseIf;

import com.beust.jcommander.Parameter;
import com.beust.jcommander.Parameters;
import com.beust.jcommander.ParametersDelegate;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import regimen.cli.flags.CandidateFlags;
import regimen.cli.flags.DataFlags;
import regimen.cli.flags.FolderFlags;
import regimen.cli.flags.OutputFlags;
import regimen.cli.flags.ReportFlags;
import regimen.cli.flags.SamplingFlags;
import regimen.cli.shell.Arguments;
import regimen.cli.shell.Command;
import regimen.cli.shell.Flag;
import regimen.cli.shell.ModelText;
import regimen.cli.shell.Terminal;
import regimen.cli.shell.UsageException;
import regimen.data.Series;
import regimen.forecast.Backtest;
import regimen.forecast.BacktestResult;
import regimen.forecast.Forecasting;
import regimen.forecast.Future;
import regimen.forecast.Method;
import regimen.forecast.Period;
import regimen.runs.Fit;
import regimen.runs.ModelData;
import regimen.runs.RunDestination;
import regimen.runs.compare.Candidate;
import regimen.zoo.Recipe;
import regimen.zoo.Zoo;

/** Forecasts from every origin, prints the scores and tests, and writes every forecast. */
public final class BacktestCommand implements Command {
  @ParametersDelegate private CandidateFlags models = new CandidateFlags();
  @ParametersDelegate private BacktestFlags design = new BacktestFlags();
  @ParametersDelegate private FutureFlags outside = new FutureFlags();
  @ParametersDelegate private DataFlags data = new DataFlags();
  @ParametersDelegate private SamplingFlags sampling = new SamplingFlags();
  @ParametersDelegate private FolderFlags folder = new FolderFlags();
  @ParametersDelegate private ReportFlags report = new ReportFlags();
  @ParametersDelegate private OutputFlags output = new OutputFlags();

  @Parameter(
      names = "--known COLUMN",
      splitter = Flag.Unsplit.class,
      description = "Give the forecasts a column's actual future. May be repeated.")
  private List<String> known = new ArrayList<>();

  @Parameter(
      names = "--proxy COLUMN",
      description =
          "Score every model as a forecast of this variance: models of it by their mean, and"
              + " models of returns by their variance.")
  private @Nullable String proxy;

  @Override
  public int run(Arguments arguments, Terminal terminal) throws IOException {
    String file = arguments.operand("a data file");
    List<Recipe> recipes = models.candidates().stream().map(BacktestCommand::named).toList();
    Series series = data.read(file, recipes, Stream.ofNullable(proxy).toList(), terminal);
    recipes.forEach(
        recipe ->
            ModelText.warnings(recipe, () -> Fit.observations(ModelData.seriesOf(recipe, series)))
                .forEach(terminal::warn));
    Backtest backtest =
        design.backtest(series, recipes).settings(sampling.settings()).threads(sampling.threads());
    backtest = proxy == null ? backtest : backtest.proxy(proxy);
    Map<String, Future> actual = new LinkedHashMap<>();
    known.forEach(column -> actual.put(column, new Future.Actual()));
    for (Map.Entry<String, Future> column : outside.futures(actual).entrySet()) {
      backtest = backtest.future(column.getKey(), column.getValue());
    }
    if (folder.out != null) {
      return runIn(terminal.path(folder.out), backtest, terminal);
    }
    try (RunDestination fresh = folder.destination("backtest", terminal)) {
      return runIn(fresh.handOver(), backtest, terminal);
    }
  }

  private static Recipe named(Candidate model) {
    Recipe recipe = model.recipe();
    return model.name().equals(recipe.name()) ? recipe : Zoo.parse(recipe.toYaml(), model.name());
  }

  private int runIn(Path path, Backtest backtest, Terminal terminal) throws IOException {
    report.check(path);
    BacktestResult result =
        terminal.withProgress(progress -> backtest.progress(progress).run(path, folder.force));
    BacktestOutput.print(result, path, output, terminal);
    report.write(path, terminal);
    return DONE;
  }

  /** The flags that lay out a backtest. */
  @Parameters(commandDescription = "Backtest")
  private static final class BacktestFlags {
    private static final int CHOOSE_EVERY = 50;

    @Parameter(names = "--window N", description = "The modelled rows in each window.")
    private @Nullable Integer window;

    @Parameter(names = "--expanding", description = "Keep every row: --window is the first window.")
    private boolean expanding;

    @Parameter(names = "--horizon H,H...", description = "The steps ahead to score. Default: 1.")
    private String horizons = "1";

    @Parameter(names = "--method METHOD", description = "bayes, ols or ml. Default: bayes.")
    private String method = Method.BAYES.word();

    @Parameter(
        names = "--hold-threshold",
        description = "With ols or ml, keep thresholds and delays as in the first window.")
    private boolean holdThreshold;

    @Parameter(
        names = "--refit-every N",
        description =
            "Fit afresh at one origin in N, and between them condition on the new rows. Default:"
                + " estimate every window, starting from the last.")
    private @Nullable Integer refitEvery;

    @Parameter(
        names = "--update-draws N",
        description = "Draws of each chain in a window that starts from the last. Default: 20.")
    private @Nullable Integer updateDraws;

    @Parameter(
        names = "--paths N",
        description = "Paths to simulate from each origin. Default: 2,000.")
    private @Nullable Integer paths;

    @Parameter(
        names = "--max-breaks N",
        description = "Let change-point models choose from 0 to N breaks, by marginal likelihood.")
    private @Nullable Integer mostBreaks;

    @Parameter(
        names = "--choose-every N",
        description =
            "Choose the number of breaks at one origin in N. Default: " + CHOOSE_EVERY + ".")
    private @Nullable Integer chooseEvery;

    @Parameter(
        names = "--new-breaks",
        description = "Let change-point models break again within their forecasts.")
    private boolean newBreaks;

    @Parameter(
        names = "--average",
        description = "Add the models' average, weighted by their past predictive likelihood.")
    private boolean average;

    @Parameter(
        names = "--discount D",
        description = "What the average keeps of past log scores at each origin. Default: 1.")
    private @Nullable Double discount;

    @ParametersDelegate private QuantileFlags quantiles = new QuantileFlags();
    @ParametersDelegate private ScoringFlags scoring = new ScoringFlags();

    Backtest backtest(Series series, List<Recipe> models) {
      if (window == null) {
        throw new UsageException("Give the number of rows to fit to with --window.");
      }
      if (!horizons.matches("\\d+(, ?\\d+)*+")) {
        throw new UsageException("--horizon is a list such as 1,5,22, not '" + horizons + "'.");
      }
      refuseIf(chooseEvery != null && mostBreaks == null, "--choose-every needs --max-breaks.");
      refuseIf(discount != null && !average, "--discount needs --average.");
      refuseIf(
          updateDraws != null && (refitEvery != null || Method.named(method) != Method.BAYES),
          "--update-draws needs --method bayes without --refit-every.");
      Backtest backtest =
          Backtest.of(series, models, window)
              .horizons(Arrays.stream(horizons.split(", ?")).map(BacktestFlags::horizon).toList())
              .method(Method.named(method))
              .quantiles(quantiles.levels())
              .linex(scoring.linex());
      backtest = scoring.loss().map(backtest::loss).orElse(backtest);
      backtest = expanding ? backtest.expanding() : backtest;
      backtest = newBreaks ? backtest.newBreaks() : backtest;
      backtest = holdThreshold ? backtest.holdThreshold() : backtest;
      backtest = refitEvery == null ? backtest : backtest.refitEvery(refitEvery);
      backtest = updateDraws == null ? backtest : backtest.updateDraws(updateDraws);
      backtest = paths == null ? backtest : backtest.paths(paths);
      int every = Objects.requireNonNullElse(chooseEvery, CHOOSE_EVERY);
      backtest = mostBreaks == null ? backtest : backtest.chooseBreaks(mostBreaks, every);
      backtest = average ? backtest.average(Objects.requireNonNullElse(discount, 1.0)) : backtest;
      for (Period period : scoring.periods()) {
        backtest = backtest.period(period);
      }
      return backtest;
    }

    private static int horizon(String digits) {
      Integer steps = Ints.tryParse(digits);
      if (steps == null) {
        throw new UsageException(
            "--horizon must be from 1 to " + Forecasting.LONGEST_HORIZON + ", not " + digits + ".");
      }
      return steps;
    }
  }
}
