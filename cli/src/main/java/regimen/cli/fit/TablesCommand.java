package regimen.cli.fit;

import com.beust.jcommander.Parameter;
import com.beust.jcommander.ParametersDelegate;
import com.google.common.base.Splitter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import regimen.cli.flags.FormatFlags;
import regimen.cli.shell.Arguments;
import regimen.cli.shell.Command;
import regimen.cli.shell.Flag;
import regimen.cli.shell.Printout;
import regimen.cli.shell.Terminal;
import regimen.report.Tables;

/** Prints the tables of a finished folder. */
public final class TablesCommand implements Command {
  // A comma inside brackets belongs to a name such as P[1,2].
  private static final Splitter NAMES =
      Splitter.onPattern(",(?![^\\[]*])").trimResults().omitEmptyStrings();

  @Parameter(
      names = "--benchmark MODEL",
      description = "Give losses as ratios to this model's, and log scores as differences.")
  private @Nullable String benchmark;

  @Parameter(names = "--marks", description = "Add stars for significance at 10%, 5% and 1%.")
  private boolean marks;

  @Parameter(
      names = "--rows A,B...",
      splitter = Flag.Unsplit.class,
      description = "Keep these models or parameters, in this order. May be repeated.")
  private List<String> rows = new ArrayList<>();

  @Parameter(names = "--digits N", description = "Decimals of every number that is not a count.")
  private @Nullable Integer digits;

  @ParametersDelegate private FormatFlags format = new FormatFlags();

  @Override
  public int run(Arguments arguments, Terminal terminal) throws IOException {
    Tables tables =
        Tables.of(terminal.path(arguments.operand("a folder")))
            .rows(rows.stream().flatMap(NAMES::splitToStream).toList());
    tables = benchmark == null ? tables : tables.benchmark(benchmark);
    tables = digits == null ? tables : tables.digits(digits);
    format.print(Printout.of((marks ? tables.withMarks() : tables).list()), terminal);
    return DONE;
  }
}
