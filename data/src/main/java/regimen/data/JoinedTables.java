package regimen.data;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import regimen.data.cell.Names;
import regimen.data.source.Source;
import regimen.data.table.NumberColumn;
import regimen.data.table.Table;
import regimen.data.table.TimeColumn;
import regimen.data.table.Timeline;

/** The main file and those joined to it, each in time order: where a column's name leads. */
final class JoinedTables {
  private final Timeline main;
  private final List<Timeline.Moment> selected;
  private final Map<Source, Timeline> joined = new LinkedHashMap<>();
  private final Set<Source> used = new HashSet<>();
  private final Selection selection;
  private final Set<String> warnings;

  JoinedTables(
      Timeline main, List<Timeline.Moment> selected, Selection selection, Set<String> warnings) {
    this.selection = selection;
    this.main = main;
    this.selected = selected;
    this.warnings = warnings;
  }

  void join(Source source, Table table) {
    Timeline other =
        Timeline.of(table, TimeColumn.find(table, -1).orElse(null), selection.rows(table));
    for (Timeline timeline : List.of(main, other)) {
      if (timeline.time() == null) {
        throw DataException.in(
            timeline.table().file(), "--join needs a column of dates, and this file has none.");
      }
    }
    warnings.addAll(table.warnings());
    warnings.addAll(other.warnings());
    joined.put(source, other);
  }

  Variable own(int column, Conversion conversion) {
    return Variable.own(NumberColumn.of(main.table(), column, warnings::add), conversion, selected);
  }

  /**
   * The main file's column of this name, else a joined file's. There it may also be called after
   * the file: {@code vix.Close}, or {@code vix} alone if the file has only one series.
   */
  Variable regressor(String name, String column, Conversion conversion) {
    OptionalInt own = main.table().find(column);
    if (own.isPresent()) {
      Timeline dates = datesOf(main, own.getAsInt());
      return Objects.equals(dates.time(), main.time())
          ? own(own.getAsInt(), conversion)
          : matched(dates, own.getAsInt(), conversion);
    }
    List<Variable> found = new ArrayList<>();
    List<String> known = new ArrayList<>(main.table().names());
    joined.forEach(
        (source, other) -> {
          other.table().names().forEach(each -> known.add(source.stem() + "." + each));
          for (int index : find(source.stem(), other, column)) {
            found.add(matched(datesOf(other, index), index, conversion));
            used.add(source);
          }
        });
    if (found.size() == 1) {
      return found.get(0);
    }
    String problem =
        found.isEmpty()
            ? Table.lacks(column, known)
            : "more than one joined file has a column %s. Put the file's name before it: %s."
                .formatted(Names.quote(column), Names.list(known));
    throw new DataException(main.table().file() + ": " + problem, name);
  }

  private Variable matched(Timeline other, int column, Conversion conversion) {
    return Variable.joined(
        NumberColumn.of(other.table(), column, warnings::add),
        conversion,
        other,
        main,
        warnings::add);
  }

  /** A column's own timeline, which is not its file's where series stand side by side. */
  private Timeline datesOf(Timeline file, int column) {
    Table table = file.table();
    TimeColumn usual = file.time();
    TimeColumn own = TimeColumn.beside(table, column).orElse(null);
    if (usual == null || own == null || own.index() == usual.index()) {
      return file;
    }
    warnings.addAll(own.guesses());
    return Timeline.of(table, own, selection.rows(table));
  }

  private static List<Integer> find(String stem, Timeline other, String column) {
    Table table = other.table();
    OptionalInt index = table.find(column);
    if (index.isPresent()) {
      return List.of(index.getAsInt());
    }
    String key = Names.key(column);
    List<Integer> series = table.series(other.time());
    return series.size() == 1 && key.equals(Names.key(stem))
        ? series
        : series.stream().filter(c -> key.equals(Names.key(stem + table.name(c)))).toList();
  }

  /** Refuses a file, a condition or a date pattern that has no effect. */
  void requireAllUsed() {
    String pattern = main.table().form().datePattern();
    if (pattern != null
        && Stream.concat(Stream.of(main), joined.values().stream())
            .map(Timeline::table)
            .noneMatch(TimeColumn::fitsPattern)) {
      throw DataException.in(
          main.table().file(),
          "no column fits --date-pattern "
              + pattern
              + ". Correct it, or name the column with --time.");
    }
    for (Map.Entry<String, String> condition : selection.conditions()) {
      if (joined.values().stream().allMatch(t -> t.table().find(condition.getKey()).isEmpty())) {
        main.table().column(condition.getKey());
      }
    }
    joined.forEach(
        (source, other) -> {
          if (!used.contains(source)) {
            throw DataException.in(
                source.name(),
                "none of its columns is used. Name one in the model, such as %s, or leave out"
                        .formatted(
                            source.stem() + "." + other.table().name(other.table().width() - 1))
                    + " --join.");
          }
        });
  }
}
