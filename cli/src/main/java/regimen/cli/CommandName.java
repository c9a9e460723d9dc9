package regimen.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import regimen.cli.classical.DescribeCommand;
import regimen.cli.classical.EstimateCommand;
import regimen.cli.classical.RealizedCommand;
import regimen.cli.fit.CompareCommand;
import regimen.cli.fit.DiagnoseCommand;
import regimen.cli.fit.FiguresCommand;
import regimen.cli.fit.FitCommand;
import regimen.cli.fit.PointwiseCommand;
import regimen.cli.fit.ReportCommand;
import regimen.cli.fit.ResumeCommand;
import regimen.cli.fit.StudyCommand;
import regimen.cli.fit.TablesCommand;
import regimen.cli.forecast.BacktestCommand;
import regimen.cli.forecast.FittedCommand;
import regimen.cli.forecast.ForecastCommand;
import regimen.cli.forecast.ScoreCommand;
import regimen.cli.model.CheckCommand;
import regimen.cli.model.ExplainCommand;
import regimen.cli.model.ModelsCommand;
import regimen.cli.model.SimulateCommand;
import regimen.cli.shell.Command;
import regimen.cli.shell.UsageException;
import regimen.spec.Spelling;

/** The commands, with what help says about each. A command's classes load only when it is used. */
enum CommandName {
  FIT(
      "DATA --model M",
      "Sample a model's posterior, print its summary and write a run folder",
      "examples/data/volatility.csv --model ms-arfima"),
  RESUME(
      "RUN",
      "Finish a stopped run, comparison or backtest, or extend a finished run",
      "regimen-runs/ms-arfima-1 --draws 20000"),
  DESCRIBE(
      "DATA",
      "Print a series' moments, autocorrelations, tests and memory",
      "examples/data/volatility.csv"),
  DIAGNOSE(
      "RUN | CSV...", "Judge the chains of a run, or of CmdStan files", "regimen-runs/ms-arfima-1"),
  COMPARE(
      "DATA --model A --model B... | RUN...",
      "Rank models on the same rows by evidence and predictive scores",
      "examples/data/volatility.csv --model har --model cp --vary regimes.count=2..3"),
  ESTIMATE(
      "DATA --model M --method ols|ml|gph",
      "Fit a model by least squares, maximum likelihood or GPH",
      "examples/data/volatility.csv --model threshold-har --method ols"),
  REALIZED(
      "DATA --column C --every 5m",
      "Turn intraday prices into daily measures of volatility, as CSV",
      "trades.csv.gz --column price --out daily.csv"),
  FORECAST(
      "RUN --horizon H",
      "Print the predictive distribution of a fitted model",
      "regimen-runs/ms-arfima-1 --horizon 22"),
  FITTED(
      "RUN",
      "Print each row's one-step predictive mean, sd, residual and PIT, as CSV",
      "regimen-runs/ms-arfima-1 > fitted.csv"),
  BACKTEST(
      "DATA --model A... --window N",
      "Forecast from every origin, and score and test the forecasts",
      "examples/data/volatility.csv --model har --model arfima --window 1400"),
  SCORE(
      "FILE --actual COLUMN",
      "Score and test point forecasts that were made elsewhere",
      "forecasts.csv --actual rv --loss qlike"),
  REPORT(
      "RUN",
      "Write report.html in the folder of a fit, comparison or backtest",
      "regimen-runs/ms-arfima-1"),
  TABLES(
      "RUN",
      "Print a finished folder's tables again, as a paper lays them out",
      "regimen-runs/ms-arfima-1 --marks --format latex"),
  FIGURES(
      "RUN --out DIR",
      "Write a report's figures as SVG and PDF, with their data as CSV",
      "regimen-runs/ms-arfima-1 --out figures"),
  POINTWISE(
      "RUN",
      "Print a run's pointwise log-likelihoods as CSV, for loo",
      "regimen-runs/ms-arfima-1 > log_lik.csv"),
  STUDY("FILE", "Run a grid of data, models and tasks", "examples/studies/smoke.yaml --out smoke"),
  MODELS("[NAME]", "List the named models, or print one's model file", "tarfima"),
  EXPLAIN(
      "[DATA] --model M",
      "Print a model's equation, priors and sampler plan",
      "--model ms-har --set regimes.count=3"),
  CHECK(
      "[DATA] --model M",
      "Verify a model's sampler plan on series simulated from its priors",
      "--model arfima --set samplers.d=efficient-jump"),
  SIMULATE(
      "[DATA] --model M --n N",
      "Draw a series and its regimes from a model, as CSV",
      "--model arfima --set priors.d=0.4 --n 2000 --out series.csv");

  final String arguments;
  final String purpose;
  final String example;

  CommandName(String arguments, String purpose, String example) {
    this.arguments = arguments;
    this.purpose = purpose;
    this.example = example;
  }

  static CommandName named(String word) {

    List<String> words = new ArrayList<>(Arrays.stream(values()).map(CommandName::word).toList());
    if (words.contains(word)) {
      return values()[words.indexOf(word)];
    }
    words.addAll(List.of("--help", "--version"));
    throw new UsageException(
        "There is no command '" + word + "'. " + Spelling.suggest(word, words));
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  String usage() {
    return "regimen " + word() + " " + arguments;
  }

  Command newCommand() {
    return switch (this) {
      case FIT -> new FitCommand();
      case RESUME -> new ResumeCommand();
      case DESCRIBE -> new DescribeCommand();
      case DIAGNOSE -> new DiagnoseCommand();
      case COMPARE -> new CompareCommand();
      case ESTIMATE -> new EstimateCommand();
      case REALIZED -> new RealizedCommand();
      case FORECAST -> new ForecastCommand();
      case FITTED -> new FittedCommand();
      case BACKTEST -> new BacktestCommand();
      case SCORE -> new ScoreCommand();
      case REPORT -> new ReportCommand();
      case TABLES -> new TablesCommand();
      case FIGURES -> new FiguresCommand();
      case POINTWISE -> new PointwiseCommand();
      case STUDY -> new StudyCommand();
      case MODELS -> new ModelsCommand();
      case EXPLAIN -> new ExplainCommand();
      case CHECK -> new CheckCommand();
      case SIMULATE -> new SimulateCommand();
    };
  }
}
