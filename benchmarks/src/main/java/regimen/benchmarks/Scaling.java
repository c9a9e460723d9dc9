package regimen.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import regimen.data.Reading;
import regimen.data.Series;
import regimen.diagnostics.ParameterSummary;
import regimen.runs.Fit;
import regimen.runs.FitResult;
import regimen.sampler.Mcmc;
import regimen.sampler.Sampling;
import regimen.spec.Model;
import regimen.zoo.Recipe;
import regimen.zoo.Simulation;
import regimen.zoo.Zoo;

/** How the cost of sampling grows with the lags and with the rows, in one warm JVM. */
final class Scaling {
  static final List<String> MODELS = List.of("arfima", "tarfima", "ms-arfima", "cp-arfima");
  static final Path SPX = Processes.SHARED.resolve("data/spx.csv");

  static final String ROWS_HEADER =
      "| model | ms at 2,500 rows | 25,000 | 250,000 | growth |\n|---|---|---|---|---|";
  private static final List<Integer> ROWS = List.of(2500, 25_000, 250_000);
  private static final int WARMUP = 120;
  private static final double SECONDS = 5;
  private static final Map<String, String> TRUTHS =
      Map.of(
          "arfima", "priors={mu: 0, d: 0.4, sigma2: 1}",
          "tarfima",
              "priors={mu: 0, c: 0, 'd[1]': 0.3, 'd[2]': 0.45, phi1: 0.5, theta1: 0.2, 'sigma2[1]':"
                  + " 1, 'sigma2[2]': 2, r: 0}",
          "ms-arfima",
              "priors={'mu[1]': 1, 'mu[2]': 4, d: 0.4, 'sigma2[1]': 0.25, 'sigma2[2]': 2, 'P[1]':"
                  + " [0.96, 0.04], 'P[2]': [0.1, 0.9]}",
          "cp-arfima",
              "priors={'mu[1]': 0, 'mu[2]': 1, 'd[1]': 0.3, 'd[2]': 0.45, 'sigma2[1]': 1,"
                  + " 'sigma2[2]': 2}");

  private Scaling() {}

  /** The seconds for each effective draw without truncation, over those with 40 lags. */
  static void lags() {
    Series series = Reading.of(SPX).column("logvol").to("2009-12-31").read();
    System.out.println("| model | all lags over 40 lags |\n|---|---|");
    for (String model : MODELS) {
      Fit all = Fit.of(Zoo.named(model), series).chains(2);
      Fit forty = Fit.of(Zoo.named(model).set("memory.lags=40"), series).chains(2);
      List.of(all, forty).forEach(fit -> cost(fit.warmup(200).draws(200)));
      int draws = model.equals("arfima") ? 100_000 : 2000;
      List<Double> ratios =
          Processes.SEEDS.stream()
              .map(seed -> cost(all.seed(seed).draws(draws)) / cost(forty.seed(seed).draws(draws)))
              .toList();
      System.out.printf("| `%s` | %.2f |%n", model, Processes.median(ratios));
    }
  }

  private static double cost(Fit fit) {
    FitResult result = fit.run();
    return result.seconds()
        / result.summary().parameters().values().stream()
            .mapToDouble(ParameterSummary::essBulk)
            .min()
            .orElseThrow();
  }

  /** The time of a sweep on series simulated from each model. */
  static void rows() {
    System.out.println(ROWS_HEADER);
    MODELS.forEach(model -> printRows(model, rows -> simulated(model, rows)));
  }

  static void printRows(String model, IntFunction<Model> graphs) {
    double[] ms =
        ROWS.stream().mapToDouble(rows -> millisecondsPerSweep(graphs.apply(rows))).toArray();
    System.out.printf(
        "| `%s` | %.3g | %.3g | %.3g | %.1f, %.1f |%n",
        model, ms[0], ms[1], ms[2], ms[1] / ms[0], ms[2] / ms[1]);
  }

  private static Model simulated(String model, int rows) {
    Recipe truth = Zoo.named(model).set(Objects.requireNonNull(TRUTHS.get(model)));
    truth = truth.has("priors.break") ? truth.set("priors.break=" + rows / 2) : truth;
    return Zoo.named(model).on(Simulation.of(truth, rows, 1).data()).graph();
  }

  private static double millisecondsPerSweep(Model graph) {
    try (Sampling sampling = Mcmc.of(graph).chains(1).warmup(WARMUP).start()) {
      sampling.warmUp();
      double fastest = Double.POSITIVE_INFINITY;
      long begun = System.nanoTime();
      // The fastest batch, since the first ones still wait for the compiler.
      for (int batch = 10; System.nanoTime() - begun < SECONDS * 1e9; batch += batch / 4) {
        long start = System.nanoTime();
        sampling.sample(batch);
        fastest = Math.min(fastest, (System.nanoTime() - start) / 1e6 / batch);
      }
      return fastest;
    }
  }
}
