package regimen.cli.shell;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collector;
import regimen.runs.io.Cells;

/** The forms in which tables leave the terminal. In each of them, a user's text stays text. */
public enum Format {
  CSV,
  MARKDOWN,
  LATEX;

  private static final Pattern MARKDOWN_SPECIAL = Pattern.compile("[\\\\`*_\\[\\]|#~$]");
  private static final String LIST_MARK = "^(\\d*)([-+=]|[.)](?= ))";

  /** A table whose rows are equally long, the first being its header. */
  public String table(List<List<String>> rows, boolean numbers) throws IOException {
    int rest = rows.get(0).size() - 1;
    return switch (this) {
      case CSV -> csv(rows);
      case MARKDOWN -> {
        String rule = "|:--|" + (numbers ? "--:|" : ":--|").repeat(rest);
        yield ruled(rows, Format::markdown, joining(" | ", "| ", " |\n"), rule);
      }
      case LATEX -> {
        String body = ruled(rows, Latex::escape, joining(" & ", "", " \\\\\n"), "\\hline");
        String columns = "l" + (numbers ? "r" : "l").repeat(rest);
        yield "\\begin{tabular}{" + columns + "}\n\\hline\n" + body + "\\hline\n\\end{tabular}\n";
      }
    };
  }

  /** A line of text beside the tables; empty if the format has no place for one. */
  public Optional<String> line(String text) {
    return switch (this) {
      case CSV -> Optional.empty();
      case MARKDOWN -> Optional.of(markdown(text).replaceFirst(LIST_MARK, "$1\\\\$2") + "\n");
      case LATEX -> Optional.of("% " + Latex.escape(text) + "\n");
    };
  }

  private static String csv(List<List<String>> rows) throws IOException {
    StringBuilder text = new StringBuilder();
    UnaryOperator<String> escape = cell -> cell.equals("-") ? "" : Cells.text(cell);
    Cells.write(text, rows.get(0), rows.size() - 1, t -> rows.get(t + 1).stream().map(escape));
    return text.toString();
  }

  /** A line for each row, and a rule under the header. */
  private static String ruled(
      List<List<String>> rows,
      UnaryOperator<String> escape,
      Collector<CharSequence, ?, String> line,
      String rule) {
    List<String> lines = rows.stream().map(row -> row.stream().map(escape).collect(line)).toList();
    return lines.get(0) + rule + "\n" + String.join("", lines.subList(1, lines.size()));
  }

  private static String markdown(String text) {
    String marked = MARKDOWN_SPECIAL.matcher(text).replaceAll("\\\\$0");
    return marked.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
