package regimen.report.page;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.hash.Hashing;
import com.google.common.html.HtmlEscapers;
import com.google.common.io.Resources;
import com.google.common.net.UrlEscapers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import regimen.language.syntax.Statement;
import regimen.language.typeset.MathMl;
import regimen.runs.io.FolderFormat;

/** An HTML page that needs no other file. Whatever text it is given stays text. */
public final class Page {
  /** How every page starts, which tells our reports from a user's own file. */
  public static final String START = FolderFormat.REPORT_START;

  private static final String ECHARTS = "/META-INF/resources/_static/echarts/6.0.0/";

  private static final String ZOOM_BUTTONS =
      """
      <button type="button" value="in">Zoom in</button>
      <button type="button" value="out">Zoom out</button>
      <button type="button" value="all">Show all</button>\
      """;

  private final String title;
  private final StringBuilder body = new StringBuilder();
  private final StringBuilder contents = new StringBuilder();
  private final List<Figure> figures = new ArrayList<>();
  private final String subtitle;

  public Page(String title, String subtitle) {
    this.title = title;
    this.subtitle = subtitle;
  }

  public void section(String heading) {
    String id = "on-" + heading.toLowerCase(Locale.ROOT).replaceAll("[^a-z]+", "-");
    contents.append(element("a href=\"#" + id + "\"", heading));
    body.append(element("h2 id=\"" + id + "\"", heading));
  }

  public void subsection(String heading) {
    body.append(element("h3", heading));
  }

  public void paragraph(String text) {
    body.append(element("p", text));
  }

  /** A paragraph that opens with its conclusion, in bold. */
  public void finding(String conclusion, String grounds) {
    body.append("<p>")
        .append(element("strong", conclusion))
        .append(escaped(grounds))
        .append("</p>\n");
  }

  /** A finding that decides whether the rest can be trusted. */
  public void verdict(boolean good, String conclusion, String grounds) {
    body.append(good ? "<div class=\"good\">" : "<div class=\"bad\">");
    finding(conclusion, grounds);
    body.append("</div>\n");
  }

  public void warnings(List<String> warnings) {
    for (String warning : warnings) {
      if (showsSource(warning)) {
        verdict(false, "Warning.", "");
        code(warning);
      } else {
        verdict(false, "Warning.", warning);
      }
    }
  }

  /**
   * Whether a message shows a line of a model with a caret under it, and so must keep its lines.
   */
  public static boolean showsSource(String message) {
    return message.lines().skip(1).anyMatch(line -> line.matches("[\\s|]*\\^+"));
  }

  /** A written model's statements, typeset. */
  public void equations(List<Statement> statements) {
    body.append("<div class=\"scroll equations\">\n");
    statements.forEach(statement -> body.append("<div>" + MathMl.of(statement) + "</div>\n"));
    body.append("</div>\n");
  }

  public void list(List<String> items) {
    if (!items.isEmpty()) {
      body.append("<ul>\n");
      items.forEach(item -> body.append(element("li", item)));
      body.append("</ul>\n");
    }
  }

  /** A list of links, each from its text to the page of a folder beside this one. */
  public void links(Map<String, String> folders, String page) {
    body.append("<ul>\n");
    folders.forEach(
        (text, folder) -> {
          String address = "./" + UrlEscapers.urlPathSegmentEscaper().escape(folder) + "/" + page;
          body.append("<li>" + element("a href=\"" + escaped(address) + "\"", text) + "</li>\n");
        });
    body.append("</ul>\n");
  }

  /** One word to a POSIX shell. */
  public static String shellWord(String word) {
    return word.matches("[\\w./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  public void code(String text) {
    body.append(element("pre", text));
  }

  /** A table under its header, with names on the left and the rest aligned right. */
  public void numbers(List<List<String>> rows) {
    table("numbers", rows, cell -> cell.replaceFirst("^-(?=[\\d. ()e+-]+$)", "−"));
  }

  public void words(Table<?> table) {
    table("words", table.rows(), cell -> cell);
  }

  /**
   * Plain-text formulas, with their times lowered and their powers raised. Two spaces end the name
   * of a line's stage, if it has one.
   */
  public void formulas(List<String> lines) {
    Table<String> table = Table.of(lines);
    if (lines.stream().anyMatch(line -> line.contains("  "))) {
      table.column("stage", line -> line.substring(0, Math.max(0, line.indexOf("  "))));
    }
    table.column("equation", line -> line.substring(Math.max(0, line.indexOf("  "))).strip());
    table(
        "words",
        table.rows(),
        cell ->
            cell.replaceAll("_(?:(t)\\b|\\((t-\\w+)\\))", "<sub>$1$2</sub>")
                .replaceAll("\\^(d\\[s<sub>t</sub>]|[d2]\\b)", "<sup>$1</sup>"));
  }

  public void figure(Figure figure) {
    figures.add(figure);
    body.append("<figure id=\"" + figure.id() + "\"><div class=\"drawing\"></div>\n<figcaption>")
        .append(element("strong", "Figure " + figures.size() + ". " + figure.title() + "."))
        .append(escaped(figure.caption()))
        .append("<span class=\"tools\"><button type=\"button\" value=\"save\">Save as SVG</button>")
        .append(figure.panels().isEmpty() ? "" : ZOOM_BUTTONS)
        .append("</span></figcaption></figure>\n");
  }

  public List<Figure> figures() {
    return List.copyOf(figures);
  }

  public String html() {
    String library = resource(ECHARTS + "dist/echarts.min.js");
    String licence =
        Stream.of("NOTICE", "LICENSE", "licenses/LICENSE-d3")
            .map(name -> resource(ECHARTS + name))
            .collect(Collectors.joining("\n"));
    String script = resource("charts.js") + resource("pointing.js") + resource("page.js");
    ObjectNode drawings = JsonNodeFactory.instance.objectNode();
    figures.forEach(figure -> drawings.set(figure.id(), figure.drawing()));
    // The policy forbids every request, and every script but these two.
    String hashes = hash(library) + " " + hash(script);
    String policy =
        "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src " + hashes;
    return String.join(
        "\n",
        START + "<html lang=\"en\"><head><meta charset=\"utf-8\">",
        "<meta http-equiv=\"Content-Security-Policy\" content=\"" + policy + "\">",
        "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">",
        "<link rel=\"icon\" href=\"data:,\">",
        element("title", title) + "<style>" + resource("page.css") + "</style></head><body>",
        "<header>" + element("h1", title) + element("p", subtitle),
        "<nav>" + contents + "</nav>",
        figures.isEmpty()
            ? ""
            : element(
                "p class=\"hint\"",
                "Point at a figure to read its values. To zoom, pinch or scroll with Ctrl; then"
                    + " drag."),
        "</header>",
        "<main><noscript><p>The figures need JavaScript.</p></noscript>\n" + body + "</main>",
        "<footer><details><summary>Made by Regimen. Drawn with Apache ECharts.</summary>",
        element("pre", licence) + "</details></footer>",
        "<script id=\"drawings\" type=\"application/json\">"
            + drawings.toString().replace("<", "\\u003c")
            + "</script>",
        "<script>" + library + "</script>",
        "<script>" + script + "</script>",
        "</body></html>\n");
  }

  /** Cells are escaped before they are typeset. */
  private void table(String kind, List<List<String>> rows, UnaryOperator<String> typeset) {
    body.append("<div class=\"scroll\"><table class=\"" + kind + "\">");
    for (int i = 0; i < rows.size(); i++) {
      String tag = i == 0 ? "th" : "td";
      body.append(i == 0 ? "<thead><tr>" : "<tr>");
      for (String cell : rows.get(i)) {
        body.append("<" + tag + ">" + typeset.apply(escaped(cell)) + "</" + tag + ">");
      }
      body.append(i == 0 ? "</tr></thead>\n" : "</tr>\n");
    }
    body.append("</table></div>\n");
  }

  private static String element(String opening, String text) {
    return "<" + opening + ">" + escaped(text) + "</" + opening.split(" ", 2)[0] + ">\n";
  }

  private static String escaped(String text) {
    return HtmlEscapers.htmlEscaper().escape(text);
  }

  private static String hash(String script) {
    byte[] digest = Hashing.sha256().hashString(script, StandardCharsets.UTF_8).asBytes();
    return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
  }

  /** A resource with the line ends that a browser gives it, so that its hash is the same there. */
  private static String resource(String name) {
    try {
      return Resources.toString(Resources.getResource(Page.class, name), StandardCharsets.UTF_8)
          .replaceAll("\r\n?", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
