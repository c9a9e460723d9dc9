package regimen.benchmarks;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import regimen.data.Series;
import regimen.runs.Fit;
import regimen.runs.FitResult;
import regimen.sampler.Mcmc;
import regimen.sampler.Sampling;
import regimen.zoo.Recipe;
import regimen.zoo.Simulation;
import regimen.zoo.Zoo;

/** The processor time of large panels, and of series with gaps, on simulated data. */
final class PanelsAndGaps {
  private static final int UNITS = 100;
  private static final int ROWS = 2500;
  private static final int WARMUP = 30;
  private static final int BATCHES = 3;
  private static final int SWEEPS = 10;
  private static final int GAPPED_ROWS = 5000;
  private static final int GAPS = 300;
  private static final String MEMORY = "{extends: arfima, priors: {mu: 0, d: %s, sigma2: 1}}";
  private static final String GJR =
      "{variance: gjr, priors: {sigma2: 1, arch: 0.03, garch: 0.88, leverage: 0.12}}";
  private static final String MARKOV =
      "{extends: ms, priors: {mu: 0, 'sigma2[1]': 1, 'sigma2[2]': 4, 'P[1]': [0.98, 0.02], 'P[2]':"
          + " [0.05, 0.95]}}";
  private static final String POOLED_MEMORY =
      """
      extends: arfima
      panel: {by: unit, shared: [centre, spread]}
      priors:
        d: truncated(normal(centre, spread), 0, 1)
        centre: uniform(0, 1)
        spread: truncated(exponential(20), 0.01, 0.3)
      """;
  private static final String SHARED_TAILS =
      """
      equations: |
        nu ~ uniform(3, 50)
        phi ~ uniform(-1, 1)
        sigma ~ half_normal(2)
        y[t] ~ student_t(nu, phi * y[t-1], sigma)
      panel: {by: unit, shared: [nu]}
      """;

  private PanelsAndGaps() {}

  /** The cost of a sweep at two lengths, and a whole default fit. */
  static void panels() {
    System.out.println("| panel | ms at 625 rows | 2,500 | growth |\n|---|--:|--:|--:|");
    Series shorter = panel(ROWS / 4);
    Series longer = panel(ROWS);
    for (Recipe model :
        List.of(
            Zoo.parse(POOLED_MEMORY, "pooled memory"),
            Zoo.parse("{extends: ms, panel: {by: unit}}", "ms"),
            Zoo.parse(SHARED_TAILS, "written, with shared tails"))) {
      double brief = millisecondsPerSweep(model, shorter);
      double full = millisecondsPerSweep(model, longer);
      System.out.printf("| %s | %.3g | %.3g | %.1f |%n", model.name(), brief, full, full / brief);
    }
    double start = cpuSeconds();
    FitResult fit = Fit.of(Zoo.parse(POOLED_MEMORY, "pooled memory"), longer).run();
    double seconds = cpuSeconds() - start;
    System.gc();
    System.out.printf(
        "A default fit takes %.0f s and holds %d MB of a heap of %d MB. Converged: %s.%n",
        seconds,
        ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20,
        Runtime.getRuntime().maxMemory() >> 20,
        fit.summary().converged());
  }

  /** Default fits of a series with gaps, of which a tenth of the holes are five rows long. */
  static void gaps() {
    System.out.println("| model | seconds | converged |\n|---|--:|---|");
    String memory = MEMORY.formatted(0.45);
    for (List<String> pair :
        List.of(
            List.of("har", memory),
            List.of("arfima", memory),
            List.of("gjr", GJR),
            List.of("ms", MARKOV))) {
      double[] marks = new double[GAPPED_ROWS];
      Random random = new Random(1);
      for (int count = 0; count < GAPS; ) {
        int first = 1 + random.nextInt(GAPPED_ROWS - 5);
        for (int t = first + (random.nextInt(10) == 0 ? 4 : 0); t >= first; t--) {
          count += marks[t] == 0 ? 1 : 0;
          marks[t] = 1;
        }
      }
      Series series =
          simulated(pair.get(1), GAPPED_ROWS, 1).withColumn(Series.gapColumn("y"), marks);
      double start = cpuSeconds();
      boolean converged = Fit.of(Zoo.named(pair.get(0)), series).run().summary().converged();
      System.out.printf("| `%s` | %.0f | %s |%n", pair.get(0), cpuSeconds() - start, converged);
    }
  }

  private static Series panel(int rows) {
    Map<String, Series> units = new LinkedHashMap<>();
    for (int u = 0; u < UNITS; u++) {
      units.put("u" + u, simulated(MEMORY.formatted(0.2 + 0.25 * u / UNITS), rows, u));
    }
    return Series.stacked("unit", units);
  }

  private static Series simulated(String model, int rows, long seed) {
    return Series.of("y", Simulation.of(Zoo.parse(model, "truth"), rows, seed).data().column("y"));
  }

  private static double millisecondsPerSweep(Recipe model, Series panel) {
    Mcmc mcmc = Mcmc.of(Fit.of(model, panel).model().graph()).chains(1).threads(1).warmup(WARMUP);
    try (Sampling sampling = mcmc.start()) {
      sampling.warmUp();
      double fastest = Double.POSITIVE_INFINITY;
      for (int batch = 0; batch < BATCHES; batch++) {
        double start = cpuSeconds();
        sampling.sample(SWEEPS);
        fastest = Math.min(fastest, 1000 * (cpuSeconds() - start) / SWEEPS);
      }
      return fastest;
    }
  }

  private static double cpuSeconds() {
    return ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getProcessCpuTime()
        / 1e9;
  }
}
