package regimen.benchmarks;

import java.io.IOException;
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
        CommandTimes.cores(2000);
        CommandTimes.cores(8000);
      }
      case "written" -> WrittenModels.run(rest);
      case "references" -> LatentStates.references(rest);
      case "latent-rows" -> LatentStates.rows();
      case "latent-heap" -> LatentStates.longFit();
      case "panels" -> PanelsAndGaps.panels();
      case "gaps" -> PanelsAndGaps.gaps();
      case "commands" -> CommandTimes.commands();
      default -> {
        System.err.println(
            "Usage: benchmarks/run peers [CASE...] | lags | rows | cores | commands | panels | gaps"
                + " | written [MODEL...] | references [NAME...] | latent-rows | latent-heap");
        System.exit(2);
      }
    }
  }
}
