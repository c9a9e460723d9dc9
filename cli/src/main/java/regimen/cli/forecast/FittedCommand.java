package regimen.cli.forecast;

import com.beust.jcommander.Parameter;
import com.google.common.collect.ImmutableMap;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import regimen.cli.shell.Arguments;
import regimen.cli.shell.Command;
import regimen.cli.shell.Terminal;
import regimen.forecast.FittedValues;
import regimen.forecast.FittedValues.Row;
import regimen.runs.RunFolder;
import regimen.runs.io.Cells;
import regimen.runs.io.JsonObject;
import regimen.zoo.Panel;

/** Prints each modelled row's one-step predictive distribution, as CSV or JSON. */
public final class FittedCommand implements Command {
  private static final ImmutableMap<String, ToDoubleFunction<Row>> FIELDS =
      ImmutableMap.of(
          "y", Row::y,
          "mean", Row::mean,
          "sd", Row::sd,
          "residual", Row::residual,
          "pit", Row::pit);

  @Parameter(
      names = "--draws N",
      description = "The most draws to average over. Default: 16 to 1,000, by the model's cost.")
  private @Nullable Integer draws;

  @Parameter(names = "--seed N", description = "Decides particles and counts' PITs. Default: 1.")
  private long seed = 1;

  @Parameter(names = "--unit NAME", description = "One unit of a panel. Default: each in turn.")
  private @Nullable String unit;

  @Parameter(names = "--json", description = "Print JSON instead of CSV.")
  private boolean json;

  @Override
  public int run(Arguments arguments, Terminal terminal) throws IOException {
    RunFolder run = RunFolder.open(terminal.path(arguments.operand("a run folder")));
    Panel panel = run.model().panel().orElse(null);
    List<String> units = unit != null ? List.of(unit) : panel == null ? List.of("") : panel.names();
    List<Map<String, Object>> lines = new ArrayList<>();
    Set<String> warnings = new LinkedHashSet<>();
    for (String name : units) {
      FittedValues request =
          (panel == null && unit == null ? FittedValues.of(run) : FittedValues.of(run, name))
              .seed(seed);
      for (Map<String, Object> line :
          lines((draws == null ? request : request.draws(draws)).bySeries())) {
        if (panel != null) {
          line.put("unit", name);
        }
        lines.add(line);
      }
      warnings.addAll(request.warnings());
    }
    JsonObject object =
        new JsonObject()
            .with("model", run.model().recipe().name())
            .with("column", run.series().name())
            .with("n", lines.size())
            .with("fitted", lines)
            .with("warnings", warnings);
    terminal.write(json ? object::write : out -> writeCsv(lines, out));
    warnings.forEach(terminal::warn);
    return DONE;
  }

  /** A line for each row. The fields of a further series, such as x, are x.y, x.mean and so on. */
  private static List<Map<String, Object>> lines(Map<String, List<Row>> series) {
    List<Map<String, Object>> lines = new ArrayList<>();
    for (Map.Entry<String, List<Row>> each : series.entrySet()) {
      boolean first = lines.isEmpty();
      for (int t = 0; t < each.getValue().size(); t++) {
        Row row = each.getValue().get(t);
        if (first) {
          lines.add(new LinkedHashMap<>(Map.of("date", row.date())));
        }
        Map<String, Object> line = lines.get(t);
        String prefix = first ? "" : each.getKey() + ".";
        FIELDS.forEach((name, field) -> line.put(prefix + name, field.applyAsDouble(row)));
      }
    }
    return lines;
  }

  private static void writeCsv(List<Map<String, Object>> lines, Writer out) throws IOException {
    List<String> header = List.copyOf(lines.get(0).keySet());
    Cells.write(
        out, header, lines.size(), t -> lines.get(t).values().stream().map(FittedCommand::cell));
  }

  private static String cell(Object value) {
    if (value instanceof Double number) {
      return Double.isFinite(number) ? Cells.number(number) : "";
    }
    return Cells.text(value.toString());
  }
}
