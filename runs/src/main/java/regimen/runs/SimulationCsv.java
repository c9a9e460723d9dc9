package regimen.runs;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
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
    List<String> header =
        new ArrayList<>(List.of(unused("t", others), Observations.Y, unused("regime", others)));
    header.addAll(others);
    Cells.write(
        out,
        header,
        data.size(),
        t ->
            DoubleStream.concat(
                    DoubleStream.of(
                        t + 1, data.get(Observations.Y, t), simulation.regimes().get(t)),
                    others.stream().mapToDouble(name -> data.get(name, t)))
                .mapToObj(Cells::number));
  }

  /** A regressor keeps its name, since the model refers to it. */
  private static String unused(String name, List<String> taken) {
    return taken.contains(name) ? unused(name + "_", taken) : name;
  }
}
