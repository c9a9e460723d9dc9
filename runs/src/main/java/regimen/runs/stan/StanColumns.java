package regimen.runs.stan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import regimen.spec.Block;
import regimen.spec.Draws;
import regimen.spec.Model;
import regimen.spec.State;

/**
 * A model's columns as CmdStan lays them out: dots mark indices and nothing else, and each array is
 * complete, with its first index fastest. An element that is not sampled holds its fixed value, or
 * NaN if it has none.
 */
final class StanColumns {
  private static final Pattern NOT_IN_A_NAME = Pattern.compile("[^\\p{L}\\p{M}\\p{N}_]");

  private StanColumns() {}

  /** A heading, and either a position among {@link Draws#columns} or, if that is -1, a constant. */
  record Column(String heading, int source, double constant) {}

  /** With {@code nuts}, its statistics follow the log density, as in Stan. */
  static List<Column> of(Model model, boolean nuts) {
    List<Column> columns =
        of(model, name -> NOT_IN_A_NAME.matcher(name.replaceFirst("]$", "")).replaceAll("_"));
    int first = Draws.columns(model).size();
    for (int k = 0; nuts && k < Draws.NUTS_COLUMNS.size(); k++) {
      columns.add(1 + k, new Column(Draws.NUTS_COLUMNS.get(k), first + k, Double.NaN));
    }
    return columns;
  }

  /** The columns with stems that are spelt in a given way. */
  static List<Column> of(Model model, UnaryOperator<String> spelling) {
    List<String> names = Draws.columns(model);
    Map<String, Integer> positions = new HashMap<>();
    names.forEach(name -> positions.put(name, positions.size()));
    Map<String, Double> fixed = fixedValues(model);
    // The units of a panel are no index, even if they are numbered.
    boolean panel = model.blocks().stream().anyMatch(block -> !block.unit().isEmpty());
    Map<String, int[]> shapes = new LinkedHashMap<>();
    names.forEach(
        name ->
            shapes.merge(
                panel ? name : family(name),
                panel ? new int[0] : indices(name),
                StanColumns::larger));
    for (String name : panel ? Set.<String>of() : fixed.keySet()) {
      shapes.computeIfPresent(family(name), (family, shape) -> larger(shape, indices(name)));
    }
    List<Column> columns = new ArrayList<>();
    Set<String> stems = new HashSet<>();
    shapes.forEach(
        (family, shape) -> {
          String stem = stem(spelling.apply(family), stems);
          int size = Arrays.stream(shape).reduce(1, Math::multiplyExact);
          for (int element = 0; element < size; element++) {
            List<String> index = index(element, shape);
            String name = index.isEmpty() ? family : family + "[" + String.join(",", index) + "]";
            String heading = index.isEmpty() ? stem : stem + "." + String.join(".", index);
            columns.add(
                new Column(
                    heading,
                    positions.getOrDefault(name, -1),
                    fixed.getOrDefault(name, Double.NaN)));
          }
        });
    return columns;
  }

  static String header(List<Column> columns) {
    return columns.stream().map(Column::heading).collect(Collectors.joining(","));
  }

  /** ASCII letters, digits and underscores only: all that every reader takes in a comment. */
  static String identifier(String name) {
    return name.replaceAll("\\W", "_");
  }

  private static String stem(String family, Set<String> taken) {
    String stem = family;
    for (int copy = 2; !taken.add(stem); copy++) {
      stem = family + "_" + copy;
    }
    return stem;
  }

  private static Map<String, Double> fixedValues(Model model) {
    State state = model.newState();
    Map<String, Double> values = new HashMap<>();
    for (Block block : model.blocks()) {
      for (int i = 0; model.isFixed(block) && i < block.size(); i++) {
        values.put(block.elementName(i), state.get(block, i));
      }
    }
    return values;
  }

  private static String family(String name) {
    return name.replaceFirst("\\[\\d+(,\\d+)*]$", "");
  }

  private static int[] indices(String name) {
    return Arrays.stream(name.substring(family(name).length()).split("\\D", -1))
        .filter(digits -> !digits.isEmpty())
        .mapToInt(Integer::parseInt)
        .toArray();
  }

  private static int[] larger(int[] a, int[] b) {
    return IntStream.range(0, a.length).map(k -> Math.max(a[k], b[k])).toArray();
  }

  private static List<String> index(int element, int[] shape) {
    List<String> index = new ArrayList<>();
    int rest = element;
    for (int extent : shape) {
      index.add(Integer.toString(rest % extent + 1));
      rest /= extent;
    }
    return index;
  }
}
