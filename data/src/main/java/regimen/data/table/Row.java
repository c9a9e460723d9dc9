package regimen.data.table;

import java.util.List;
import regimen.data.cell.Dates;
import regimen.data.cell.Numbers;

/** A record of a file, with the 1-based line on which it starts. */
public record Row(int line, List<String> cells) {
  public static Row of(int line, String[] cells) {
    String[] trimmed = new String[cells.length];
    for (int i = 0; i < cells.length; i++) {
      trimmed[i] = trim(cells[i]);
    }
    return new Row(line, List.of(trimmed));
  }

  static boolean isValue(String cell) {
    return Numbers.isNumber(cell) || Dates.looksLikeDate(cell);
  }

  /** Cells beyond the end of the record are empty. */
  public String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  public int size() {
    return cells.size();
  }

  /** The number of cells up to the last that is not empty. */
  public int width() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  public boolean isBlank() {
    return width() == 0;
  }

  /** The first cell that is not empty, if any. */
  String lead() {
    for (String cell : cells) {
      if (!cell.isEmpty()) {
        return cell;
      }
    }
    return "";
  }

  int filled() {
    return (int) cells.stream().filter(cell -> !cell.isEmpty()).count();
  }

  /** How many cells are numbers or dates, counting no further than two. */
  public int values() {
    int count = 0;
    for (int i = 0; i < cells.size() && count < 2; i++) {
      count += isValue(cells.get(i)) ? 1 : 0;
    }
    return count;
  }

  /** Removes spaces of every kind, and the ="…" with which exports stop a spreadsheet's guesses. */
  private static String trim(String cell) {
    int start = 0;
    int end = cell.length();
    while (start < end && isInvisible(cell.charAt(start))) {
      start++;
    }
    while (start < end && isInvisible(cell.charAt(end - 1))) {
      end--;
    }
    boolean guarded = end - start > 2 && cell.startsWith("=\"", start) && cell.endsWith("\"");
    return guarded ? cell.substring(start + 2, end - 1) : cell.substring(start, end);
  }

  private static boolean isInvisible(char c) {
    return c <= ' '
        || (c > '~' && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
  }
}
