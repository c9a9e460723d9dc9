package regimen.data.realized;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;

/**
 * The result of {@link Realized}.
 *
 * @param days in order of date, then symbol
 * @param rows the rows of the file, without its header
 * @param dropped the number of rows not used, for each reason that occurred
 * @param shortDays the days left out, each a date and any symbol
 * @param warnings what was guessed or left unread, and the days that have an outage
 */
public record DailyMeasures(
    List<TradingDay> days,
    long rows,
    Map<Dropped, Long> dropped,
    List<String> shortDays,
    List<String> warnings) {
  private static final CSVFormat FORMAT =
      CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();
  private static final Pattern FORMULA = Pattern.compile("[\\t\\r]|\\s*[=+@-]");

  /** A result without warnings. */
  public DailyMeasures(
      List<TradingDay> days, long rows, Map<Dropped, Long> dropped, List<String> shortDays) {
    this(days, rows, dropped, shortDays, List.of());
  }

  /** Writes CSV that can be fitted as it is. What is undefined is left blank. */
  public void write(Appendable out) throws IOException {
    boolean symbols = days.stream().anyMatch(day -> !day.symbol().isEmpty());
    List<String> header = new ArrayList<>(symbols ? List.of("date", "symbol") : List.of("date"));
    Arrays.stream(Measure.values()).map(Measure::word).forEach(header::add);
    header.add("returns");
    FORMAT.printRecord(out, header.toArray());
    for (TradingDay day : days) {
      List<Object> cells = new ArrayList<>(List.of(day.date()));
      if (symbols) {
        // A spreadsheet must not run a symbol as a formula.
        cells.add(FORMULA.matcher(day.symbol()).lookingAt() ? "'" + day.symbol() : day.symbol());
      }
      for (Measure measure : Measure.values()) {
        cells.add(
            Double.isNaN(day.get(measure))
                ? ""
                : Double.toString(day.get(measure)).replace('E', 'e'));
      }
      cells.add(day.returns());
      FORMAT.printRecord(out, cells.toArray());
    }
  }
}
