package regimen.cli.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import regimen.runs.io.Cells;

/** The forms in which tables leave the terminal. In each of them, a user's text stays text. */
public enum Format {
  CSV {
    @Override
    public String table(List<List<String>> rows, boolean numbers) throws IOException {
      StringBuilder text = new StringBuilder();
      Cells.write(
          text,
          rows.get(0),
          rows.size() - 1,
          t -> rows.get(t + 1).stream().map(cell -> cell.equals("-") ? "" : Cells.text(cell)));
      return text.toString();
    }

    @Override
    public Optional<String> line(String text) {
      return Optional.empty();
    }
  },

  MARKDOWN {
    @Override
    public String table(List<List<String>> rows, boolean numbers) {
      List<String> lines = joined(rows, Format::markdown, "| ", " | ", " |\n");
      lines.add(1, "|:--|" + (numbers ? "--:|" : ":--|").repeat(rows.get(0).size() - 1) + "\n");
      return String.join("", lines);
    }

    @Override
    public Optional<String> line(String text) {
      return Optional.of(
          markdown(text).replaceFirst("^(\\d*)([-+=]|[.)](?= ))", "$1\\\\$2") + "\n");
    }
  },

  LATEX {
    @Override
    public String table(List<List<String>> rows, boolean numbers) {
      List<String> lines = joined(rows, Format::latex, "", " & ", " \\\\\n");
      lines.add(1, "\\hline\n");
      return "\\begin{tabular}{l"
          + (numbers ? "r" : "l").repeat(rows.get(0).size() - 1)
          + "}\n\\hline\n"
          + String.join("", lines)
          + "\\hline\n\\end{tabular}\n";
    }

    @Override
    public Optional<String> line(String text) {
      return Optional.of("% " + latex(text) + "\n");
    }
  };

  private static final Pattern MARKDOWN_SPECIAL = Pattern.compile("[\\\\`*_\\[\\]|#~$]");
  private static final Pattern MINUS = Pattern.compile("(?<=^|[\\s(\\[])-(?=\\d)");

  /** A table whose rows are equally long, the first being its header. */
  public abstract String table(List<List<String>> rows, boolean numbers) throws IOException;

  /** A line of text beside the tables; empty if the format has no place for one. */
  public abstract Optional<String> line(String text);

  private static List<String> joined(
      List<List<String>> rows, UnaryOperator<String> escape, String start, String gap, String end) {
    return rows.stream()
        .map(row -> row.stream().map(escape).collect(Collectors.joining(gap, start, end)))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private static String markdown(String text) {
    return MARKDOWN_SPECIAL
        .matcher(text)
        .replaceAll("\\\\$0")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;");
  }

  private static String latex(String text) {
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      escaped.append(
          switch (c) {
            case '#', '$', '%', '&', '_', '{', '}' -> "\\" + c;
            case '\\' -> "\\textbackslash{}";
            case '^' -> "\\textasciicircum{}";
            case '~' -> "\\textasciitilde{}";
            case '<' -> "\\textless{}";
            case '>' -> "\\textgreater{}";
            case '|' -> "\\textbar{}";
            // At the start of a row, these would be read as arguments of the line break before it.
            case '[', '*' -> i == 0 ? "{}" + c : String.valueOf(c);
            default -> String.valueOf(c);
          });
    }
    return MINUS.matcher(escaped).replaceAll("\\$-\\$");
  }
}
