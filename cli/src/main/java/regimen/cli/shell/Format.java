package regimen.cli.shell;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import regimen.report.latex.Latex;
import regimen.report.latex.LatexTable;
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
        List<String> lines =
            rows.stream()
                .map(
                    row -> row.stream().map(Format::markdown).collect(joining(" | ", "| ", " |\n")))
                .toList();
        String rule = "|:--|" + (numbers ? "--:|" : ":--|").repeat(rest) + "\n";
        yield lines.get(0) + rule + String.join("", lines.subList(1, lines.size()));
      }
      case LATEX -> LatexTable.of(rows, numbers);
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

  private static String markdown(String text) {
    String marked = MARKDOWN_SPECIAL.matcher(text).replaceAll("\\\\$0");
    return marked.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
