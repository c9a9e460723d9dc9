package regimen.data.realized;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import regimen.data.cell.Dates;
import regimen.data.cell.Names;
import regimen.data.cell.Numbers;
import regimen.data.cell.TimeOfDay;

/** Streams the rows of a delimited file of prices, which may be gzipped. */
final class PriceFile {
  private static final int BUFFER = 1 << 16;

  private final Path path;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;
  private final List<String> header;
  private final int dateColumn;
  private final int timeColumn;
  private CSVRecord row;
  private String dayText = "?";
  private @Nullable LocalDate day;

  private PriceFile(Path path, CSVParser parser, @Nullable String timeName) {
    this.path = path;
    this.parser = parser;
    records = parser.iterator();
    header = records.hasNext() ? records.next().toList() : List.of();
    if (!records.hasNext()) {
      throw new PriceException(path + ": there are no rows. The file needs a header and prices.");
    }
    row = records.next();
    requireWidth();
    dateColumn = timeName != null ? column(timeName) : first(i -> dayOf(row.get(i)) != null);
    timeColumn =
        timeAfterDate(row.get(dateColumn)) >= 0
            ? -1
            : first(i -> TimeOfDay.nanos(row.get(i), 0) >= 0);
  }

  /** Opens a file at its first row for a reader, and turns failures into messages. */
  static <T> T read(Path path, @Nullable String timeName, Function<PriceFile, T> reader) {
    try (InputStream raw = new BufferedInputStream(Files.newInputStream(path), BUFFER);
        BufferedReader text = text(raw)) {
      return reader.apply(new PriceFile(path, format(text).parse(text), timeName));
    } catch (IOException e) {
      throw unreadable(path, e);
    } catch (UncheckedIOException e) {
      throw unreadable(path, Objects.requireNonNull(e.getCause()));
    }
  }

  /** Moves to the next row, if there is one. */
  boolean next() {
    if (!records.hasNext()) {
      return false;
    }
    row = records.next();
    requireWidth();
    return true;
  }

  int column(String name) {
    if (!header.contains(name) || header.indexOf(name) != header.lastIndexOf(name)) {
      throw new PriceException(
          "%s: there is %s column '%s'. %s"
              .formatted(path, header.contains(name) ? "more than one" : "no", name, columns()));
    }
    return header.indexOf(name);
  }

  /** The column with the first of these names that occurs, in any case; −1 if none does. */
  int columnLike(String... names) {
    List<String> lower = header.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
    return Arrays.stream(names).mapToInt(lower::indexOf).filter(i -> i >= 0).findFirst().orElse(-1);
  }

  /** The column called price or close, or else the only one that has no other job. */
  int priceColumn(int symbolColumn) {
    int named = columnLike("price", "close");
    int[] others =
        IntStream.range(0, header.size())
            .filter(i -> i != dateColumn && i != timeColumn && i != symbolColumn)
            .toArray();
    if (named < 0 && others.length != 1) {
      throw new PriceException(path + ": name the prices with --column. " + columns());
    }
    return named >= 0 ? named : others[0];
  }

  String cell(int column) {
    return row.get(column);
  }

  LocalDate date() {
    LocalDate date = dayOf(cell(dateColumn));
    if (date == null) {
      throw error(quoted(dateColumn) + " is no date. Write it as 2018-01-02.");
    }
    return date;
  }

  /** Nanoseconds after midnight. */
  long time() {
    long time =
        timeColumn < 0 ? timeAfterDate(cell(dateColumn)) : TimeOfDay.nanos(cell(timeColumn), 0);
    if (time < 0) {
      throw error(
          quoted(timeColumn < 0 ? dateColumn : timeColumn)
              + " has no time of day such as 09:30:00.");
    }
    return time;
  }

  /** A finite number, or NaN where the cell says that there is none. */
  double price(int column) {
    String cell = cell(column);
    double value = Numbers.isPlain(cell) ? Double.parseDouble(cell) : Double.NaN;
    if (!Double.isFinite(value) && !Numbers.isMissing(cell)) {
      throw error(quoted(column) + " is no price. Write a plain number, with a decimal point.");
    }
    return value;
  }

  PriceException error(String problem) {
    return new PriceException(path + ", line " + parser.getCurrentLineNumber() + ": " + problem);
  }

  private void requireWidth() {
    if (row.size() != header.size()) {
      throw error("there are " + row.size() + " cells, but the header has " + header.size() + ".");
    }
  }

  private int first(IntPredicate test) {
    String problem = "found no date and time such as 2018-01-02 09:30:00, in one column or two.";
    OptionalInt column = IntStream.range(0, header.size()).filter(test).findFirst();
    return column.orElseThrow(() -> error(problem));
  }

  private String columns() {
    return "The columns are " + Names.list(header) + ".";
  }

  private String quoted(int column) {
    return Names.quote(cell(column));
  }

  /** The ISO day at the start of a cell. Most rows repeat the last one. */
  private @Nullable LocalDate dayOf(String cell) {
    if (day == null || !cell.startsWith(dayText)) {
      dayText = cell.substring(0, Math.min(Dates.ISO_DAY_LENGTH, cell.length()));
      day =
          Dates.span(dayText, null)
              .filter(span -> Dates.isIsoDay(dayText))
              .map(span -> span.first().toLocalDate())
              .orElse(null);
    }
    return day;
  }

  private static long timeAfterDate(String cell) {
    int end = Dates.ISO_DAY_LENGTH;
    return cell.startsWith("T", end) || cell.startsWith(" ", end)
        ? TimeOfDay.nanos(cell, end + 1)
        : -1;
  }

  private static BufferedReader text(InputStream raw) throws IOException {
    raw.mark(2);
    boolean zipped = (raw.read() | (raw.read() << 8)) == GZIPInputStream.GZIP_MAGIC;
    raw.reset();
    InputStream bytes = zipped ? new GZIPInputStream(raw, BUFFER) : raw;
    return new BufferedReader(
        new InputStreamReader(bytes, StandardCharsets.UTF_8.newDecoder()), BUFFER);
  }

  /** Skips a byte-order mark, and takes the header's first delimiter as the file's. */
  private static CSVFormat format(BufferedReader text) throws IOException {
    text.mark(BUFFER);
    int first = text.read();
    int c = first;
    for (int i = 2; i < BUFFER && c >= 0 && ",;\t|".indexOf(c) < 0; i++) {
      c = text.read();
    }
    text.reset();
    if (first == 0xFEFF) {
      text.read();
    }
    char delimiter = c >= 0 && ";\t|".indexOf(c) >= 0 ? (char) c : ',';
    return CSVFormat.DEFAULT.builder().setDelimiter(delimiter).setTrim(true).get();
  }

  private static PriceException unreadable(Path path, IOException cause) {
    String problem =
        cause instanceof NoSuchFileException
            ? "there is no such file. Check the path."
            : cause instanceof CharacterCodingException
                ? "this is not UTF-8 text. Save it as CSV in UTF-8, gzipped or not."
                : "the file cannot be read to its end (" + cause.getMessage() + ").";
    return new PriceException(path + ": " + problem, cause);
  }
}
