package regimen.data.realized;

import java.io.InputStream;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import regimen.data.DataException;
import regimen.data.FileForm;
import regimen.data.Reading;
import regimen.data.cell.TimeOfDay;
import regimen.data.source.Source;
import regimen.data.table.NumberColumn;
import regimen.data.table.Row;
import regimen.data.table.Table;
import regimen.data.table.TimedRows;

/**
 * Turns a file of minute bars or trades into daily measures. Each symbol's rows must be in time
 * order; symbols may be mixed. Each option changes and returns this object.
 *
 * <pre>{@code
 * DailyMeasures daily = Realized.of(Path.of("trades.csv.gz")).column("price").read();
 * double rv = daily.days().get(0).get(Measure.RV);
 * }</pre>
 */
public final class Realized {
  private static final int MOST_LISTED = 10;

  private final Source source;
  private final Map<String, String> conditions = new LinkedHashMap<>();
  private @Nullable String priceName;
  private FileForm form = FileForm.UNKNOWN;
  private @Nullable String symbolName;
  private Grid grid = Grid.NEW_YORK;
  private LocalDate from = LocalDate.MIN;
  private LocalDate to = LocalDate.MAX;
  private double leastCoverage = 0.5;
  private int bartlettLags = 1;
  private boolean median;

  private Realized(Source source) {
    this.source = source;
  }

  /** Reads a file or a named pipe, in any layout that {@link Reading} takes. */
  public static Realized of(Path file) {
    return new Realized(Source.of(file));
  }

  /** Reads a stream, and leaves it open. Messages call it {@code name}. */
  public static Realized of(InputStream in, String name) {
    return new Realized(Source.of(in, name));
  }

  /** Says all that is known of the file's form, in the place of what was said before. */
  public Realized form(FileForm known) {
    form = known;
    return this;
  }

  /** The column of prices. By default the one called price or close, or the only one left. */
  public Realized column(String name) {
    priceName = name;
    return this;
  }

  /** The column of timestamps, or of dates beside a column of times. */
  public Realized time(String name) {
    return form(form.withTime(name));
  }

  /** The column of symbols. By default any that has a name such as symbol or ticker. */
  public Realized symbol(String name) {
    symbolName = name;
    return this;
  }

  /** Keeps only the rows whose cell in a column is this text. */
  public Realized where(String column, String text) {
    if (conditions.putIfAbsent(column, text) != null) {
      throw new PriceException("--where names " + column + " twice. Give each column once.");
    }
    return this;
  }

  /** Keeps only the days from one date to another, inclusive. */
  public Realized between(LocalDate first, LocalDate last) {
    from = first;
    to = last;
    return this;
  }

  public Realized grid(Grid value) {
    grid = value;
    return this;
  }

  /** Drops days whose prices span less than this share of the trading hours. By default 0.5. */
  public Realized leastCoverage(double share) {
    if (!(share >= 0 && share <= 1)) {
      throw new PriceException("--min-coverage must be from 0 to 1, not " + share + ".");
    }
    leastCoverage = share;
    return this;
  }

  /** The autocovariances in {@link Measure#RV_BARTLETT}. By default one. */
  public Realized bartlettLags(int count) {
    if (count < 1) {
      throw new PriceException("--bartlett-lags must be at least 1, not " + count + ".");
    }
    bartlettLags = count;
    return this;
  }

  /** Takes the median of prices that share a timestamp, instead of the last. */
  public Realized medianOfDuplicates() {
    median = true;
    return this;
  }

  /** Streams the file. It is an error if no day is left. */
  public DailyMeasures read() {
    List<String> wanted =
        Stream.concat(
                Stream.of(priceName, symbolName, form.time()).filter(Objects::nonNull),
                conditions.keySet().stream())
            .toList();
    try (TimedRows file = TimedRows.open(source, form, wanted)) {
      return new Pass(file).run();
    } catch (DataException e) {
      throw new PriceException(String.valueOf(e.getMessage()), e);
    }
  }

  private final class Pass {
    private final TimedRows file;
    private final int symbols;
    private final NumberColumn prices;
    private final List<String> warnings = new ArrayList<>();
    private final List<String> outages = new ArrayList<>();
    private final Map<Integer, String> required = new HashMap<>();
    private final Map<String, OpenDay> open = new HashMap<>();
    private final Map<Dropped, Long> dropped = new EnumMap<>(Dropped.class);
    private final List<TradingDay> days = new ArrayList<>();
    private final List<String> shortDays = new ArrayList<>();

    Pass(TimedRows file) {
      this.file = file;
      Table head = file.head();
      symbols = symbolName == null ? PriceColumns.symbols(head) : head.column(symbolName);
      int column =
          priceName == null
              ? PriceColumns.prices(head, file.time(), symbols)
              : head.column(priceName);
      prices = NumberColumn.of(head, column, warnings::add);
      conditions.forEach((name, text) -> required.put(head.column(name), text));
    }

    DailyMeasures run() {
      if (symbols < 0) {
        PriceColumns.hiddenSymbols(
                prices, file.head().rows().stream().filter(this::isSelected).toList())
            .ifPresent(warnings::add);
      }
      long rows = 0;
      while (file.next()) {
        rows++;
        take(file.row()).ifPresent(reason -> dropped.merge(reason, 1L, Long::sum));
      }
      open.forEach(this::finish);
      if (days.isEmpty()) {
        List<String> reasons = new ArrayList<>();
        dropped.forEach((reason, count) -> reasons.add(count + " " + reason.wording()));
        String advice = "Check --hours, --min-coverage and the selection.";
        throw new PriceException(
            "%s: no day is left of its %d rows: %s. %s"
                .formatted(source.name(), rows, String.join(", ", reasons), advice));
      }
      days.sort(Comparator.comparing(TradingDay::date).thenComparing(TradingDay::symbol));
      warnings.addAll(file.warnings());
      if (!outages.isEmpty()) {
        warnings.add(
            "Days kept although their prices stop for long: %d (%s%s)."
                .formatted(
                    outages.size(),
                    outages.stream().sorted().limit(MOST_LISTED).collect(Collectors.joining(", ")),
                    outages.size() > MOST_LISTED ? ", ..." : ""));
      }
      return new DailyMeasures(
          List.copyOf(days),
          rows,
          Collections.unmodifiableMap(dropped),
          shortDays.stream().sorted().toList(),
          List.copyOf(warnings));
    }

    private boolean isSelected(Row row) {
      for (Map.Entry<Integer, String> condition : required.entrySet()) {
        if (!row.cell(condition.getKey()).equals(condition.getValue())) {
          return false;
        }
      }
      return true;
    }

    /** Uses the file's current row, or says why not. */
    private Optional<Dropped> take(Row row) {
      LocalDate date = file.date();
      if (!isSelected(row) || date.isBefore(from) || date.isAfter(to)) {
        return Optional.of(Dropped.NOT_SELECTED);
      }
      long time = file.nanos();
      OpenDay day = dayOf(symbols < 0 ? "" : row.cell(symbols), date);
      if (!day.date().equals(date) || !day.reach(time, file.offset())) {
        throw file.head()
            .error(
                row,
                "the time goes backward. Sort each symbol's rows oldest first"
                    + (symbols < 0 ? ", or name a column of symbols with --symbol." : "."));
      }
      if (time < grid.open() * TimeOfDay.NANOS || time > grid.close() * TimeOfDay.NANOS) {
        return Optional.of(Dropped.OUTSIDE_HOURS);
      }
      double price = prices.isMissing(row) ? Double.NaN : prices.value(row);
      if (!(price > 0)) {
        return Optional.of(Dropped.NO_PRICE);
      }
      return day.add(price) ? Optional.empty() : Optional.of(Dropped.DUPLICATE);
    }

    private OpenDay dayOf(String symbol, LocalDate date) {
      OpenDay day = open.get(symbol);
      if (day != null && !date.isAfter(day.date())) {
        return day;
      }
      if (day != null) {
        finish(symbol, day);
      }
      OpenDay next = new OpenDay(date, day == null ? Double.NaN : day.close(), median);
      open.put(symbol, next);
      return next;
    }

    private void finish(String symbol, OpenDay day) {
      Optional<TradingDay> measured =
          day.measure(symbol, grid, bartlettLags)
              .filter(whole -> whole.coverage() >= leastCoverage);
      measured.ifPresent(days::add);
      measured
          .flatMap(kept -> day.outage(grid))
          .ifPresent(hours -> outages.add((day.date() + " " + symbol).strip() + " " + hours));
      if (measured.isEmpty()) {
        shortDays.add((day.date() + " " + symbol).strip());
      }
      if (measured.isEmpty() && day.stamps() > 0) {
        dropped.merge(Dropped.SHORT_DAY, day.stamps(), Long::sum);
      }
    }
  }
}
