package regimen.report.tables;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import regimen.report.PaperTable;
import regimen.report.Rounding;
import regimen.report.page.Table;
import regimen.spec.ModelException;
import regimen.spec.Spelling;

/** Collects a folder's tables, with the rows and digits that were chosen. */
public final class TableSet {
  private final Style style;
  private final List<PaperTable> tables = new ArrayList<>();
  private final Set<String> names = new LinkedHashSet<>();

  /**
   * What was chosen.
   *
   * @param rows empty for all
   */
  public record Style(
      Optional<String> benchmark, boolean marks, List<String> rows, OptionalInt decimals) {

    /** A value with the chosen decimals, or else those that its spread warrants. */
    String number(double value, double spread) {
      return decimals.isPresent()
          ? Rounding.fixed(value, decimals.getAsInt())
          : Rounding.beside(value, spread);
    }

    /** The stars of a two-sided p-value, if they were asked for. */
    String stars(double probability) {
      return "*"
          .repeat(
              !marks
                  ? 0
                  : probability < 0.01 ? 3 : probability < 0.05 ? 2 : probability < 0.1 ? 1 : 0);
    }

    /** The benchmark, which must be one of these models; else the first of them. */
    String benchmarkAmong(List<String> models) {
      String chosen = benchmark.orElse(models.get(0));
      if (!models.contains(chosen)) {
        throw new ModelException(
            "The benchmark '"
                + chosen
                + "' is none of the models. "
                + Spelling.suggest(chosen, models));
      }
      return chosen;
    }
  }

  public TableSet(Style style) {
    this.style = style;
  }

  Style style() {
    return style;
  }

  void add(String title, Table<?> table, String note) {
    add(
        title,
        style.decimals().isPresent() ? table.rows(style.decimals().getAsInt()) : table.rows(),
        1,
        note);
  }

  /** Adds a table, unless none of its rows is kept. The first {@code keys} columns name a row. */
  void add(String title, List<List<String>> rows, int keys, String note) {
    List<List<String>> body = rows.subList(1, rows.size());
    body.forEach(row -> names.addAll(row.subList(0, keys)));
    Set<Integer> kept = new LinkedHashSet<>();
    for (String name : style.rows().isEmpty() ? List.of("") : style.rows()) {
      for (int i = 0; i < body.size(); i++) {
        if (name.isEmpty()
            || body.get(i).subList(0, keys).stream().anyMatch(cell -> covers(name, cell))) {
          kept.add(i);
        }
      }
    }
    if (!kept.isEmpty()) {
      List<List<String>> shown = new ArrayList<>(List.of(rows.get(0)));
      kept.forEach(i -> shown.add(body.get(i)));
      tables.add(new PaperTable(title, List.copyOf(shown), note));
    }
  }

  public List<PaperTable> list() {
    for (String name : style.rows()) {
      if (names.stream().noneMatch(cell -> covers(name, cell))) {
        throw new ModelException(
            "No table has a row '" + name + "'. " + Spelling.suggest(name, List.copyOf(names)));
      }
    }
    return List.copyOf(tables);
  }

  private static boolean covers(String name, String cell) {
    return cell.equals(name) || cell.startsWith(name + "[");
  }
}
