package regimen.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Verify;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.simple.RandomSource;
import regimen.data.Reading;
import regimen.likelihood.Observations;
import regimen.runs.Fit;
import regimen.runs.ModelData;
import regimen.sampler.Mcmc;
import regimen.spec.Block;
import regimen.spec.Draws;
import regimen.spec.Factor;
import regimen.spec.Model;
import regimen.spec.PriorDraws;
import regimen.spec.State;
import regimen.spec.capability.Gradient;
import regimen.zoo.Recipe;
import regimen.zoo.Simulation;
import regimen.zoo.Zoo;

/** What it costs to write a model as equations rather than by keys. */
final class WrittenModels {
  private static final List<Twin> TWINS =
      List.of(
          new Twin("arfima", "--column logvol", "{mu: 0, d: 0.4, sigma2: 1}"),
          new Twin(
              "gjr",
              "--column ret --scale 100",
              "{mu: 0, sigma2: 1, arch: 0.03, garch: 0.88, leverage: 0.1, nu: 8}"),
          new Twin(
              "ms",
              "--column vol",
              "{'mu[1]': 1, 'mu[2]': 2.5, 'sigma2[1]': 0.15, 'sigma2[2]': 1.5,"
                  + " 'P[1]': [0.98, 0.02], 'P[2]': [0.05, 0.95]}"),
          new Twin(
              "ms-arfima",
              "--column vol",
              "{'mu[1]': 1, 'mu[2]': 2, d: 0.4, 'sigma2[1]': 0.15, 'sigma2[2]': 1.5,"
                  + " 'P[1]': [0.98, 0.02], 'P[2]': [0.05, 0.95]}"));

  /** A model with a file in each form, its data, and the values that series are simulated with. */
  private record Twin(String name, String data, String truth) {
    String file(String form) {
      return Processes.ROOT.resolve("benchmarks/models/" + name + "-" + form + ".yaml").toString();
    }
  }

  private WrittenModels() {}

  /** Times the named twins, or all if none is named. */
  static void run(List<String> names) throws IOException, InterruptedException {
    List<Twin> twins =
        TWINS.stream().filter(twin -> names.isEmpty() || names.contains(twin.name())).toList();
    gradients();
    System.out.println("\n| model | keyed ESS/s | written ESS/s | ratio |\n|---|--:|--:|--:|");
    for (Twin twin : twins) {
      List<Double> keyed = new ArrayList<>();
      List<Double> written = new ArrayList<>();
      for (int seed : Processes.SEEDS) {
        keyed.add(effectiveDrawsPerSecond(twin, "keyed", seed));
        written.add(effectiveDrawsPerSecond(twin, "written", seed));
      }
      double ours = Processes.median(written);
      double theirs = Processes.median(keyed);
      System.out.printf(
          "| `%s` | %,.0f | %,.0f | %.2f |%n", twin.name(), theirs, ours, ours / theirs);
    }
    System.out.println("\n" + Scaling.ROWS_HEADER);
    for (Twin twin : twins) {
      Recipe truth = Zoo.load(twin.file("keyed")).set("priors=" + twin.truth());
      Recipe written = Zoo.load(twin.file("written"));
      Scaling.printRows(
          twin.name(), rows -> written.on(Simulation.of(truth, rows, 1).data()).graph());
    }
  }

  /** The first model also pays for loading the compiler. */
  private static void gradients() throws IOException {
    System.out.println(
        "| model | seconds to compile | µs for a density | for a gradient | ratio |");
    System.out.println("|---|--:|--:|--:|--:|");
    for (String name : List.of("fi-star", "figarch", "realized-garch")) {
      JsonNode reference =
          new ObjectMapper()
              .readTree(Processes.SHARED.resolve("reference/written/" + name + ".json").toFile());
      long start = System.nanoTime();
      Recipe recipe = Zoo.parse(reference.get("model").toString(), name);
      long parsing = System.nanoTime() - start;
      Reading reading =
          Reading.of(Scaling.SPX)
              .column(reference.get("column").asText())
              .scale(reference.at("/flags/1").asDouble(1));
      Observations data = Fit.observations(ModelData.read(reading.to("2009-12-31"), recipe));
      start = System.nanoTime();
      Model graph = recipe.on(data).graph();
      State state = graph.newState();
      PriorDraws.start(state, RandomSource.XO_SHI_RO_256_PP.create(1L));
      double seconds = (parsing + System.nanoTime() - start) / 1e9;
      Draws draws = Mcmc.of(graph).chains(1).warmup(300).draws(200).run().chains().get(0);
      Factor likelihood = state.factor(graph.factors().size() - 1);
      Gradient slopes = likelihood.capability(Gradient.class).orElseThrow();
      double[] gradient = new double[Block.coordinates(graph.blocks()).length];
      double density = microseconds(draws, state, () -> likelihood.logDensity(state));
      double both = microseconds(draws, state, () -> slopes.addGradient(state, 1, gradient));
      System.out.printf(
          "| `%s` | %.2f | %.3g | %.3g | %.1f |%n",
          recipe.name(), seconds, density, both, both / density);
    }
  }

  /** The fastest pass over some posterior draws, so that no value is cached from the last call. */
  private static double microseconds(Draws draws, State state, DoubleSupplier work) {
    double fastest = Double.POSITIVE_INFINITY;
    for (long begun = System.nanoTime(); System.nanoTime() - begun < 1e9; ) {
      long start = System.nanoTime();
      for (int draw = 0; draw < draws.size(); draw++) {
        draws.load(draw, state);
        Verify.verify(Double.isFinite(work.getAsDouble()));
      }
      fastest = Math.min(fastest, (System.nanoTime() - start) / 1e3 / draws.size());
    }
    return fastest;
  }

  private static double effectiveDrawsPerSecond(Twin twin, String form, int seed)
      throws IOException, InterruptedException {
    try (Processes.Scratch scratch = Processes.Scratch.create()) {
      List<String> arguments =
          List.of("fit", "" + Scaling.SPX, "--model", twin.file(form), "--out", "" + scratch.run());
      String flags = " --to 2009-12-31 --json --chains 1 --threads 1 --draws 20000 --seed " + seed;
      JsonNode result =
          Processes.regimen(Processes.oneCore(), arguments, twin.data() + flags).json();
      double least =
          result
              .get("parameters")
              .valueStream()
              .mapToDouble(p -> p.get("ess_bulk").asDouble())
              .min()
              .orElseThrow();
      return least / result.at("/seconds/sampling").asDouble();
    }
  }
}
