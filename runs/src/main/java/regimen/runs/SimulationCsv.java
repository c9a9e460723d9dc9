package regimen.runs;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import regimen.likelihood.Observations;
import regimen.runs.io.Cells;
import regimen.spec.Internal;
import regimen.zoo.Simulation;

/** Writes a simulated series as CSV that {@code fit} can read. */
@Internal
public final class SimulationCsv {
  private SimulationCsv() {}

  /** Writes {@code t}, {@code y}, {@code regime} and the regressors, a line for each row. */
  public static void write(Simulation simulation, Appendable out) throws IOException {
    Observations data = simulation.data();
    List<String> others = data.names().stream().filter(n -> !n.equals(Observations.Y)).toList();
    Stream<String> first = Stream.of(unused("t", others), Observations.Y, unused("regime", others));
    Cells.writeRow(out, Stream.concat(first, others.stream()).map(Cells::text));
    for (int t : IntStream.range(0, data.size()).toArray()) {
      double[] own = {t + 1, data.get(Observations.Y, t), simulation.regimes().get(t)};
      double[] regressors = others.stream().mapToDouble(name -> data.get(name, t)).toArray();
      Cells.writeRow(out, Stream.concat(Cells.numbers(own), Cells.numbers(regressors)));
    }
  }

  /** A regressor keeps its name, since the model refers to it. */
  private static String unused(String name, List<String> taken) {
    return taken.contains(name) ? unused(name + "_", taken) : name;
  }
}
