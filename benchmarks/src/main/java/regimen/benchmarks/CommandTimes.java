package regimen.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Wall times of the command itself, each the median of three seeds. */
final class CommandTimes {
  private CommandTimes() {}

  /** From the command to its printed summary, at default settings. */
  static void commands() throws IOException, InterruptedException {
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
  static void cores(int draws) throws IOException, InterruptedException {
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
