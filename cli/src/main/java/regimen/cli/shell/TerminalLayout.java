package regimen.cli.shell;

import com.google.common.base.Strings;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rows of cells, laid out in at most 100 columns. */
public final class TerminalLayout {
  private static final int WIDTH = 100;
  private static final String GAP = "  ";
  private static final int WIDEST_LABEL = 32;
  private static final int NARROWEST_NAME = 12;

  private TerminalLayout() {}

  /**
   * Names on the left and the rest aligned right. A name too long for its place gets a line, and
   * columns that don't fit go on in a further block.
   */
  public static String numbers(List<List<String>> rows) {
    int[] widths = widths(rows);
    int room = WIDTH - GAP.length() - Math.min(widths[0], NARROWEST_NAME);
    List<String> blocks = new ArrayList<>();
    int start = 1;
    int used = 0;
    for (int k = 1; k < widths.length; k++) {
      if (k > start && used + GAP.length() + widths[k] > room) {
        blocks.add(block(columns(rows, start, k)));
        start = k;
        used = 0;
      }
      used += GAP.length() + widths[k];
    }
    blocks.add(block(columns(rows, start, widths.length)));
    return String.join("\n", blocks);
  }

  private static List<List<String>> columns(List<List<String>> rows, int start, int end) {
    return Lists.transform(
        rows,
        row -> Stream.concat(Stream.of(row.get(0)), row.subList(start, end).stream()).toList());
  }

  private static String block(List<List<String>> rows) {
    int[] widths = widths(rows);
    int rest = Arrays.stream(widths).skip(1).map(width -> width + GAP.length()).sum();
    int nameWidth = Math.max(0, Math.min(widths[0], WIDTH - GAP.length() - rest));
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      String name = row.get(0);
      if (name.length() > nameWidth) {
        text.append(wrapped(GAP + name, GAP.length()));
        name = "";
      }
      StringBuilder line = new StringBuilder(GAP + Strings.padEnd(name, nameWidth, ' '));
      for (int k = 1; k < row.size(); k++) {
        line.append(GAP).append(Strings.padStart(row.get(k), widths[k], ' '));
      }
      text.append(wrapped(line.toString().stripTrailing(), GAP.length()));
    }
    return text.toString();
  }

  /** Everything aligned left, with each cell wrapped inside its column. */
  public static String prose(List<List<String>> rows) {
    int[] widths = widths(rows);
    int last = widths.length - 1;
    int left = WIDTH - GAP.length();
    for (int k = 0; k < last; k++) {
      widths[k] = Math.min(widths[k], WIDEST_LABEL);
      left -= widths[k] + GAP.length();
    }
    widths[last] = left;
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      List<List<String>> cells =
          IntStream.range(0, row.size()).mapToObj(k -> lines(row.get(k), widths[k])).toList();
      int height = cells.stream().mapToInt(List::size).max().orElse(0);
      for (int i = 0; i < height; i++) {
        StringBuilder line = new StringBuilder();
        for (int k = 0; k < cells.size(); k++) {
          String part = i < cells.get(k).size() ? cells.get(k).get(i) : "";
          line.append(GAP).append(Strings.padEnd(part, widths[k], ' '));
        }
        text.append(line.toString().stripTrailing()).append('\n');
      }
    }
    return text.toString();
  }

  /** One line of text, continued on indented lines if it is too long. */
  static String wrapped(String text, int indent) {

    int head = Math.min(indent, text.length());
    return text.substring(0, head)
        + String.join("\n" + " ".repeat(indent), lines(text.substring(head), WIDTH - indent))
        + "\n";
  }

  private static List<String> lines(String text, int width) {
    List<String> lines = new ArrayList<>();
    String rest = text;
    while (rest.length() > width) {
      int space = rest.lastIndexOf(' ', width);
      int end = space > 0 ? space : width;
      lines.add(rest.substring(0, end));
      rest = rest.substring(end).stripLeading();
    }
    lines.add(rest);
    return lines;
  }

  static int[] widths(List<List<String>> rows) {
    int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(1)];
    for (List<String> row : rows) {
      for (int k = 0; k < row.size(); k++) {
        widths[k] = Math.max(widths[k], row.get(k).length());
      }
    }
    return widths;
  }
}
