package regimen.data.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import regimen.data.DataException;
import regimen.data.FileForm;
import regimen.data.cell.Numbers;
import regimen.data.source.Limits;

/** Divides text into records and cells, by the separator that makes the most of it into values. */
final class Dialect {
  /** The separator of a file with one column. No text holds it. */
  static final char NONE = '\0';

  private static final List<Character> SEPARATORS = List.of('\t', ';', '|', ',', ' ');
  private static final int SAMPLED_LINES = 40;
  private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=(.)\"?[,;\\t]*(?=[\\r\\n])");
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
  private static final Pattern SPACES = Pattern.compile("(\"[^\"\\r\\n]*+\")|\\h++");
  private static final Pattern OTHER_FORMAT =
      Pattern.compile("(?i)\\s*+(?:<(?:!doctype|html|\\?xml)|(?:\\[\\s*+)?\\{\\s*+\"|%PDF)");

  private Dialect() {}

  /** The separator, which is no space if the declared dates hold one. */
  static char separator(String file, String text, FileForm form) {
    if (OTHER_FORMAT.matcher(text).lookingAt()) {
      throw DataException.in(
          file,
          "this is a web page, XML, JSON records or PDF, not a table. Export it as CSV or xlsx.");
    }
    Matcher declared = DECLARED.matcher(text);
    if (declared.lookingAt() && declared.group(1).charAt(0) != '"') {
      return declared.group(1).charAt(0);
    }
    Limits.requireLines(file, text, NONE);
    List<String> lines = text.lines().filter(line -> !line.isBlank()).toList();
    List<String> sample = new ArrayList<>();
    for (int i = 0; i < lines.size(); i += 1 + lines.size() / SAMPLED_LINES) {
      sample.add(QUOTED.matcher(lines.get(i)).replaceAll("0"));
    }
    char best = NONE;
    long most = 0;
    for (char separator : SEPARATORS) {
      if (separator == ' ' && best != NONE && Objects.toString(form.datePattern()).contains(" ")) {
        continue;
      }
      long score = 0;
      for (String line : sample) {
        score += score(line, separator);
      }
      // Spaces also divide dates, names and thousands, so they must do much better.
      if (score > (separator == ' ' ? 2 * most : most)) {
        best = separator;
        most = score;
      }
    }
    // A title's commas and spaces do not divide a bare column.
    long bare =
        sample.stream()
            .map(String::strip)
            .filter(line -> Numbers.isNumber(line) && !line.contains(",") && !line.contains(" "))
            .count();
    return 2 * bare >= sample.size() ? NONE : best;
  }

  /** The characters of a line that lie in values, if the separator divides it. */
  private static int score(String line, char separator) {
    if ((separator == ' ' ? line.strip() : line).indexOf(separator) < 0) {
      return 0;
    }
    String divided = separator == ' ' ? line.replace('\t', ' ') : line;
    int score = 0;
    int start = 0;
    for (int end = 0; end <= divided.length(); end++) {
      if (end == divided.length() || divided.charAt(end) == separator) {
        String cell = divided.substring(start, end).strip();
        score += Row.isValue(cell) ? cell.replace(" ", "").length() + 1 : 0;
        start = end + 1;
      }
    }
    return score;
  }

  /** Every record, blank ones too, because in a file with one column they are missing values. */
  static List<Row> records(String file, String text, char separator) {
    boolean spaced = separator == ' ';
    String divided = spaced ? tabbed(text) : text;
    char delimiter = spaced ? '\t' : separator;
    Limits.requireLines(file, divided, delimiter);
    List<Row> records = new ArrayList<>();
    int line = 1;
    try (CSVParser parser = CSVParser.parse(divided, format(delimiter))) {
      for (CSVRecord record : parser) {
        Row row = Row.of(line, record.values());
        line = (int) parser.getCurrentLineNumber() + 1;
        if (line > row.line() + 2) {
          refuseSwallowedRows(file, row, delimiter);
        }
        records.add(row);
      }
    } catch (IOException | UncheckedIOException e) {
      throw unclosed(file, line);
    }
    return spaced ? SpacedNames.placed(records, text.lines().toList()) : records;
  }

  /** The records that are left in a text, one at a time. The first of them is on the given line. */
  static Iterator<Row> stream(BufferedReader text, int firstLine, char separator)
      throws IOException {
    if (separator == ' ') {
      AtomicInteger line = new AtomicInteger(firstLine);
      return text.lines()
          .map(
              each ->
                  Row.of(line.getAndIncrement(), tabbed(each).replace("\"", "").split("\t", -1)))
          .iterator();
    }
    CSVParser parser = format(separator).parse(text);
    return parser.stream()
        .map(record -> Row.of(firstLine - 1 + (int) parser.getCurrentLineNumber(), record.values()))
        .iterator();
  }

  private static CSVFormat format(char delimiter) {
    return CSVFormat.RFC4180
        .builder()
        .setDelimiter(delimiter)
        .setIgnoreSurroundingSpaces(true)
        .setTrailingData(true)
        .get();
  }

  /** Two stray quotes would make one cell of all the rows between them. */
  private static void refuseSwallowedRows(String file, Row row, char delimiter) {
    for (String cell : row.cells()) {
      long rows =
          cell.lines()
              .skip(1)
              .filter(line -> line.chars().filter(c -> c == delimiter).count() + 1 == row.size())
              .filter(line -> score(line, delimiter) > 0)
              .count();
      if (rows > 0) {
        throw unclosed(file, row.line());
      }
    }
  }

  static DataException unclosed(String file, int line) {
    return DataException.at(
        file,
        line,
        "a quoted cell does not end properly. Close the quote, and double any quote inside it.");
  }

  private static String tabbed(String text) {
    return text.lines()
        .map(line -> SPACES.matcher(line.strip()).replaceAll(m -> m.group(1) == null ? "\t" : "$1"))
        .collect(Collectors.joining("\n"));
  }
}
