package regimen.report.latex;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table that fits the text width of the standard classes at 10 to 12 points. Until it does, its
 * headings are wrapped, its type is made smaller, its long text is wrapped, and its columns go on
 * in a further table. Widths are estimated, in units of a digit of Computer Modern.
 */
public final class LatexTable {
  private static final double LINE = 64;
  private static final double SMALL_LINE = 75;
  private static final double GAP = 1.8;
  private static final double LONGEST_NAME = 28;
  private static final int LINES_ON_A_PAGE = 34;
  private static final Pattern MARKS = Pattern.compile("(?<=[\\d)])\\*{1,3}$");

  /** Headings of columns that, like the first, say which row is which. */
  private static final Set<String> KEYS = Set.of("h", "horizon", "level", "parameter");

  private static final String RULES =
      Stream.of("top", "mid", "bottom")
          .map(rule -> "\\providecommand{\\" + rule + "rule}{\\hline}")
          .collect(Collectors.joining());

  private final List<List<String>> rows;
  private final boolean numbers;
  private final int columns;
  private final double[] widths;
  private final boolean[] wrapped;

  private LatexTable(List<List<String>> rows, boolean numbers) {
    this.rows = rows;
    this.numbers = numbers;
    columns = rows.get(0).size();
    widths = IntStream.range(0, columns).mapToDouble(k -> widest(rows, k)).toArray();
    wrapped = new boolean[columns];
  }

  /**
   * One or more {@code tabular} environments, with the rules of booktabs where that is loaded.
   *
   * @param rows the header first
   * @param numbers whether all columns but the first are aligned right
   */
  public static String of(List<List<String>> rows, boolean numbers) {
    return new LatexTable(rows, numbers).text();
  }

  private String text() {
    List<Integer> all = IntStream.range(0, columns).boxed().toList();
    if (width(all) > LINE) {
      for (int k = 0; k < columns; k++) {
        double word =
            Splitter.on(' ')
                .splitToStream(rows.get(0).get(k))
                .mapToDouble(LatexTable::width)
                .max()
                .orElse(0);
        widths[k] = Math.max(word, widest(rows.subList(1, rows.size()), k));
      }
    }
    boolean small = width(all) > LINE;
    if (width(all) > SMALL_LINE) {
      wrapLongText(all);
    }
    List<String> tables = new ArrayList<>();
    int height =
        1
            + (int)
                Math.min(
                    LINES_ON_A_PAGE, rows.stream().mapToDouble(this::extraLines).max().orElse(0));
    for (List<Integer> block : blocks()) {
      for (List<List<String>> body :
          Lists.partition(rows.subList(1, rows.size()), Math.max(1, LINES_ON_A_PAGE / height))) {
        tables.add(tabular(block, body));
      }
    }
    return "{"
        + RULES
        + "%\n"
        + (small ? "\\footnotesize" : "")
        + "\\setlength{\\tabcolsep}{0.45em}%\n"
        + String.join("\\medskip\n", tables)
        + "\\medskip}\n";
  }

  /**
   * Narrows the widest columns: those of words until all fit, and those among numbers to a name's
   * length.
   */
  private void wrapLongText(List<Integer> all) {
    double limit = numbers ? LONGEST_NAME : SMALL_LINE;
    for (; limit >= (numbers ? LONGEST_NAME : 2) && width(all) > SMALL_LINE; limit--) {
      for (int k = 0; k < columns; k++) {
        wrapped[k] |= widths[k] > limit;
        widths[k] = Math.min(widths[k], limit);
      }
    }
  }

  private double extraLines(List<String> row) {
    return IntStream.range(0, columns)
        .filter(k -> wrapped[k])
        .mapToDouble(k -> Math.floor(width(row.get(k)) / widths[k]))
        .max()
        .orElse(0);
  }

  private List<List<Integer>> blocks() {
    int keys = 1;
    while (keys < columns - 1 && KEYS.contains(rows.get(0).get(keys))) {
      keys++;
    }
    List<Integer> repeated = IntStream.range(0, keys).boxed().toList();
    List<List<Integer>> blocks = new ArrayList<>();
    List<Integer> block = new ArrayList<>(repeated);
    for (int k = keys; k < columns; k++) {
      if (block.size() > keys && width(block) + GAP + widths[k] > SMALL_LINE) {
        blocks.add(block);
        block = new ArrayList<>(repeated);
      }
      block.add(k);
    }
    blocks.add(block);
    return blocks;
  }

  private String tabular(List<Integer> block, List<List<String>> body) {
    StringBuilder text = new StringBuilder("\\noindent\\begin{tabular}{@{}");
    for (int k : block) {
      text.append(
          wrapped[k]
              ? String.format(Locale.ROOT, "p{%.1fem}", widths[k] / 2)
              : numbers && k > 0 ? "r" : "l");
    }
    text.append("@{}}\n\\toprule\n");
    List<List<String>> headings = Lists.transform(block, k -> lines(rows.get(0).get(k), widths[k]));
    int depth = headings.stream().mapToInt(List::size).max().orElse(1);
    for (int above = depth; above > 0; above--) {
      int place = above;
      text.append(
          row(
              Lists.transform(
                  headings,
                  own -> own.size() < place ? "" : Latex.escape(own.get(own.size() - place)))));
    }
    text.append("\\midrule\n");
    body.forEach(cells -> text.append(row(Lists.transform(block, k -> cell(cells.get(k), k)))));
    return text + "\\bottomrule\n\\end{tabular}\\par\n";
  }

  private static String row(List<String> cells) {
    return String.join(" & ", cells) + " \\\\\n";
  }

  /** Significance marks are raised, and their room is kept in the other rows. */
  private String cell(String text, int column) {
    if (wrapped[column]) {
      String breakable =
          Splitter.on(' ')
              .splitToStream(text)
              .map(LatexTable::breakable)
              .collect(Collectors.joining(" "));
      return "{\\raggedright " + breakable + "\\strut\\par}\\vspace*{-\\baselineskip}";
    }
    int own = numbers ? marks(text) : 0;
    int most = numbers ? rows.stream().mapToInt(row -> marks(row.get(column))).max().orElse(0) : 0;
    String unseen = most > own ? "\\phantom{" + "*".repeat(most - own) + "}" : "";
    return Latex.escape(text.substring(0, text.length() - own))
        + (most == 0 ? "" : "$^{" + "*".repeat(own) + unseen + "}$");
  }

  /** A word that may be broken after every few letters, if it is long. */
  private static String breakable(String word) {
    return word.length() <= 10
        ? Latex.escape(word)
        : Pattern.compile("\\X{1,4}")
            .matcher(word)
            .results()
            .map(part -> Latex.escape(part.group()))
            .collect(Collectors.joining("\\penalty500{}"));
  }

  private static int marks(String text) {
    Matcher marks = MARKS.matcher(text);
    return marks.find() ? marks.group().length() : 0;
  }

  /** A heading's words, in lines of at most this width. A wider word is cut. */
  private static List<String> lines(String heading, double room) {
    List<String> lines = new ArrayList<>();
    String rest = heading;
    while (width(rest) > room + 1e-9 && rest.length() > 1) {
      int end = 1;
      while (width(rest.substring(0, end + 1)) <= room + 1e-9) {
        end++;
      }
      end = rest.lastIndexOf(' ', end) > 0 ? rest.lastIndexOf(' ', end) : end;
      lines.add(rest.substring(0, end));
      rest = rest.substring(end).stripLeading();
    }
    lines.add(rest);
    return lines;
  }

  private double width(List<Integer> some) {
    return some.stream().mapToDouble(k -> widths[k] + GAP).sum() - GAP;
  }

  /** With the room that the column's significance marks take in every row. */
  private static double widest(List<List<String>> rows, int column) {
    double text =
        rows.stream()
            .mapToDouble(row -> width(MARKS.matcher(row.get(column)).replaceAll("")))
            .max()
            .orElse(0);
    return text + rows.stream().mapToInt(row -> marks(row.get(column))).max().orElse(0);
  }

  private static double width(String text) {
    return text.codePoints()
        .mapToDouble(
            c ->
                "0123456789*/$aceorsgz".indexOf(c) >= 0
                    ? 1
                    : " il.,:;'!fjt()[]_|".indexOf(c) >= 0
                        ? 0.78
                        : "MW".indexOf(c) >= 0
                            ? 2.06
                            : "mw%#&@".indexOf(c) >= 0
                                ? 1.67
                                : c >= 'a' && c <= 'z' ? 1.12 : c < 0x2000 ? 1.57 : 2)
        .sum();
  }
}
