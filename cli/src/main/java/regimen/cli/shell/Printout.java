package regimen.cli.shell;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import regimen.report.PaperTable;
import regimen.report.page.Table;

/** A command's result for people: lines of text and tables, in any {@link Format}. */
public final class Printout {
  /** Something to print. */
  public sealed interface Part {
    /** As a terminal shows it. */
    String text();
  }

  /** A line of words. */
  public record Line(String words, String text) implements Part {}

  /**
   * A header and rows, of numbers or of prose.
   *
   * @param latex what stands for it in LaTeX, if that is no plain table
   */
  public record Grid(
      List<List<String>> rows, boolean numbers, String text, @Nullable Supplier<String> latex)
      implements Part {}

  /** What LaTeX alone shows. */
  public record Mathematics(Supplier<String> latex) implements Part {
    @Override
    public String text() {
      return "";
    }
  }

  private record Gap(String text) implements Part {}

  private static final Gap GAP = new Gap("\n");

  private final List<Part> parts = new ArrayList<>();

  /** Each table under its title, and over its note. */
  public static Printout of(List<PaperTable> tables) {
    Printout out = new Printout();
    for (PaperTable table : tables) {
      out.section().line(table.title()).grid(table.rows(), true, TerminalLayout::numbers);
      out.lines(table.note().isEmpty() ? List.of() : List.of(table.note()));
    }
    return out;
  }

  /** Adds what LaTeX alone shows. */
  @CanIgnoreReturnValue
  public Printout mathematics(Supplier<String> latex) {
    return add(new Mathematics(latex));
  }

  /** Gives the table that was just added another form in LaTeX. */
  public void inLatex(Supplier<String> latex) {
    if (parts.get(parts.size() - 1) instanceof Grid last) {
      parts.set(parts.size() - 1, new Grid(last.rows(), last.numbers(), last.text(), latex));
    }
  }

  /** Starts a section. One that stays empty leaves no trace. */
  @CanIgnoreReturnValue
  public Printout section() {
    return parts.isEmpty() || endsInGap() ? this : add(GAP);
  }

  @CanIgnoreReturnValue
  public Printout line(String text) {
    return line(text, 2);
  }

  /** Adds a line, whose continuation in a terminal is indented by {@code indent}. */
  @CanIgnoreReturnValue
  public Printout line(String text, int indent) {
    String words = Terminal.printable(text);
    return add(new Line(words, TerminalLayout.wrapped(words, indent)));
  }

  @CanIgnoreReturnValue
  public Printout lines(List<String> texts) {
    texts.forEach(this::line);
    return this;
  }

  /** Adds a table with names on the left and the rest aligned right, unless it has no rows. */
  @CanIgnoreReturnValue
  public Printout numbers(Table<?> table) {
    return grid(table.rows(), true, TerminalLayout::numbers);
  }

  /** Adds a table of words, unless it has no rows. */
  @CanIgnoreReturnValue
  public Printout prose(Table<?> table) {
    return grid(table.rows(), false, TerminalLayout::prose);
  }

  /** Adds a table of numbers or of words, whose header a terminal leaves out. */
  @CanIgnoreReturnValue
  public Printout headless(Table<?> table, boolean numbers) {
    Function<List<List<String>>, String> layout =
        numbers ? TerminalLayout::numbers : TerminalLayout::prose;
    return grid(table.rows(), numbers, rows -> layout.apply(rows.subList(1, rows.size())));
  }

  /** Adds a table that every format but text shows: a terminal has its numbers in another. */
  @CanIgnoreReturnValue
  public Printout forPapers(List<List<String>> rows) {
    return grid(rows, true, same -> "");
  }

  /** Adds all that another holds. */
  @CanIgnoreReturnValue
  public Printout append(Printout other) {
    parts.addAll(other.parts);
    return this;
  }

  public List<Part> parts() {
    return List.copyOf(parts.subList(0, parts.size() - (endsInGap() ? 1 : 0)));
  }

  /** As a terminal shows it. */
  public String text() {
    return parts().stream().map(Part::text).collect(Collectors.joining());
  }

  /** A column that is blank throughout is left out. */
  @CanIgnoreReturnValue
  private Printout grid(
      List<List<String>> all, boolean numbers, Function<List<List<String>>, String> layout) {
    int[] widths = TerminalLayout.widths(all);
    int[] kept = IntStream.range(0, widths.length).filter(k -> widths[k] > 0).toArray();
    List<List<String>> rows =
        all.stream()
            .map(row -> Arrays.stream(kept).mapToObj(row::get).map(Terminal::printable).toList())
            .toList();
    return rows.size() < 2 ? this : add(new Grid(rows, numbers, layout.apply(rows), null));
  }

  private boolean endsInGap() {
    return !parts.isEmpty() && parts.get(parts.size() - 1) instanceof Gap;
  }

  private Printout add(Part part) {
    parts.add(part);
    return this;
  }
}
