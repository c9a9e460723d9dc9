package regimen.report;

import java.util.List;
import regimen.report.latex.LatexTable;

/**
 * A table of rounded numbers.
 *
 * @param rows the header first
 * @param note how to read it; may be empty
 */
public record PaperTable(String title, List<List<String>> rows, String note) {

  /** As LaTeX that fits the text width, without its title and note. */
  public String latex() {
    return LatexTable.of(rows, true);
  }
}
