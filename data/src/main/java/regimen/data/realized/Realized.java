package regimen.data.realized;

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
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import regimen.data.cell.TimeOfDay;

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
  private final Path path;
  private final Map<String, String> conditions = new LinkedHashMap<>();
  private @Nullable String priceName;
  private @Nullable String timeName;
  private @Nullable String symbolName;
  private Grid grid = Grid.NEW_YORK;
  private LocalDate from = LocalDate.MIN;
  private LocalDate to = LocalDate.MAX;
  private double leastCoverage = 0.5;
  private int bartlettLags = 1;
  private boolean median;

  private Realized(Path path) {
    this.path = path;
  }

  public static Realized of(Path file) {
    return new Realized(file);
  }

  /** The column of prices. By default the one called price or close, or the only one left. */
  public Realized column(String name) {
    priceName = name;
    return this;
  }

  /** The column of timestamps, or of dates beside a column of times. By default the first. */
  public Realized time(String name) {
    timeName = name;
    return this;
  }

  /** The column of symbols. By default any that is called symbol, ticker or sym. */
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

  /** Reads the file in one pass. It is an error if no day is left. */
  public DailyMeasures read() {
    return PriceFile.read(path, timeName, file -> new Pass(file).run());
  }

  private final class Pass {
    private final PriceFile file;
    private final int symbols;
    private final int prices;
    private final Map<Integer, String> required = new HashMap<>();
    private final Map<String, OpenDay> open = new HashMap<>();
    private final Map<Dropped, Long> dropped = new EnumMap<>(Dropped.class);
    private final List<TradingDay> days = new ArrayList<>();
    private final List<String> shortDays = new ArrayList<>();

    Pass(PriceFile file) {
      this.file = file;
      symbols =
          symbolName == null ? file.columnLike("symbol", "ticker", "sym") : file.column(symbolName);
      prices = priceName == null ? file.priceColumn(symbols) : file.column(priceName);
      conditions.forEach((name, text) -> required.put(file.column(name), text));
    }

    DailyMeasures run() {
      long rows = 0;
      do {
        rows++;
        take().ifPresent(reason -> dropped.merge(reason, 1L, Long::sum));
      } while (file.next());
      open.forEach(this::finish);
      if (days.isEmpty()) {
        List<String> reasons = new ArrayList<>();
        dropped.forEach((reason, count) -> reasons.add(count + " " + reason.wording()));
        String advice = "Check --hours, --min-coverage and the selection.";
        throw new PriceException(
            "%s: no day is left of its %d rows: %s. %s"
                .formatted(path, rows, String.join(", ", reasons), advice));
      }
      days.sort(Comparator.comparing(TradingDay::date).thenComparing(TradingDay::symbol));
      return new DailyMeasures(
          List.copyOf(days),
          rows,
          Collections.unmodifiableMap(dropped),
          shortDays.stream().sorted().toList());
    }

    /** Uses the file's current row, or says why not. */
    private Optional<Dropped> take() {
      for (Map.Entry<Integer, String> condition : required.entrySet()) {
        if (!file.cell(condition.getKey()).equals(condition.getValue())) {
          return Optional.of(Dropped.NOT_SELECTED);
        }
      }
      LocalDate date = file.date();
      if (date.isBefore(from) || date.isAfter(to)) {
        return Optional.of(Dropped.NOT_SELECTED);
      }
      long time = file.time();
      OpenDay day = dayOf(symbols < 0 ? "" : file.cell(symbols), date);
      if (!day.date().equals(date) || !day.reach(time)) {
        throw file.error(
            "the time goes backward. Sort each symbol's rows oldest first"
                + (symbols < 0 ? ", or name a column of symbols with --symbol." : "."));
      }
      if (time < grid.open() * TimeOfDay.NANOS || time > grid.close() * TimeOfDay.NANOS) {
        return Optional.of(Dropped.OUTSIDE_HOURS);
      }
      double price = file.price(prices);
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
      if (measured.isEmpty()) {
        shortDays.add((day.date() + " " + symbol).strip());
      }
      if (measured.isEmpty() && day.stamps() > 0) {
        dropped.merge(Dropped.SHORT_DAY, day.stamps(), Long::sum);
      }
    }
  }
}
