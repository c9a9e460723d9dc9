package regimen.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import regimen.runs.Summary;
import regimen.spec.Block;
import regimen.spec.Derived;
import regimen.spec.Internal;
import regimen.spec.series.Outline;
import regimen.zoo.SeriesModel;

/** The papers' layout of estimates: a row for each parameter, and a column for each regime. */
public final class SideBySide {
  private static final Pattern INDEXED = Pattern.compile("(.+)\\[([1-9]\\d{0,2})(,\\d+)?]");

  private SideBySide() {}

  /** A fit's parameters as "mean (sd)", with each break as its most probable date. */
  public static List<List<String>> of(Summary summary) {
    return of("mean (sd)", cells(summary), summary.regimeShares().size());
  }

  /** The same, for any model: its outline says which parameters belong to which regime. */
  public static List<List<String>> of(Summary summary, SeriesModel model) {
    return of("mean (sd)", cells(summary), model);
  }

  /** Arranges estimates by the regimes that the model's outline gives them. */
  public static List<List<String>> of(
      String content, Map<String, String> cells, SeriesModel model) {
    return arranged(content, cells, model.outline().regimes().count(), regimes(model));
  }

  /**
   * Arranges estimates under a header. {@code mu[2]} goes to row {@code mu} under regime 2, and
   * {@code P[1,2]} to row {@code P[j,2]} under regime 1.
   *
   * @param content what a cell holds, such as "mean (sd)"
   * @param cells each parameter's cell, in the order of the rows
   */
  public static List<List<String>> of(String content, Map<String, String> cells, int regimes) {
    Map<String, Integer> numbers = new HashMap<>();
    for (String name : cells.keySet()) {
      Matcher parts = INDEXED.matcher(name);
      // Thresholds and breaks lie between regimes, so their numbers are not those of regimes.
      if (parts.matches() && !parts.group(1).matches("r|break")) {
        numbers.put(name, Integer.parseInt(parts.group(2)));
      }
    }
    return arranged(content, cells, regimes, numbers);
  }

  /** The regime, from one, of each parameter that belongs to one. */
  @Internal
  public static Map<String, Integer> regimes(SeriesModel model) {
    Map<String, Integer> regimes = new HashMap<>();
    Outline outline = model.outline();
    for (Block block : outline.roles().keySet()) {
      Outline.Role role = outline.role(block);
      boolean between = role.kind() == Outline.Kind.THRESHOLD || role.kind() == Outline.Kind.DATE;
      for (int i = 0; role.regime() >= 0 && !between && i < block.size(); i++) {
        regimes.put(block.elementName(i), role.regime() + 1);
      }
    }
    for (Derived shown : model.graph().derived()) {
      Optional<Integer> regime = shown.standsFor().map(block -> regimes.get(block.name()));
      regime.ifPresent(j -> regimes.put(shown.name(), j));
    }
    return regimes;
  }

  private static List<List<String>> arranged(
      String content, Map<String, String> cells, int regimes, Map<String, Integer> numbers) {
    Map<String, String[]> rows = new LinkedHashMap<>();
    boolean[] used = new boolean[regimes + 1];
    for (String name : cells.keySet()) {
      int regime = numbers.getOrDefault(name, 0);
      int column = regime <= regimes ? regime : 0;
      String row =
          column == 0 ? name : name.replaceFirst("\\[\\d+]$", "").replaceFirst("\\[\\d+,", "[j,");
      rows.computeIfAbsent(row, key -> new String[used.length])[column] = cells.get(name);
      used[column] = true;
    }
    int[] columns = IntStream.rangeClosed(0, regimes).filter(j -> used[j]).toArray();
    List<List<String>> table = new ArrayList<>();
    table.add(
        columns.length == 1 && used[0]
            ? List.of("parameter", content)
            : row(content, columns, j -> j == 0 ? "all regimes" : "regime " + j));
    rows.forEach((name, row) -> table.add(row(name, columns, j -> Objects.toString(row[j], ""))));
    return List.copyOf(table);
  }

  private static Map<String, String> cells(Summary summary) {
    Map<String, String> cells = new LinkedHashMap<>();
    summary
        .parameters()
        .forEach((name, each) -> cells.put(name, Rounding.withSpread(each.mean(), each.sd())));
    summary.breaks().forEach(date -> cells.put(date.name(), date.overall().date()));
    return cells;
  }

  private static List<String> row(String name, int[] columns, IntFunction<String> cell) {
    return Stream.concat(Stream.of(name), Arrays.stream(columns).mapToObj(cell)).toList();
  }
}
