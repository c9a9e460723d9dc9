package regimen.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The whole-program benchmarks, which {@code benchmarks/run} starts. */
public final class Benchmarks {
  private Benchmarks() {}

  /** Runs the benchmark that the first argument names. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    Locale.setDefault(Locale.ROOT);
    List<String> rest = Arrays.stream(arguments).skip(1).toList();
    switch (arguments.length == 0 ? "" : arguments[0]) {
      case "peers" -> PeerComparison.run(rest);
      case "lags" -> Scaling.lags();
      case "rows" -> Scaling.rows();
      case "cores" -> {
        cores(2000);
        cores(8000);
      }
      case "commands" -> commands();
      default -> {
        System.err.println(
            "Usage: benchmarks/run peers [CASE...] | lags | rows | cores | commands");
        System.exit(2);
      }
    }
  }

  /** From the command to its printed summary, at default settings. */
  private static void commands() throws IOException, InterruptedException {
    System.out.println("| command | seconds | converged |\n|---|---|---|");
    List<Double> help = new ArrayList<>();
    while (help.size() < Processes.SEEDS.size()) {
      help.add(Processes.regimen(List.of(), List.of(), "--help").seconds());
    }
    System.out.printf("| `--help` | %.2f | |%n", Processes.median(help));
    for (String model : Scaling.MODELS) {
      List<Double> seconds = new ArrayList<>();
      boolean converged = true;
      for (int seed : Processes.SEEDS) {
        Processes.Output output = fit(List.of(), model, "--seed " + seed);
        seconds.add(output.seconds());
        converged &= output.json().get("converged").asBoolean();
      }
      System.out.printf(
          "| `%s` | %.1f | %s |%n", model, Processes.median(seconds), converged ? "yes" : "no");
    }
  }

  /** Four chains on one core against two. */
  private static void cores(int draws) throws IOException, InterruptedException {
    List<Double> ratios = new ArrayList<>();
    for (int seed : Processes.SEEDS) {
      String flags = "--seed " + seed + " --draws " + draws;
      JsonNode one = fit(Processes.oneCore(), "tarfima", flags).json();
      JsonNode two = fit(List.of("taskset", "-c", "0,1"), "tarfima", flags).json();
      ratios.add(one.at("/seconds/sampling").asDouble() / two.at("/seconds/sampling").asDouble());
    }
    System.out.printf(
        "Four chains of %,d draws of tarfima run %.2f times as fast on two cores as on one.%n",
        draws, Processes.median(ratios));
  }

  private static Processes.Output fit(List<String> prefix, String model, String flags)
      throws IOException, InterruptedException {
    try (Processes.Scratch scratch = Processes.Scratch.create()) {
      List<String> files = List.of("fit", Scaling.SPX.toString(), "--out", "" + scratch.run());
      return Processes.regimen(
          prefix, files, "--column logvol --json --model " + model + " " + flags);
    }
  }
}
