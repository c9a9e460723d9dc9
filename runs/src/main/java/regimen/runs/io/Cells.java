package regimen.runs.io;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;

/** The cells of the CSV files that we write: exact numbers, and text that stays text. */
public final class Cells {
  public static final CSVFormat FORMAT = CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();

  private static final Pattern FORMULA = Pattern.compile("'|[\\t\\r]|\\s*[=+@-]");
  private static final Pattern NUMBER = Pattern.compile("[+-]?\\d+(\\.\\d*)?([eE][+-]?\\d+)?");
  private static final double EXACT_WHOLE = 1e15;

  private Cells() {}

  /** The shortest text that reads back as the same number. */
  public static String number(double x) {
    return x == Math.rint(x) && Math.abs(x) < EXACT_WHOLE
        ? Long.toString((long) x)
        : NumberOutput.toString(x, true);
  }

  /** The {@link #number} of each value. */
  public static Stream<String> numbers(double... values) {
    return Arrays.stream(values).mapToObj(Cells::number);
  }

  /** Puts an apostrophe before text that a spreadsheet would run, or that starts with one. */
  public static String text(String text) {
    return FORMULA.matcher(text).lookingAt() && !NUMBER.matcher(text).matches() ? "'" + text : text;
  }

  /** Undoes {@link #text}. */
  public static String original(String cell) {
    return cell.startsWith("'") ? cell.substring(1) : cell;
  }

  /** Writes a header, guarded as text, and then rows whose cells are ready. */
  public static void write(
      Appendable out, List<String> header, int rows, IntFunction<Stream<String>> row)
      throws IOException {
    writeRow(out, header.stream().map(Cells::text));
    for (int t = 0; t < rows; t++) {
      writeRow(out, row.apply(t));
    }
  }

  /** Writes one row whose cells are ready. */
  public static void writeRow(Appendable out, Stream<String> cells) throws IOException {
    FORMAT.printRecord(out, cells.toArray());
  }
}
