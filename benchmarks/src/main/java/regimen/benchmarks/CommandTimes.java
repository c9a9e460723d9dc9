package regimen.benchmarks;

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
      help.add(Processes.regimen(List.of(), List.of("--help")).seconds());
    }
    System.out.printf("| `--help` | %.2f | |%n", Processes.median(help));
    for (String model : Scaling.MODELS) {
      List<Double> seconds = new ArrayList<>();
      boolean converged = true;
      for (int seed : Processes.SEEDS) {
        Processes.Output output = fit(List.of(), model, "--seed", "" + seed);
        seconds.add(output.seconds());
        converged &= output.json().get("converged").asBoolean();
      }
      System.out.printf(
          "| `%s` | %.1f | %s |%n", model, Processes.median(seconds), converged ? "yes" : "no");
    }
  }

  /** Four chains on one core against two. */
  static void cores() throws IOException, InterruptedException {
    cores(2000);
    cores(8000);
  }

  private static void cores(int draws) throws IOException, InterruptedException {
    List<Double> ratios = new ArrayList<>();
    for (int seed : Processes.SEEDS) {
      String[] settings = {"--seed", "" + seed, "--draws", "" + draws};
      double one =
          fit(Processes.oneCore(), "tarfima", settings).json().at("/seconds/sampling").asDouble();
      double two =
          fit(List.of("taskset", "-c", "0,1"), "tarfima", settings)
              .json()
              .at("/seconds/sampling")
              .asDouble();
      ratios.add(one / two);
    }
    System.out.printf(
        "Four chains of %,d draws of tarfima run %.2f times as fast on two cores as on one.%n",
        draws, Processes.median(ratios));
  }

  private static Processes.Output fit(List<String> prefix, String model, String... more)
      throws IOException, InterruptedException {
    try (Processes.Scratch scratch = Processes.Scratch.create()) {
      List<String> arguments =
          new ArrayList<>(
              List.of(
                  "fit",
                  Scaling.SPX.toString(),
                  "--column",
                  "logvol",
                  "--model",
                  model,
                  "--json",
                  "--out",
                  scratch.run().toString()));
      arguments.addAll(List.of(more));
      return Processes.regimen(prefix, arguments);
    }
  }
}
