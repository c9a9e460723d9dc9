package regimen.zoo;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import regimen.spec.Internal;

/**
 * A column that a model file makes from one of the data's. Whoever reads the data computes it; the
 * model then knows it by its name, like any other.
 *
 * @param scale multiplies the column before its transform
 * @param transform a word that {@code --transform} takes
 */
public record DefinedColumn(String name, String from, double scale, String transform) {
  /** The words of the transforms. */
  public static final ImmutableList<String> TRANSFORMS =
      ImmutableList.of(
          "none", "sqrt", "log", "log-sqrt", "diff", "log-return", "abs-return", "squared-return");

  /** The definitions that the model uses. An unused one is an error, unless inherited. */
  static List<DefinedColumn> of(@Nullable Setting section, Set<String> used) {
    Map<String, Setting> entries = section == null ? Map.of() : section.entries();
    List<DefinedColumn> columns = new ArrayList<>();
    entries.forEach(
        (name, setting) -> {
          if (used.contains(name)) {
            columns.add(of(name, setting, entries.keySet()));
          } else if (!setting.inherited()) {
            throw setting.error(
                "the model does not use the column '%s'. Name it in level, drift or".formatted(name)
                    + " regimes.variable, or remove it.");
          }
        });
    return List.copyOf(columns);
  }

  private static DefinedColumn of(String name, Setting setting, Set<String> defined) {
    Setting keys = setting.checked("a column", List.of("from", "scale", "transform"));
    Setting from = keys.get("from", "");
    if (from.isText("") || from.isText("y") || defined.contains(from.text())) {
      throw setting.error(
          "'from' must name a column of the data, other than y and those defined here, as in"
              + " log_vix: {from: vix, transform: log}.");
    }
    return new DefinedColumn(
        name, from.text(), scale(keys.get("scale", "1")), transform(keys.get("transform", "none")));
  }

  static double scale(Setting scale) {
    double factor = scale.number("scale");
    if (factor == 0 || !Double.isFinite(factor)) {
      throw scale.error("scale must be a finite number other than 0.");
    }
    return factor;
  }

  static String transform(Setting word) {
    return word.word("transform", TRANSFORMS.toArray(String[]::new));
  }

  /** The {@code columns} key of a model file; nothing if there are none. */
  @Internal
  public static String yaml(List<DefinedColumn> columns) {
    StringBuilder yaml = new StringBuilder(columns.isEmpty() ? "" : "columns:\n");
    for (DefinedColumn c : columns) {
      yaml.append(
          "  %s: {from: %s, scale: %s, transform: %s}\n"
              .formatted(YamlText.quote(c.name), YamlText.quote(c.from), c.scale, c.transform));
    }
    return yaml.toString();
  }
}
