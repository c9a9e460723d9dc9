package regimen.data.realized;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import regimen.data.DataException;
import regimen.data.cell.Names;
import regimen.data.cell.Numbers;
import regimen.data.table.NumberColumn;
import regimen.data.table.Row;
import regimen.data.table.Table;
import regimen.data.table.TimeColumn;

/** Finds the prices and the symbols in a table, from its header and its first rows. */
final class PriceColumns {
  private static final List<String> SYMBOLS =
      List.of(
          "symbol", "ticker", "sym", "symroot", "ric", "permno", "isin", "instrument", "tscode");

  // Bids and asks differ too, but by less than two assets do.
  private static final double DOUBTFUL_JUMP = 0.002;
  private static final double IMPOSSIBLE_JUMP = 0.05;
  private static final double TIMES_THE_USUAL_MOVE = 10;
  private static final int FEWEST_SWITCHES = 4;

  private PriceColumns() {}

  /** The column that is named like one of symbols; −1 if none is. */
  static int symbols(Table table) {
    return SYMBOLS.stream()
        .mapToInt(keys(table)::indexOf)
        .filter(c -> c >= 0)
        .findFirst()
        .orElse(-1);
  }

  /** The column called price or close, or else the only one that has no other job. */
  static int prices(Table table, TimeColumn time, int symbols) {
    List<Integer> others = table.series(time).stream().filter(c -> c != symbols).toList();
    return Stream.of("price", "close")
        .map(keys(table)::indexOf)
        .filter(others::contains)
        .findFirst()
        .or(() -> others.stream().filter(c -> others.size() == 1).findFirst())
        .orElseThrow(
            () ->
                DataException.in(
                    table.file(),
                    "name the prices with --column. The columns are "
                        + Names.list(table.names())
                        + "."));
  }

  /**
   * Looks for symbols under another name: a column with whose every change the price leaps. It
   * refuses leaps that no one asset makes, and returns a warning of smaller ones.
   */
  static Optional<String> hiddenSymbols(NumberColumn prices, List<Row> selected) {
    Table table = prices.table();
    List<Row> rows =
        selected.stream()
            .filter(
                row ->
                    !prices.isMissing(row)
                        && Numbers.parse(row.cell(prices.index()), prices.mark()) > 0)
            .toList();
    double[] logs = rows.stream().mapToDouble(row -> Math.log(prices.value(row))).toArray();
    for (int c = 0; c < table.width(); c++) {
      double jump = c == prices.index() ? 0 : jump(rows, logs, c);
      if (jump > DOUBTFUL_JUMP) {
        String problem =
            ("the price leaps whenever %1$s changes, as if it told"
                    + " several assets apart. If so, pass --symbol %1$s.")
                .formatted(table.header().isAbsent() ? Integer.toString(c + 1) : table.name(c));
        if (jump > IMPOSSIBLE_JUMP) {
          throw DataException.in(table.file(), problem);
        }
        return Optional.of(table.file() + ": " + problem);
      }
    }
    return Optional.empty();
  }

  /**
   * The mean move of the log price when a column returns to an earlier cell, if that is unusual.
   */
  private static double jump(List<Row> rows, double[] logs, int column) {
    Map<String, Double> last = new HashMap<>();
    double own = 0;
    double across = 0;
    int switches = 0;
    for (int i = 0; i < logs.length; i++) {
      Double before = last.put(rows.get(i).cell(column), logs[i]);
      if (before != null && !rows.get(i).cell(column).equals(rows.get(i - 1).cell(column))) {
        switches++;
        own += Math.abs(logs[i] - before);
        across += Math.abs(logs[i] - logs[i - 1]);
      }
    }
    // A column of other prices, such as the highs, takes many values and explains the price too.
    boolean groups = switches >= Math.max(FEWEST_SWITCHES, 2 * last.size());
    return groups && own > 0 && across > TIMES_THE_USUAL_MOVE * own ? across / switches : 0;
  }

  private static List<String> keys(Table table) {
    return table.header().names().stream().map(Names::key).toList();
  }
}
