package regimen.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import regimen.sampler.Mcmc;
import regimen.sampler.Sampling;
import regimen.spec.Model;
import regimen.zoo.Recipe;
import regimen.zoo.Simulation;
import regimen.zoo.Zoo;

/** How long models with latent states take to converge, and how a sweep grows with the rows. */
final class LatentStates {
  private static final List<String> REFERENCES =
      List.of(
          "written/hamilton",
          "written/varying-transitions",
          "written/noisy-arfima",
          "written/stochastic-volatility",
          "written/pooled-memory",
          "posteriordb/hidden-markov",
          "posteriordb/mixture");
  private static final String SV_TRUTH = "priors={sigma: 1, mu: 0, p: 0.99, tau: 0.15}";
  // As in a default fit. After fewer, Newton's method starts far from a long series' mode.
  private static final int WARMUP = 1000;
  private static final int SWEEPS = 100;

  private LatentStates() {}

  /** Fits the named references, or all if none is named, at default settings on two threads. */
  static void references(List<String> names) throws IOException, InterruptedException {
    System.out.println(
        "| reference | seconds | largest R-hat | least bulk ESS |\n|---|--:|--:|--:|");
    for (String reference : REFERENCES) {
      String name = reference.substring(reference.indexOf('/') + 1);
      if (names.isEmpty() || names.contains(name)) {
        Processes.Output output = fit(Processes.SHARED.resolve("reference/" + reference + ".json"));
        List<JsonNode> parameters = output.json().get("parameters").valueStream().toList();
        System.out.printf(
            "| `%s` | %.1f | %.3f | %,.0f |%n",
            name,
            output.seconds(),
            each(parameters, "rhat").getMax(),
            each(parameters, "ess_bulk").getMin());
      }
    }
  }

  private static DoubleSummaryStatistics each(List<JsonNode> parameters, String field) {
    return parameters.stream().mapToDouble(one -> one.get(field).asDouble()).summaryStatistics();
  }

  private static Processes.Output fit(Path file) throws IOException, InterruptedException {
    JsonNode reference = new ObjectMapper().readTree(file.toFile());
    try (Processes.Scratch scratch = Processes.Scratch.create()) {
      Path model = scratch.parent().resolve("model.yaml");
      Files.writeString(model, reference.get("model").toString());
      Path data = Processes.SHARED.resolve("data/" + reference.get("data").asText());
      List<String> arguments =
          new ArrayList<>(
              List.of("fit", "" + data, "--model", "" + model, "--out", "" + scratch.run()));
      for (String flag : List.of("column", "from", "to")) {
        if (reference.has(flag)) {
          arguments.addAll(List.of("--" + flag, reference.get(flag).asText()));
        }
      }
      reference.path("flags").forEach(flag -> arguments.add(flag.asText()));
      return Processes.regimen(List.of(), arguments, "--json --threads 2");
    }
  }

  /** The CPU time of a sweep of {@code sv} on simulated series, and the heap that it may use. */
  static void rows() {
    System.out.println("| rows | CPU ms for a sweep | heap limit, MB |\n|--:|--:|--:|");
    Recipe model = Zoo.named("sv");
    OperatingSystemMXBean system =
        (OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
    // The longer series comes first, so that the JIT has finished before the shorter is timed.
    for (int rows : List.of(25_000, 2500)) {
      Model graph = model.on(Simulation.of(model.set(SV_TRUTH), rows, 1).data()).graph();
      try (Sampling sampling = Mcmc.of(graph).chains(1).threads(1).warmup(WARMUP).start()) {
        sampling.warmUp();
        long start = system.getProcessCpuTime();
        sampling.sample(SWEEPS);
        double milliseconds = (system.getProcessCpuTime() - start) / 1e6 / SWEEPS;
        System.out.printf(
            "| %,d | %.3g | %,d |%n", rows, milliseconds, Runtime.getRuntime().maxMemory() >> 20);
      }
    }
  }

  /** A whole default fit of {@code sv} to 25,000 simulated rows, in a heap of 2 GB. */
  static void longFit() throws IOException, InterruptedException {
    try (Processes.Scratch scratch = Processes.Scratch.create()) {
      String data = scratch.parent().resolve("returns.csv").toString();
      Processes.regimen(
          List.of(), List.of("simulate", "--set", SV_TRUTH, "--out", data), "--model sv --n 25000");
      Processes.Output output =
          Processes.regimen(
              List.of("env", "JAVA_OPTS=-Xmx2g"),
              List.of("fit", data, "--out", "" + scratch.run()),
              "--column y --model sv --json");
      List<JsonNode> parameters = output.json().get("parameters").valueStream().toList();
      System.out.printf(
          "%.0f seconds; the largest R-hat is %.3f.%n",
          output.seconds(), each(parameters, "rhat").getMax());
    }
  }
}
