package regimen.cli.fit;

import com.beust.jcommander.Parameter;
import com.beust.jcommander.ParametersDelegate;
import com.google.common.collect.Multimaps;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import regimen.cli.flags.FormatFlags;
import regimen.cli.flags.SamplingFlags;
import regimen.cli.shell.Arguments;
import regimen.cli.shell.Command;
import regimen.cli.shell.Printout;
import regimen.cli.shell.ProgressDisplay;
import regimen.cli.shell.Terminal;
import regimen.report.Rounding;
import regimen.report.page.Table;
import regimen.study.Study;
import regimen.study.StudyResult;
import regimen.study.StudyTable;
import regimen.study.Workers;

/** Runs the cells of a study that its folder lacks, and prints its summary tables. */
public final class StudyCommand implements Command {
  /** The leading columns, which name the data and the task, and go in a table's title. */
  private static final int TITLE = 2;

  private static final String HEADLINE_SCORES =
      "log_ml|dic|log_likelihood|r_squared|f_statistic|p_value|rmse|mae|log_score|failed";

  @Parameter(
      names = "--out DIR",
      description = "The study's folder, new or to go on with. Default: ./regimen-runs/study-NAME.")
  private @Nullable String out;

  @Parameter(
      names = "--data DIR",
      description = "Where the data files are. Default: beside the study file.")
  private @Nullable String data;

  @Parameter(
      names = "--replications N",
      description = "Run only the first N replications of each design.")
  private int replications = Integer.MAX_VALUE;

  @Parameter(names = "--threads N", description = SamplingFlags.THREADS)
  private int threads = Runtime.getRuntime().availableProcessors();

  @Parameter(names = "--retry", description = "Also run again the cells that have failed.")
  private boolean retry;

  @Parameter(
      names = "--dry-run",
      description = "Check the file and its data, count the cells, and stop.")
  private boolean dryRun;

  @ParametersDelegate private FormatFlags format = new FormatFlags();

  @Override
  public int run(Arguments arguments, Terminal terminal) throws IOException {
    Path file = terminal.path(arguments.operand("a study file"));
    Workers workers = Workers.threads(threads);
    Study study = Study.read(file).replications(replications);
    study = data == null ? study : study.dataIn(terminal.path(data));
    study = retry ? study.retryingFailures() : study;
    if (dryRun) {
      terminal.out().println("Cells: " + study.size());
      return DONE;
    }
    String name = String.valueOf(file.getFileName()).replaceFirst("\\.(ya?ml|json)$", "");
    Path folder = terminal.path(out == null ? "regimen-runs/study-" + name : out);
    StudyResult result;
    try (ProgressDisplay progress = new ProgressDisplay(terminal)) {
      result = study.progress(progress).run(folder, workers);
    }
    format.print(tables(result), terminal);
    result.remarks().forEach(terminal::say);
    terminal.say("Wrote the study to " + folder);
    return result.failures().isEmpty() ? DONE : FAILED;
  }

  /** A table for each data and task, without its empty columns. */
  private static Printout tables(StudyResult result) {
    Printout out = new Printout();
    for (StudyTable table : result.tables()) {
      if (table.name().equals("ranks")) {
        continue;
      }
      int statistic = table.header().indexOf("statistic");
      List<List<Object>> shown =
          table.rows().stream()
              .filter(
                  row -> statistic < 0 || row.get(statistic).toString().matches(HEADLINE_SCORES))
              .toList();
      var titled =
          Multimaps.index(shown, row -> table.name() + ": " + row.get(0) + ", " + row.get(1));
      Multimaps.asMap(titled)
          .forEach((title, rows) -> out.section().line(title).numbers(text(table.header(), rows)));
    }
    return out;
  }

  private static Table<?> text(List<String> header, List<List<Object>> rows) {
    Table<List<Object>> table = Table.of(rows);
    IntStream.range(TITLE, header.size())
        .filter(k -> rows.stream().anyMatch(row -> !cell(row.get(k)).isEmpty()))
        .forEach(k -> table.column(header.get(k), row -> cell(row.get(k))));
    return table;
  }

  private static String cell(Object value) {
    if (value instanceof Double number) {
      // Log likelihoods are large, and read by their differences.
      return number.isNaN() ? "" : Rounding.beside(number, Math.abs(number) < 100 ? Double.NaN : 1);
    }
    return value.toString();
  }
}
