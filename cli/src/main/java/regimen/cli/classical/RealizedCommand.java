package regimen.cli.classical;

import com.beust.jcommander.Parameter;
import com.beust.jcommander.ParametersDelegate;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import regimen.cli.flags.CsvFlags;
import regimen.cli.flags.FileFormFlags;
import regimen.cli.shell.Arguments;
import regimen.cli.shell.Command;
import regimen.cli.shell.Flag;
import regimen.cli.shell.Terminal;
import regimen.cli.shell.UsageException;
import regimen.data.cell.Dates;
import regimen.data.realized.DailyMeasures;
import regimen.data.realized.Grid;
import regimen.data.realized.Measure;
import regimen.data.realized.Realized;
import regimen.data.realized.TradingDay;

/** Turns intraday prices into daily measures of volatility, and says what it left out. */
public final class RealizedCommand implements Command {
  private static final int MOST_LISTED = 10;
  private static final double FULL_DAY = 0.9;

  @Parameter(
      names = "--column NAME",
      description = "The prices. Default: price, close, or the only other column.")
  private @Nullable String column;

  @Parameter(
      names = "--symbol NAME",
      description = "The symbols. Default: a column such as symbol or ticker, if there is one.")
  private @Nullable String symbol;

  @Parameter(
      names = "--where NAME=TEXT",
      splitter = Flag.Unsplit.class,
      description = "Use only the rows with this text in a column. May be repeated.")
  private List<String> where = new ArrayList<>();

  @Parameter(names = "--from DATE", description = "The first day, month or year.")
  private @Nullable String from;

  @Parameter(names = "--to DATE", description = "The last day, month or year.")
  private @Nullable String to;

  @Parameter(
      names = "--every TIME",
      description = "The grid's spacing, such as 30s, 5m or 1h. Default: 5m.")
  private String every = "5m";

  @Parameter(
      names = "--hours OPEN-CLOSE",
      description = "Trading hours, on the file's clock. Default: 09:30-16:00.")
  private String hours = "09:30-16:00";

  @Parameter(
      names = "--min-coverage SHARE",
      description = "Drop days whose prices span less of the hours. Default: 0.5.")
  private @Nullable Double coverage;

  @Parameter(
      names = "--duplicates last|median",
      description = "The price at a timestamp that has several. Default: last.")
  private String duplicates = "last";

  @Parameter(
      names = "--bartlett-lags N",
      description = "Autocovariances in rv_bartlett. Default: 1.")
  private @Nullable Integer lags;

  @ParametersDelegate private FileFormFlags form = new FileFormFlags();
  @ParametersDelegate private CsvFlags csv = new CsvFlags();

  @Override
  public int run(Arguments arguments, Terminal terminal) throws IOException {
    String name = arguments.operand("a file of prices");
    Path file = terminal.path(name);
    csv.check(terminal);
    DailyMeasures daily =
        options(
                name.equals("-")
                    ? Realized.of(System.in, FileFormFlags.STANDARD_INPUT)
                    : Realized.of(file))
            .read();
    csv.write(daily::write, terminal);
    report(daily, terminal);
    return DONE;
  }

  private Realized options(Realized realized) {
    realized.grid(Grid.parse(hours, every));
    realized.between(
        from == null ? LocalDate.MIN : span(from).first().toLocalDate(),
        to == null ? LocalDate.MAX : span(to).last().toLocalDate());
    Optional.ofNullable(column).ifPresent(realized::column);
    realized.form(form.value());
    Optional.ofNullable(symbol).ifPresent(realized::symbol);
    Optional.ofNullable(coverage).ifPresent(realized::leastCoverage);
    Optional.ofNullable(lags).ifPresent(realized::bartlettLags);
    for (String condition : where) {
      String[] parts = Flag.sides("--where", condition, "NAME=TEXT, as in symbol=SPX");
      realized.where(parts[0], parts[1]);
    }
    return switch (duplicates) {
      case "last" -> realized;
      case "median" -> realized.medianOfDuplicates();
      default ->
          throw new UsageException("--duplicates is last or median, not '" + duplicates + "'.");
    };
  }

  private Dates.Span span(String text) {
    return Dates.span(text, form.value().dates())
        .orElseThrow(
            () ->
                new UsageException(
                    "'" + text + "' is no date such as 2018-01-02, 2018-01 or 2018."));
  }

  private void report(DailyMeasures daily, Terminal terminal) {
    List<TradingDay> days = daily.days();
    String span = days.get(0).date() + " to " + days.get(days.size() - 1).date();
    terminal.say(
        "Read %d rows, and measured %d days from %s, every %s in %s."
            .formatted(daily.rows(), days.size(), span, every, hours));
    daily
        .dropped()
        .forEach((reason, rows) -> terminal.say("  Rows " + reason.wording() + ": " + rows));
    list("Days dropped as too short", daily.shortDays(), terminal);
    list("Short days kept", names(days, day -> day.coverage() < FULL_DAY), terminal);
    list("Days whose rv is 0", names(days, day -> day.get(Measure.RV) == 0), terminal);
    list("Days whose rk_th is negative", names(days, day -> day.get(Measure.RK_TH) < 0), terminal);
    daily.warnings().forEach(terminal::warn);
  }

  private static List<String> names(List<TradingDay> days, Predicate<TradingDay> test) {
    return days.stream()
        .filter(test)
        .map(day -> (day.date() + " " + day.symbol()).strip())
        .toList();
  }

  private static void list(String what, List<String> days, Terminal terminal) {
    if (!days.isEmpty()) {
      String shown = days.stream().limit(MOST_LISTED).collect(Collectors.joining(", "));
      String more = days.size() > MOST_LISTED ? ", ..." : "";
      terminal.say("  %s: %d (%s%s)".formatted(what, days.size(), shown, more));
    }
  }
}
