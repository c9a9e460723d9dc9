package regimen.data.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The header of a table whose columns are divided by spaces. Its names may hold single spaces, as
 * in "Adj Close", follow a comment mark, or stand over some of the columns only.
 */
final class SpacedNames {
  private static final Pattern COMMENT_MARK = Pattern.compile("^(\\s*)[#%]");
  private static final Pattern WORD = Pattern.compile("\\H+");
  private static final Pattern PHRASE = Pattern.compile("\\H+(?: \\H+)*+");

  private SpacedNames() {}

  /** The records, with each name in its column, and with other comments left undivided. */
  static List<Row> placed(List<Row> records, List<String> lines) {
    List<Row> placed = new ArrayList<>(records);
    for (int i = 0; i < records.size(); i++) {
      Row row = records.get(i);
      if (Layout.isComment(row)) {
        placed.set(i, Row.of(row.line(), new String[] {lines.get(row.line() - 1)}));
      } else if (i > 0 && row.values() > 0 && records.get(i - 1).values() == 0) {
        placeAbove(records, i, lines, placed);
      }
    }
    return placed;
  }

  private static void placeAbove(
      List<Row> records, int first, List<String> lines, List<Row> placed) {
    Row values = records.get(first);
    List<MatchResult> columns = WORD.matcher(lines.get(values.line() - 1)).results().toList();
    for (int i = first - 1; i >= 0 && records.get(i).values() == 0; i--) {
      Row row = records.get(i);
      if (row.isBlank() && i == first - 1) {
        continue;
      }
      if (row.size() <= values.size() && !Layout.isComment(row)) {
        return;
      }
      String line = COMMENT_MARK.matcher(lines.get(row.line() - 1)).replaceFirst("$1 ");
      Optional<String[]> over =
          columns.size() == values.size() ? byPosition(line, columns) : Optional.empty();
      // As many words as columns are their names, unless none stands over the first column.
      Optional<String[]> names =
          over.filter(cells -> cells[0].isEmpty())
              .or(() -> byCount(line, values.size()))
              .or(() -> over);
      if (names.isEmpty()) {
        return;
      }
      placed.set(i, Row.of(row.line(), names.get()));
      if (over.isEmpty()) {
        return;
      }
    }
  }

  private static Optional<String[]> byCount(String line, int columns) {
    return Stream.of(PHRASE, WORD)
        .map(part -> part.matcher(line).results().map(MatchResult::group).toArray(String[]::new))
        .filter(names -> names.length == columns)
        .findFirst();
  }

  /** The phrases of a line, if there are several and each stands over a column of its own. */
  private static Optional<String[]> byPosition(String line, List<MatchResult> columns) {
    String[] names = new String[columns.size()];
    Arrays.fill(names, "");
    List<MatchResult> phrases = PHRASE.matcher(line).results().toList();
    for (MatchResult phrase : phrases) {
      int[] under =
          IntStream.range(0, names.length)
              .filter(
                  c ->
                      columns.get(c).start() < phrase.end()
                          && phrase.start() < columns.get(c).end())
              .toArray();
      if (under.length != 1 || !names[under[0]].isEmpty()) {
        return Optional.empty();
      }
      names[under[0]] = phrase.group();
    }
    return phrases.size() > 1 ? Optional.of(names) : Optional.empty();
  }
}
