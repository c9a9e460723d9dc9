package regimen.data.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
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
 * @param warnings about values below the table that are left unread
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
        String warning = file + ", line " + row.line() + ": a second table starts. It is not read.";
        return Optional.of(new Layout(above, body, shape.width(), List.of(warning)));
      }
    }
    return Optional.of(new Layout(above, body, shape.width(), footer(file, gap, body, shape)));
  }

  /** The runs of records that hold values. Blank records do not end a run. */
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
      } else if (!row.isBlank()) {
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
    int width = rows.get(rows.size() - 1).width();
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
        return i;
      }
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

  private static boolean isComment(Row row) {
    return row.lead().startsWith("#") && !Numbers.isMissing(row.lead());
  }

  /**
   * What the table's rows look like.
   *
   * @param key its first column of dates, else of numbers
   */
  private record Shape(int width, int key, boolean dated) {
    static Shape of(List<Row> block) {
      List<Row> sample = new ArrayList<>();
      for (int i = 0; i < block.size(); i += 1 + block.size() / SAMPLED_ROWS) {
        sample.add(block.get(i));
      }
      int width = sample.stream().mapToInt(Row::width).sorted().toArray()[(sample.size() - 1) / 2];
      OptionalInt dates = firstColumn(sample, width, Dates::looksLikeDate);
      int key = dates.orElseGet(() -> firstColumn(sample, width, Row::isValue).orElse(0));
      return new Shape(width, key, dates.isPresent());
    }

    private static OptionalInt firstColumn(List<Row> rows, int width, Predicate<String> test) {
      return IntStream.range(0, width)
          .filter(c -> 2 * rows.stream().filter(r -> test.test(r.cell(c))).count() >= rows.size())
          .findFirst();
    }

    /** Whether the record is surely a row. One that starts like a date may be a mistyped one. */
    boolean fits(Row row) {
      String cell = row.cell(key);
      if (!dated) {
        return Row.isValue(cell) && !isTotal(row) && !isComment(row);
      }
      return !isComment(row)
          && (Dates.looksLikeDate(cell)
              || (Numbers.afterDigits(cell, 0) > 0 && row.values() > 0 && !isTotal(row)));
    }

    /** Whether the record has a date and a value in their places, as no export detail has. */
    boolean isDatedRow(Row row) {
      return dated && fits(row) && row.values() > 1 && row.size() >= width;
    }

    /** Whether the record is a row whose key is missing or wrong. */
    boolean isFaulty(Row row) {
      return !dated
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
