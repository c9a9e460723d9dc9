package regimen.runs;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import regimen.data.Series;
import regimen.likelihood.Observations;
import regimen.runs.io.Cells;
import regimen.runs.io.JsonObject;
import regimen.spec.Internal;
import regimen.spec.series.Rows;
import regimen.zoo.Panel;
import regimen.zoo.Recipe;
import regimen.zoo.Simulation;

/** Writes simulated data in a form that {@code fit} can read. */
@Internal
public final class SimulationCsv {
  private SimulationCsv() {}

  /**
   * Writes {@code t}, {@code y}, {@code regime} and the other columns, a line for each row. Data
   * without rows are no table, and are written as JSON in CmdStan's layout.
   */
  public static void write(Recipe recipe, Simulation simulation, Writer out) throws IOException {
    Observations data = simulation.data();
    if (data.size() == 0) {
      JsonObject json = new JsonObject();
      ModelData.of(data)
          .arrays()
          .forEach(
              (name, array) ->
                  json.with(name, nested(Doubles.asList(array.values()), array.shape(), 0)));
      json.write(out);
      return;
    }
    List<String> names = new ArrayList<>(data.names());
    int regimeAt = ModelData.usesY(recipe) ? 2 : 1;
    // A simulated series has no gaps to mark.
    names.removeAll(data.names().stream().map(Series::gapColumn).toList());
    names.removeIf(name -> regimeAt == 1 && name.equals(Observations.Y));
    List<String> header = new ArrayList<>(names);
    header.add(0, unused("t", names));
    header.add(regimeAt, unused("regime", names));
    Optional<String> by = recipe.panelColumn().filter(names::contains);
    List<String> units = by.map(column -> Panel.names(column, data)).orElse(List.of(""));
    IntUnaryOperator unit = t -> by.isEmpty() ? 0 : (int) data.get(by.get(), t) - 1;
    int[] written = new int[units.size()];
    Rows rows = data.rows(names);
    Cells.writeRow(out, header.stream().map(Cells::text));
    for (int t :
        IntStream.range(0, data.size())
            .boxed()
            .sorted(Comparator.comparingInt(unit::applyAsInt))
            .toList()) {
      List<String> cells = new ArrayList<>(Cells.numbers(rows.row(t)).toList());
      by.ifPresent(
          column -> cells.set(names.indexOf(column), Cells.text(units.get(unit.applyAsInt(t)))));
      cells.add(0, Integer.toString(++written[unit.applyAsInt(t)]));
      cells.add(regimeAt, simulation.regimes().get(recipe.hasRows() ? t : 0).toString());
      Cells.writeRow(out, cells.stream());
    }
  }

  /** Whole numbers are written without a point, since CmdStan's integers may have none. */
  private static Object nested(List<Double> values, int[] shape, int depth) {
    if (depth == shape.length) {
      double x = values.get(0);
      return x == (long) x
          ? (Object) (long) x
          : Double.isFinite(x) ? (Object) x : x > 0 ? "Inf" : "-Inf";
    }
    return values.isEmpty()
        ? List.of()
        : Lists.partition(values, values.size() / shape[depth]).stream()
            .map(part -> nested(part, shape, depth + 1))
            .toList();
  }

  /** A regressor keeps its name, since the model refers to it. */
  private static String unused(String name, List<String> taken) {
    return taken.contains(name) ? unused(name + "_", taken) : name;
  }
}
