package regimen.report.page;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import regimen.report.Rounding;

/** A table of text that is declared column by column, with a row for each item. */
public final class Table<T> {
  private final List<T> items;
  private final List<List<String>> rows = new ArrayList<>();

  // The unrounded values of the columns that have decimals, by their places.
  private final Map<Integer, ToDoubleFunction<T>> exact = new HashMap<>();

  private Table(Collection<T> items) {
    this.items = List.copyOf(items);
    IntStream.rangeClosed(0, items.size()).forEach(i -> rows.add(new ArrayList<>()));
  }

  public static <T> Table<T> of(Collection<T> items) {
    return new Table<>(items);
  }

  /** A table whose items, and first column, are the numbers from one to {@code last}. */
  public static Table<Integer> numbered(String heading, int last) {
    return of(IntStream.rangeClosed(1, last).boxed().toList()).column(heading, i -> i);
  }

  /** Adds a column of words or whole numbers. */
  @CanIgnoreReturnValue
  public Table<T> column(String heading, Function<T, ?> cell) {
    rows.get(0).add(heading);
    for (int i = 0; i < items.size(); i++) {
      rows.get(i + 1).add(String.valueOf(cell.apply(items.get(i))));
    }
    return this;
  }

  /** Adds a column of numbers with so many decimals. */
  @CanIgnoreReturnValue
  public Table<T> column(String heading, int decimals, ToDoubleFunction<T> value) {
    if (decimals > 0) {
      exact.put(rows.get(0).size(), value);
    }
    return column(heading, item -> Rounding.fixed(value.applyAsDouble(item), decimals));
  }

  /** Adds a column of numbers, each with the digits that its spread warrants. */
  @CanIgnoreReturnValue
  public Table<T> column(String heading, ToDoubleFunction<T> value, ToDoubleFunction<T> spread) {
    exact.put(rows.get(0).size(), value);
    return column(
        heading, item -> Rounding.beside(value.applyAsDouble(item), spread.applyAsDouble(item)));
  }

  /** The header, and then the rows. */
  public List<List<String>> rows() {
    return rows;
  }

  /** The same, with so many decimals in every column that has any. */
  public List<List<String>> rows(int decimals) {
    List<List<String>> rounded = rows.stream().<List<String>>map(ArrayList::new).toList();
    exact.forEach(
        (column, value) ->
            IntStream.range(0, items.size())
                .forEach(
                    i ->
                        rounded
                            .get(i + 1)
                            .set(
                                column,
                                Rounding.fixed(value.applyAsDouble(items.get(i)), decimals))));
    return rounded;
  }
}
