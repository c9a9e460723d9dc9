package regimen.data.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import regimen.data.cell.Dates;
import regimen.data.cell.Numbers;

/**
 * Where the first table lies among a file's records. Above it may be titles, export details and
 * header rows, and below it totals, notes and other tables. No row in between is passed over.
 *
 * @param above the records before the first row of values
 * @param width the number of columns that hold anything
 * @param warnings about values beside the table that are left unread
 */
record Layout(List<Row> above, List<Row> body, int width, List<String> warnings) {
  /** Export details such as "Rows,29" hold values too, but never so many lines of them. */
  private static final int SURELY_A_TABLE = 12;

  private static final int SAMPLED_ROWS = 60;
  private static final Pattern TOTAL =
      Pattern.compile("(?i)(?:grand )?(?:total|sum|summe|gesamt|mean|average|count)s?\\b.*");

  /** The layout, unless no record holds a number or a date. */
  static Optional<Layout> find(String file, List<Row> records) {
    List<List<Row>> blocks = blocks(records);
    if (blocks.isEmpty()) {
      return Optional.empty();
    }
    List<Row> largest = Collections.max(blocks, Comparator.comparingInt(List::size));
    Shape usual = Shape.of(largest);
    List<Row> block =
        blocks.stream().filter(b -> isTable(b, usual, records)).findFirst().orElse(largest);
    Shape shape = Shape.of(block);
    int start = start(records, block, shape);
    List<Row> above = records.subList(0, start);
    List<String> warnings = new ArrayList<>(skipped(file, above, shape));
    List<Row> body = new ArrayList<>();
    List<Row> gap = new ArrayList<>();
    for (Row row : records.subList(start, records.size())) {
      if (!body.isEmpty() && !shape.fits(row)) {
        gap.add(row);
      } else if (gap.isEmpty() || !startsAnotherTable(gap, shape)) {
        gap.stream().filter(between -> isRow(between, above, shape)).forEach(body::add);
        gap.clear();
        body.add(row);
      } else {
        warnings.add(file + ", line " + row.line() + ": a second table starts. It is not read.");
        return Optional.of(new Layout(above, body, shape.width(), warnings));
      }
    }
    warnings.addAll(footer(file, gap, body, shape));
    return Optional.of(new Layout(above, body, shape.width(), warnings));
  }

  /** Warns of lines above the table that look like its rows, or lack only their date. */
  private static List<String> skipped(String file, List<Row> above, Shape shape) {
    List<Row> alike =
        above.stream()
            .filter(
                row -> shape.fits(row) && row.width() == shape.width() && Row.isValue(row.lead()))
            .toList();
    if (!alike.isEmpty()) {
      return List.of(
          "%s, line %d: lines of numbers above the table (%d, from this one) are not read."
              .formatted(file, alike.get(0).line(), alike.size()));
    }
    int first = above.size();
    while (first > 0 && shape.lacksOnlyDate(above.get(first - 1))) {
      first--;
    }
    // Without a header above them, the first such line is a header that has numbers among its
    // names.
    if (first == 0
        || !shape.couldBeHeader(above.get(first - 1))
        || above.get(first - 1).width() < shape.width()) {
      first++;
    }
    return first >= above.size()
        ? List.of()
        : List.of(
            ("%s, line %d: lines with numbers but no date (%d, from this"
                    + " one) are taken for part of the header, and not read.")
                .formatted(file, above.get(first).line(), above.size() - first));
  }

  /** The runs of records that hold values. Blank records and comments do not end a run. */
  private static List<List<Row>> blocks(List<Row> records) {
    List<List<Row>> blocks = new ArrayList<>();
    boolean open = false;
    for (Row row : records) {
      if (!isComment(row) && (Row.isValue(row.lead()) || row.values() > 0)) {
        if (!open) {
          blocks.add(new ArrayList<>());
        }
        blocks.get(blocks.size() - 1).add(row);
        open = true;
      } else if (!row.isBlank() && !isComment(row)) {
        open = false;
      }
    }
    return blocks;
  }

  /** A short block is a table if it is like the largest, or has its own header and several rows. */
  private static boolean isTable(List<Row> block, Shape largest, List<Row> records) {
    if (block.size() >= SURELY_A_TABLE) {
      return true;
    }
    List<Row> rows =
        block.stream()
            .filter(row -> Row.isValue(row.lead()) || (row.values() > 1 && largest.fits(row)))
            .toList();
    if (rows.isEmpty()) {
      return false;
    }
    int width = rows.stream().mapToInt(Row::width).max().orElseThrow();
    int index = records.indexOf(block.get(0));
    boolean headed = index > 0 && records.get(index - 1).width() >= width;
    return width == largest.width()
        ? headed || (index == 0 && rows.size() > 1)
        : headed && rows.size() > 1 && width > 1;
  }

  private static int start(List<Row> records, List<Row> block, Shape shape) {
    int start =
        records.indexOf(block.stream().filter(shape::fits).findFirst().orElse(block.get(0)));
    for (int i = 0; i < start; i++) {
      if (shape.isDatedRow(records.get(i))) {
        start = i;
        break;
      }
    }
    // Rows under the header whose dates are unreadable belong to the table, so that they are
    // refused.
    int first = start;
    while (first > 0
        && shape.lacksOnlyDate(records.get(first - 1))
        && records.get(first - 1).cell(shape.key()).matches(".*\\d.*")) {
      first--;
    }
    if (first > 0
        && shape.couldBeHeader(records.get(first - 1))
        && TimeColumn.isTimeName(records.get(first - 1).cell(shape.key()))) {
      start = first;
    }
    // Rows that lack their first value belong to the table, so that they are refused or counted.
    for (int i = start - 1; i > 0 && shape.isFaulty(records.get(i)); i--) {
      if (records.get(i - 1).values() == 0 && records.get(i - 1).width() >= shape.width()) {
        start = i;
      }
    }
    return start;
  }

  private static boolean startsAnotherTable(List<Row> gap, Shape shape) {
    List<Row> text = gap.stream().filter(row -> !row.isBlank() && !isComment(row)).toList();
    boolean apart = gap.stream().anyMatch(Row::isBlank) || (text.size() > 1 && shape.width() > 1);
    return apart && text.stream().anyMatch(shape::couldBeHeader);
  }

  /** Whether a record between two rows is meant as a row. Joined downloads repeat their header. */
  private static boolean isRow(Row row, List<Row> above, Shape shape) {
    if (row.isBlank()) {
      return row.size() >= shape.width();
    }
    return !isComment(row) && above.stream().noneMatch(top -> top.cells().equals(row.cells()));
  }

  /** Moves to the body what is meant as a row, and warns of the first other line with values. */
  private static List<String> footer(String file, List<Row> rest, List<Row> body, Shape shape) {
    int next = 0;
    while (next < rest.size()
        && (shape.isFaulty(rest.get(next))
            || (shape.width() == 1 && rest.get(next).lead().matches("[^\\s`#]+")))) {
      body.add(rest.get(next++));
    }
    return rest.subList(next, rest.size()).stream()
        .filter(row -> row.values() > 0)
        .limit(1)
        .map(row -> file + ", line " + row.line() + ": this is taken for a footer, and not read.")
        .toList();
  }

  static boolean isComment(Row row) {
    return row.lead().startsWith("#") && !Numbers.isMissing(row.lead());
  }

  /**
   * What the table's rows look like.
   *
   * @param key its first column of dates, else of numbers
   * @param dates all its columns of dates
   */
  private record Shape(int width, int key, List<Integer> dates) {
    static Shape of(List<Row> block) {
      List<Row> sample = new ArrayList<>();
      for (int i = 0; i < block.size(); i += 1 + block.size() / SAMPLED_ROWS) {
        sample.add(block.get(i));
      }
      int width = sample.stream().mapToInt(Row::width).sorted().toArray()[(sample.size() - 1) / 2];
      List<Integer> dates = columns(sample, width, Dates::looksLikeDate).boxed().toList();
      int key =
          dates.isEmpty()
              ? columns(sample, width, Row::isValue).findFirst().orElse(0)
              : dates.get(0);
      return new Shape(width, key, dates);
    }

    private static IntStream columns(List<Row> rows, int width, Predicate<String> test) {
      return IntStream.range(0, width)
          .filter(c -> 2 * rows.stream().filter(r -> test.test(r.cell(c))).count() >= rows.size());
    }

    boolean dated() {
      return !dates.isEmpty();
    }

    /** Whether the record has the length and the numbers of a row, but no date. */
    boolean lacksOnlyDate(Row row) {
      return dated()
          && !isComment(row)
          && row.width() == width
          && row.cells().stream().anyMatch(Numbers::isNumber);
    }

    /** Whether the record is surely a row. One that starts like a date may be a mistyped one. */
    boolean fits(Row row) {
      String cell = row.cell(key);
      if (!dated()) {
        return Row.isValue(cell) && !isTotal(row) && !isComment(row);
      }
      return !isComment(row)
          && (Dates.looksLikeDate(cell)
              || (Numbers.isMissing(cell)
                  && dates.stream().map(row::cell).anyMatch(Dates::looksLikeDate))
              || (Numbers.afterDigits(cell, 0) > 0 && row.values() > 0 && !isTotal(row)));
    }

    /** Whether the record has a date and a value in their places, as no export detail has. */
    boolean isDatedRow(Row row) {
      return dated() && fits(row) && row.values() > 1 && row.size() >= width;
    }

    /** Whether the record is a row whose key is missing or wrong. */
    boolean isFaulty(Row row) {
      return !dated()
          && !row.isBlank()
          && !isTotal(row)
          && !isComment(row)
          && (row.cells().stream().allMatch(Numbers::isMissing)
              || (row.values() > 0 && row.size() >= width && row.width() >= width - 1));
    }

    boolean couldBeHeader(Row row) {
      return !fits(row) && row.values() == 0 && row.filled() >= Math.min(2, width - 1);
    }

    private static boolean isTotal(Row row) {
      return !Row.isValue(row.lead()) && TOTAL.matcher(row.lead()).matches();
    }
  }
}
