package regimen.cli.classical;

import static regimen.cli.shell.UsageException.refuseIf;

import com.beust.jcommander.Parameter;
import com.beust.jcommander.ParametersDelegate;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import regimen.classical.FiSetar;
import regimen.classical.Gph;
import regimen.classical.LeastSquares;
import regimen.classical.LeastSquaresFit;
import regimen.classical.LikelihoodFit;
import regimen.classical.MaximumLikelihood;
import regimen.classical.StartUp;
import regimen.cli.flags.DataFlags;
import regimen.cli.flags.ModelFlags;
import regimen.cli.flags.OutputFlags;
import regimen.cli.shell.Arguments;
import regimen.cli.shell.Command;
import regimen.cli.shell.Flag;
import regimen.cli.shell.ModelText;
import regimen.cli.shell.Terminal;
import regimen.data.Series;
import regimen.runs.Fit;
import regimen.zoo.Recipe;
import regimen.zoo.SeriesModel;

/** Fits a model without its priors: by least squares, maximum likelihood or GPH. */
public final class EstimateCommand implements Command {
  @ParametersDelegate private ModelFlags model = new ModelFlags();
  @ParametersDelegate private DataFlags data = new DataFlags();
  @ParametersDelegate private OutputFlags output = new OutputFlags();

  @Parameter(
      names = "--method ols|ml|gph",
      description = "Least squares, maximum likelihood or log-periodogram regression.")
  private String method = "";

  @Parameter(
      names = "--hac-lags N",
      description = "ols: Newey-West lags. Default: 4(n/100)^(2/9), rounded down.")
  private @Nullable Integer lags;

  @Parameter(
      names = "--bootstrap N",
      description = "ols: replications in each test of regimes. Default: 500.")
  private int replications = LeastSquares.REPLICATIONS;

  @Parameter(
      names = "--start-up RULE",
      description = "ml: where GARCH starts, long-run or sample-variance. Default: long-run.")
  private String startUp = "long-run";

  @Parameter(
      names = "--starts N",
      description = "ml: starting points. Default: 12 if several maxima are likely, else 1.")
  private @Nullable Integer starts;

  @Parameter(
      names = "--bandwidth POWER",
      description = "gph: use the first n^POWER frequencies. Default: 0.8.")
  private double bandwidth = Gph.BANDWIDTH;

  @Parameter(
      names = "--seed N",
      description = "Decides the bootstrap and the starting points. Default: 1.")
  private long seed = 1;

  @Override
  public int run(Arguments arguments, Terminal terminal) throws IOException {
    String file = arguments.operand("a data file");
    refuseIf(
        !List.of("ols", "ml", "gph").contains(method),
        "Choose --method ols, ml or gph" + (method.isEmpty() ? "." : ", not '" + method + "'."));
    onlyFor("ols", arguments, "--hac-lags", "--bootstrap");
    onlyFor("ml", arguments, "--start-up", "--starts");
    onlyFor("gph", arguments, "--bandwidth");
    Recipe recipe = model.recipe();
    Series series = data.read(file, recipe, terminal);
    SeriesModel bound = recipe.on(Fit.observations(series));
    EstimateOutput result = new EstimateOutput(series, bound, method);
    switch (method) {
      case "ols" -> result.add(leastSquares(bound, arguments));
      case "ml" -> result.add(likelihood(bound));
      default -> result.add(FiSetar.fit(bound, bandwidth));
    }
    result.print(output, terminal);
    ModelText.warnings(bound).forEach(terminal::warn);
    return DONE;
  }

  private LeastSquaresFit leastSquares(SeriesModel bound, Arguments arguments) {
    LeastSquares estimator = LeastSquares.of(bound).seed(seed);
    refuseIf(
        arguments.flags().contains("--bootstrap") && bound.outline().regimes().count() == 1,
        "--bootstrap is for the tests of regimes, and this model has one regime.");
    estimator = lags == null ? estimator : estimator.neweyWestLags(lags);
    return estimator.replications(replications).fit();
  }

  private LikelihoodFit likelihood(SeriesModel bound) {
    StartUp rule = Flag.choice("--start-up", startUp, List.of(StartUp.values()));
    MaximumLikelihood estimator = MaximumLikelihood.of(bound).seed(seed).startUp(rule);
    return (starts == null ? estimator : estimator.starts(starts)).fit();
  }

  private void onlyFor(String owner, Arguments arguments, String... flags) {
    for (String flag : flags) {
      boolean misplaced = arguments.flags().contains(flag) && !method.equals(owner);
      refuseIf(misplaced, flag + " belongs to --method " + owner + ", not " + method + ".");
    }
  }
}
