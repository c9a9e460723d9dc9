package regimen.zoo;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import regimen.spec.ModelException;

/**
 * A value in a YAML file that holds models among other things, as a study does. It is read under
 * the limits of a model file, and every error names its line.
 */
public final class YamlValue {
  private final Setting setting;
  private final Path folder;

  private YamlValue(Setting setting, Path folder) {
    this.setting = setting;
    this.folder = folder;
  }

  /** Reads a file; {@code kind} is what errors call it, such as "study file". */
  public static YamlValue read(Path file, String kind) {
    Setting root = YamlText.parse(Zoo.contents(file, kind), line -> file + ", line " + line);
    return new YamlValue(root, file.resolveSibling(""));
  }

  /** An error that starts with this value's file and line. */
  public ModelException error(String message) {
    return setting.error(message);
  }

  /** Runs something that depends on this value, and adds the place to any error. */
  public <T> T attempt(Supplier<T> action) {
    return setting.attempt(action);
  }

  public boolean isList() {
    return setting.isList();
  }

  public boolean isMapping() {
    return setting.value() instanceof Setting.Entries;
  }

  public String text() {
    return setting.text();
  }

  /** The text, which must be one of {@code valid}; {@code key} names it in errors. */
  public String word(String key, List<String> valid) {
    return setting.word(key, valid.toArray(String[]::new));
  }

  public double number(String key) {
    return setting.number(key);
  }

  public int whole(String key, int least, int most) {
    return setting.whole(key, least, most);
  }

  /** The items of a list. A single value counts as a list of one. */
  public List<YamlValue> items() {
    return setting.items().stream().map(this::beside).toList();
  }

  /** A mapping's entries, in the file's order. */
  public Map<String, YamlValue> entries() {
    Map<String, YamlValue> entries = new LinkedHashMap<>();
    setting.entries().forEach((key, entry) -> entries.put(key, beside(entry)));
    return entries;
  }

  /** The entries, once every key is known to be one of {@code valid}. */
  public Map<String, YamlValue> entries(String where, List<String> valid) {
    setting.entries(where, valid);
    return entries();
  }

  /** Other text, which errors trace to this value's line. */
  public YamlValue withText(String text) {
    return beside(Setting.of(text, setting.origin()));
  }

  /**
   * This value as a model: a zoo name, a file beside this one, or the keys of a model file.
   *
   * @param extraKeys keys that may stand among the model's, and are left to the caller
   */
  public Recipe model(String name, List<String> extraKeys) {
    if (!isMapping()) {
      return Zoo.of(Setting.mapping(Map.of("extends", setting), setting.origin()), name, folder, 0);
    }
    setting.entries("a model", Stream.concat(Recipe.KEYS.stream(), extraKeys.stream()).toList());
    return Zoo.of(setting.without(extraKeys), name, folder, 0);
  }

  /** A model under a new name, with this value for a key such as {@code regimes.count}. */
  public Recipe assignTo(Recipe model, String key, String name) {
    return model.overlay(name, Recipe.nested(key, setting));
  }

  /** The value on one line, for labels. */
  @Override
  public String toString() {
    if (isMapping()) {
      return entries().entrySet().stream()
          .map(entry -> entry.getKey() + ": " + entry.getValue())
          .collect(Collectors.joining(", ", "{", "}"));
    }
    return isList() ? items().toString() : text();
  }

  private YamlValue beside(Setting other) {
    return new YamlValue(other, folder);
  }
}
