package regimen.data;

import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import regimen.data.cell.Names;
import regimen.data.source.Source;
import regimen.data.table.Row;
import regimen.data.table.StanJson;
import regimen.data.table.Table;
import regimen.data.table.TimeColumn;
import regimen.data.table.Timeline;

/**
 * How to read a series from a file as it was downloaded or saved: delimited text or xlsx, packed or
 * not. Immutable: each option returns a new reading.
 *
 * <pre>{@code
 * Series y = Reading.of(path).column("rv").scale(1e4).transform(Transform.LOG_SQRT).read();
 * }</pre>
 *
 * <p>Whatever the order of the calls, rows are selected first, then scaled, then transformed.
 */
public final class Reading {
  private final Source source;
  private List<Source> joined = List.of();
  private FileForm form = FileForm.UNKNOWN;
  private @Nullable String column;
  private List<String> regressors = List.of();
  private Map<String, Definition> definitions = Map.of();
  private Selection selection = new Selection(List.of());
  private @Nullable String from;
  private @Nullable String to;
  private Conversion conversion = Conversion.IDENTITY;
  private Missing missing = Missing.DROP;

  private record Definition(String column, Conversion conversion) {}

  private Reading(Source source) {
    this.source = source;
  }

  /** Reads every row of the only numeric column that is not a time, or else of {@code y}. */
  public static Reading of(Path path) {
    return new Reading(Source.of(path));
  }

  /** Takes a stream to its end, and leaves it open. Messages call it {@code name}. */
  public static Reading of(InputStream in, String name) {
    Source source = Source.of(in, name);
    source.bytes();
    return new Reading(source);
  }

  /** Names the modelled column, in any case or spacing, or gives its number from 1. */
  public Reading column(String name) {
    return with(copy -> copy.column = name);
  }

  /** Names the modelled column, unless one is named already. */
  public Reading columnByDefault(String name) {
    return column == null ? column(name) : this;
  }

  /** The same, with a scale and a transform that apply unless either of them is set already. */
  public Reading columnByDefault(String name, double scale, Transform transform) {
    boolean converted = column != null || !conversion.equals(Conversion.IDENTITY);
    return converted ? columnByDefault(name) : column(name).scale(scale).transform(transform);
  }

  /** Whether it names a column, selects rows, joins files or converts values. */
  public boolean treatsRows() {
    return column != null
        || !joined.isEmpty()
        || !definitions.isEmpty()
        || !selection.conditions().isEmpty()
        || from != null
        || to != null
        || !conversion.equals(Conversion.IDENTITY);
  }

  /** Names the other columns to read. The series knows them by exactly these names. */
  public Reading alongWith(List<String> names) {
    return with(copy -> copy.regressors = List.copyOf(names));
  }

  /** Lets {@link #alongWith} name a new column: a file's column, scaled and then transformed. */
  public Reading defining(String name, String from, double scale, Transform transform) {
    Definition definition = new Definition(from, new Conversion(scale, transform));
    if (!definitions.getOrDefault(name, definition).equals(definition)) {
      throw new DataException(
          "The column " + Names.quote(name) + " is defined in two ways. Rename one.", name);
    }
    Map<String, Definition> more = new HashMap<>(definitions);
    more.put(name, definition);
    return with(copy -> copy.definitions = more);
  }

  /** Adds a file in which to look for other columns. Its rows are matched by date. */
  public Reading join(Path path) {
    List<Source> more = Stream.concat(joined.stream(), Stream.of(Source.of(path))).toList();
    return with(copy -> copy.joined = more);
  }

  /** Keeps rows from this time on, inclusive: a date, a month, a year or a value of {@code t}. */
  public Reading from(String first) {
    return with(copy -> copy.from = first);
  }

  /** Keeps rows up to this time, inclusive: {@code 2008} keeps all of that year. */
  public Reading to(String last) {
    return with(copy -> copy.to = last);
  }

  /** Keeps rows whose cell is exactly this text, in each file that has the column. */
  public Reading where(String name, String value) {
    return with(copy -> copy.selection = selection.where(name, value));
  }

  /** Multiplies the modelled column by a finite factor other than zero, before the transform. */
  public Reading scale(double factor) {
    return with(copy -> copy.conversion = new Conversion(factor, conversion.transform()));
  }

  /** Transforms the modelled column. Differencing loses the first row of every column. */
  public Reading transform(Transform transform) {
    return with(copy -> copy.conversion = new Conversion(conversion.scale(), transform));
  }

  /** Says what to do with rows that lack a value. The default is to drop them, with a warning. */
  public Reading missing(Missing policy) {
    return with(copy -> copy.missing = policy);
  }

  /** Says all that is known of the file's form, in the place of what was said before. */
  public Reading form(FileForm known) {
    return with(copy -> copy.form = known);
  }

  /** Names the code page of a text file that has no byte-order mark. */
  public Reading encoding(Charset charset) {
    return form(form.withEncoding(charset));
  }

  /** Names the sheet of a workbook. */
  public Reading sheet(String name) {
    return form(form.withSheet(name));
  }

  /** Says which mark the numbers have for decimals. */
  public Reading decimal(Decimal mark) {
    return form(form.withDecimal(mark));
  }

  /** Settles the order of day and month, where no date in a file shows it. */
  public Reading dates(DateOrder order) {
    return form(form.withDates(order));
  }

  /** Names the time column. */
  public Reading time(String name) {
    return form(form.withTime(name));
  }

  /**
   * Says how dates are written: {@code dd.MM.yyyy}, {@code %d.%m.%Y}, or a word such as {@code
   * stata}.
   */
  public Reading datePattern(String pattern) {
    return form(form.withDatePattern(pattern));
  }

  /** Declares texts or numbers that stand for a missing value, beside the usual ones. */
  public Reading missingCodes(List<String> codes) {
    return form(form.withMissingCodes(codes));
  }

  /** The name by which messages know the file. */
  public String name() {
    return source.name();
  }

  /** The names of the file's columns, in order. */
  public List<String> header() {
    return Table.read(source, form, wanted()).names();
  }

  /** The names of the columns of numbers but the modelled one, the time and those of conditions. */
  public List<String> otherSeries() {
    Table table = Table.read(source, form, wanted());
    int named = column == null ? -1 : table.column(column);
    Set<Integer> taken = new HashSet<>(Set.of(named));
    selection.conditions().forEach(each -> table.find(each.getKey()).ifPresent(taken::add));
    return table.series(TimeColumn.find(table, named).orElse(null)).stream()
        .filter(index -> !taken.contains(index))
        .map(table::name)
        .toList();
  }

  /** Whether a column gives the rows their times. Otherwise they are only numbered. */
  public boolean hasTime() {
    Table table = Table.read(source, form, wanted());
    return TimeColumn.find(table, column == null ? -1 : table.column(column)).isPresent();
  }

  /** The named numbers and arrays of a JSON file in CmdStan's layout; none for any other file. */
  public Map<String, NamedArray> arrays() {
    return StanJson.arrays(source.name(), source.bytes());
  }

  /**
   * The different cells of a column, such as a panel's symbols, in the rows that meet {@link
   * #where}.
   */
  public List<String> distinct(String name) {
    Table table = Table.read(source, form, wanted());
    int index = table.column(name);
    return selection.rows(table).stream()
        .filter(row -> !row.isBlank())
        .map(row -> row.cell(index))
        .distinct()
        .sorted()
        .toList();
  }

  /**
   * Reads the file. Show people the series' {@link Series#warnings}.
   *
   * @throws DataException unless the selected rows make a finite series that is not constant
   */
  public Series read() {
    return read(Table.read(source, form, wanted()), false).orElseThrow();
  }

  /**
   * Reads a series for each value of a column, such as a panel's symbols, in alphabetical order.
   * One without rows between {@link #from} and {@link #to} is left out.
   */
  public Map<String, Series> readEach(String by) {
    Table table =
        Table.read(source, form, Stream.concat(wanted().stream(), Stream.of(by)).toList());
    int index = table.column(by);
    Map<String, List<Row>> groups = new TreeMap<>();
    for (Row row : selection.rows(table)) {
      if (!row.isBlank() && row.cell(index).isBlank()) {
        throw DataException.at(
            table.file(), row.line(), by + " is empty, so the row belongs to no unit.");
      } else if (!row.isBlank()) {
        groups.computeIfAbsent(row.cell(index), any -> new ArrayList<>()).add(row);
      }
    }
    Map<String, Series> units = new LinkedHashMap<>();
    int left = groups.size();
    for (Map.Entry<String, List<Row>> group : groups.entrySet()) {
      Table own =
          new Table(
              table.file(),
              table.header(),
              group.getValue(),
              table.separator(),
              table.form(),
              table.warnings());
      // If no unit has a row in the span, the last one says so.
      where(by, group.getKey())
          .read(own, --left > 0 || !units.isEmpty())
          .ifPresent(series -> units.put(group.getKey(), series));
    }
    return units;
  }

  private Optional<Series> read(Table table, boolean mayBeEmpty) {
    int named = column == null ? -1 : table.column(column);
    TimeColumn time = TimeColumn.find(table, named).orElse(null);
    int modelled = named >= 0 ? named : defaultColumn(table, time);
    if (named < 0) {
      time = TimeColumn.beside(table, modelled).orElse(time);
    }
    if (joined.isEmpty()) {
      selection.conditions().forEach(condition -> table.column(condition.getKey()));
    }
    Timeline timeline = Timeline.of(table, time, selection.rows(table));
    List<Timeline.Moment> selected;
    try {
      selected = timeline.between(from, to);
    } catch (DataException e) {
      if (mayBeEmpty) {
        return Optional.empty();
      }
      throw e;
    }
    Set<String> warnings = new LinkedHashSet<>(table.warnings());
    warnings.addAll(timeline.warnings());
    JoinedTables tables = new JoinedTables(timeline, selected, selection, warnings);
    for (Source other : joined) {
      tables.join(other, Table.read(other, form.forOtherFile(), wanted()));
    }
    Map<String, Variable> others = new LinkedHashMap<>();
    for (String name : regressors) {
      Definition definition = definitionOf(name);
      others.put(name, tables.regressor(name, definition.column(), definition.conversion()));
    }
    tables.requireAllUsed();
    return Optional.of(
        new Alignment(timeline, tables.own(modelled, conversion), others, missing)
            .series(selected, warnings));
  }

  /**
   * Those of the named columns that the file has, at the steps after a series' last row. Dated rows
   * are matched by date, and others are taken in order. The values end where one is missing.
   *
   * @param labels those of the series
   * @param needed for the name of each column, how many of its values must not be missing
   * @param warnings told once of each thing that is guessed or left unread
   */
  public Map<String, List<Double>> following(
      List<String> labels, Map<String, Integer> needed, Consumer<String> warnings) {
    List<String> names = List.copyOf(needed.keySet());
    Table table = Table.read(source, form, names);
    Set<String> said = new LinkedHashSet<>(table.warnings());
    Map<String, List<Double>> columns = new LinkedHashMap<>();
    for (String name : names) {
      OptionalInt index = table.find(name);
      if (index.isPresent()) {
        TimeColumn time =
            TimeColumn.beside(table, index.getAsInt())
                .orElseGet(() -> PlainColumns.time(table, names));
        Timeline timeline = Timeline.of(table, time, selection.rows(table));
        columns.put(
            name,
            new FollowingRows(timeline, labels, said::add)
                .values(index.getAsInt(), needed.getOrDefault(name, 0)));
      }
    }
    said.forEach(warnings);
    return columns;
  }

  private Definition definitionOf(String name) {
    return definitions.getOrDefault(name, new Definition(name, Conversion.IDENTITY));
  }

  /** Every name and text that the user expects to find in the files. */
  private List<String> wanted() {
    List<String> words = new ArrayList<>();
    Stream.of(column, form.time()).filter(Objects::nonNull).forEach(words::add);
    regressors.forEach(name -> words.add(definitionOf(name).column()));
    selection.conditions().forEach(c -> words.addAll(List.of(c.getKey(), c.getValue())));
    return words;
  }

  private static int defaultColumn(Table table, @Nullable TimeColumn time) {
    List<Integer> numeric = table.series(time);
    if (numeric.size() == 1) {
      return numeric.get(0);
    }
    OptionalInt y = table.find("y");
    if (y.isPresent()) {
      return y.getAsInt();
    }
    if (numeric.isEmpty()) {
      throw DataException.in(
          table.file(),
          "no column holds numbers to model. The columns are " + Names.list(table.names()) + ".");
    }
    boolean maybeDecimals =
        table.header().isAbsent() && table.separator() == ',' && table.width() == 2;
    throw DataException.in(
        table.file(),
        "several columns hold numbers: "
            + Names.list(numeric.stream().map(table::name).toList())
            + ". Choose one with --column"
            + (maybeDecimals ? ", or pass --decimal comma if they are one." : "."));
  }

  private Reading with(Consumer<Reading> change) {
    Reading copy = new Reading(source);
    copy.joined = joined;
    copy.form = form;
    copy.column = column;
    copy.regressors = regressors;
    copy.definitions = definitions;
    copy.selection = selection;
    copy.from = from;
    copy.to = to;
    copy.conversion = conversion;
    copy.missing = missing;
    change.accept(copy);
    return copy;
  }
}
