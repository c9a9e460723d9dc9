package regimen.zoo;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import regimen.spec.Internal;

/**
 * A model file's {@code series}: its own column, scale and transform. What it leaves out is the
 * command's, unless it names a column: another column's scale and transform would not suit that.
 *
 * @param transform a word that {@code --transform} takes
 * @param place where the file gives it
 */
@Internal
public record SeriesKey(
    Optional<String> column, Optional<Double> scale, Optional<String> transform, String place) {
  static final String KEY = "series";
  static final List<String> KEYS = List.of("column", "scale", "transform");

  static Optional<SeriesKey> of(@Nullable Setting section) {
    if (section == null || section.isNone()) {
      return Optional.empty();
    }
    if (!(section.value() instanceof Setting.Entries)) {
      throw section.error("series needs keys, as in series: {column: ret, scale: 100}.");
    }
    Setting keys = section.checked(KEY, KEYS);
    Optional<Setting> column = Optional.ofNullable(keys.entries().get("column"));
    if (column.filter(name -> name.text().isBlank()).isPresent()) {
      throw column.get().error("series.column is empty. Name a column of the data.");
    }
    Optional<Double> scale =
        Optional.ofNullable(keys.entries().get("scale")).map(DefinedColumn::scale);
    Optional<String> transform =
        Optional.ofNullable(keys.entries().get("transform")).map(DefinedColumn::transform);
    return keys.entries().isEmpty()
        ? Optional.empty()
        : Optional.of(
            new SeriesKey(
                column.map(Setting::text),
                scale.or(() -> column.map(any -> 1.0)),
                transform.or(() -> column.map(any -> "none")),
                column.orElse(section).origin()));
  }

  /** The key as a line of a model file. */
  public String yaml() {
    List<String> entries = new ArrayList<>();
    column.ifPresent(name -> entries.add("column: " + YamlText.quote(name)));
    scale.ifPresent(factor -> entries.add("scale: " + factor));
    transform.ifPresent(word -> entries.add("transform: " + word));
    return KEY + ": {" + String.join(", ", entries) + "}\n";
  }
}
