package regimen.cli.forecast;

import com.beust.jcommander.Parameter;
import com.beust.jcommander.Parameters;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import regimen.cli.shell.Flag;
import regimen.cli.shell.UsageException;
import regimen.forecast.Future;

/** The flags that give a future to regressors and outside threshold variables. */
@Parameters(commandDescription = "Other columns")
final class FutureFlags {
  @Parameter(
      names = "--hold COLUMN",
      splitter = Flag.Unsplit.class,
      description = "Keep a column at its last value. May be repeated.")
  private List<String> held = new ArrayList<>();

  @Parameter(
      names = "--companion COLUMN=MODEL",
      splitter = Flag.Unsplit.class,
      description =
          "Forecast a column by a model of its own, or by returns-given-vol, returns-given-log-vol,"
              + " returns-given-variance or returns-given-log-variance. May be repeated.")
  private List<String> companions = new ArrayList<>();

  /** Each column's future, with those that the command has from elsewhere. */
  Map<String, Future> futures(Map<String, ? extends Future> others) {
    Map<String, Future> futures = new LinkedHashMap<>(others);
    held.forEach(column -> add(futures, column, new Future.Held()));
    for (String companion : companions) {
      String[] parts = Flag.sides("--companion", companion, "COLUMN=MODEL, as in vix=arfima");
      add(futures, parts[0], Future.companion(parts[1]));
    }
    return futures;
  }

  private static void add(Map<String, Future> futures, String column, Future future) {
    boolean twice = futures.put(column, future) != null;
    UsageException.refuseIf(twice, "The future of " + column + " is given twice. Keep one.");
  }
}
