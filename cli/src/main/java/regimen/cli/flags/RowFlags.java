package regimen.cli.flags;

import com.beust.jcommander.Parameter;
import com.beust.jcommander.Parameters;
import com.beust.jcommander.ParametersDelegate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import regimen.cli.shell.Flag;
import regimen.cli.shell.Terminal;
import regimen.data.FileForm;
import regimen.data.Reading;

/** The flags that say which rows of which files to read, and in what form they are. */
@Parameters(commandDescription = "Data")
public final class RowFlags {
  @Parameter(names = "--from DATE", description = "The first date, month or year to keep.")
  private @Nullable String from;

  @Parameter(names = "--to DATE", description = "The last date, month or year to keep.")
  private @Nullable String to;

  @Parameter(
      names = "--where NAME=TEXT",
      splitter = Flag.Unsplit.class,
      description = "Keep the rows whose cell is this text. May be repeated.")
  private List<String> where = new ArrayList<>();

  @Parameter(
      names = "--join FILE",
      splitter = Flag.Unsplit.class,
      description = "Take columns from this file too, matched by date. May be repeated.")
  private List<String> join = new ArrayList<>();

  @ParametersDelegate private FileFormFlags form = new FileFormFlags();

  /** Whether any of them selects rows or joins a file. */
  boolean selects() {
    return from != null || to != null || !where.isEmpty() || !join.isEmpty();
  }

  FileForm form() {
    return form.value();
  }

  /** A file, or standard input for {@code -}, with these flags applied. */
  public Reading reading(String file, Terminal terminal) {
    Reading reading = open(file, terminal).form(form());
    for (String other : join) {
      reading = reading.join(terminal.path(other));
    }
    reading = from == null ? reading : reading.from(from);
    reading = to == null ? reading : reading.to(to);
    for (String condition : where) {
      String[] parts = Flag.sides("--where", condition, "NAME=TEXT, as in symbol=SPX");
      reading = reading.where(parts[0], parts[1]);
    }
    return reading;
  }

  static Reading open(String file, Terminal terminal) {
    return file.equals("-")
        ? Reading.of(System.in, FileFormFlags.STANDARD_INPUT)
        : Reading.of(terminal.path(file));
  }
}
