package regimen.zoo;

import com.google.common.collect.Maps;
import com.google.errorprone.annotations.FormatMethod;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import regimen.spec.Internal;
import regimen.spec.ModelException;
import regimen.spec.Spelling;

/**
 * A value in a model file, with the place that it came from: text, a list or a mapping.
 *
 * @param value a String, a list of settings, a map of settings, or a law given from Java
 * @param inherited whether it came from a model that was extended, and so may have been outdated
 */
@Internal
public record Setting(Object value, String origin, boolean inherited) {
  record Items(List<Setting> list) {}

  record Entries(Map<String, Setting> map) {}

  /** Text whose lines, counted from one, are lines of the file. */
  record Lines(String text, IntFunction<String> places) {
    @Override
    public String toString() {
      return text;
    }
  }

  /** Where a line of this text stands. */
  String placeOfLine(int line) {
    return value instanceof Lines lines
        ? lines.places().apply(line)
        : origin + ", equation " + line;
  }

  public static Setting of(Object value, String origin) {
    return new Setting(value, origin, false);
  }

  public static Setting mapping(Map<String, Setting> entries, String origin) {
    return of(new Entries(entries), origin);
  }

  public ModelException error(String message) {
    return new ModelException(origin + ": " + message);
  }

  @FormatMethod
  public ModelException error(String format, Object... arguments) {
    return error(format.formatted(arguments));
  }

  /** Runs something that depends on this setting, and adds the place to any error. */
  public <T> T attempt(Supplier<T> action) {
    try {
      return action.get();
    } catch (ModelException e) {
      throw new ModelException(origin + ": " + e.getMessage(), e);
    }
  }

  public boolean isText(String text) {
    return text.equals(value);
  }

  /** Whether it says that there is no such term. */
  public boolean isNone() {
    return value instanceof String text && text.matches("(?i)none|");
  }

  public boolean isList() {
    return value instanceof Items;
  }

  public String text() {
    if (value instanceof Items || value instanceof Entries) {
      throw error("expected a single value here, not a list or a mapping.");
    }
    return value.toString();
  }

  /** The items of a list. A single value counts as a list of one. */
  public List<Setting> items() {
    return value instanceof Items items ? items.list() : isNone() ? List.of() : List.of(this);
  }

  public Map<String, Setting> entries() {
    if (value instanceof Entries entries) {
      return entries.map();
    }
    if (isNone()) {
      return Map.of();
    }
    throw error("expected 'key: value' pairs here.");
  }

  /** The entries, once every key is known to be one of {@code valid}. */
  public Map<String, Setting> entries(String where, List<String> valid) {
    Map<String, Setting> entries = entries();
    for (String key : entries.keySet()) {
      Setting entry = entries.get(key);
      if (!valid.contains(key) && !entry.inherited) {
        throw entry.error("'%s' is no key of %s. %s", key, where, Spelling.suggest(key, valid));
      }
    }
    return entries;
  }

  /** This mapping, checked likewise, and without the inherited keys that no longer apply. */
  public Setting checked(String where, List<String> valid) {
    return mapping(Maps.filterKeys(entries(where, valid), valid::contains), origin);
  }

  /** A mapping's value for a key, or else a default, which errors trace to the mapping. */
  public Setting get(String key, String otherwise) {
    return entries().getOrDefault(key, of(otherwise, origin));
  }

  /** The one of {@code valid} that the text names, in any case. Yes and on mean true. */
  public String word(String key, String... valid) {
    String typed = plain();
    String truth =
        typed.matches("(?i)yes|on") ? "true" : typed.matches("(?i)no|off") ? "false" : "";
    return Stream.<Predicate<String>>of(text()::equals, typed::equalsIgnoreCase, truth::equals)
        .flatMap(test -> Stream.of(valid).filter(test))
        .findFirst()
        .orElseThrow(
            () ->
                error(
                    "%s cannot be '%s'. %s"
                        .formatted(key, text(), Spelling.suggest(text(), List.of(valid)))));
  }

  /** The text with plain characters for full-width ones and for the typographic minus. */
  private String plain() {
    return text()
        .replace('−', '-')
        .chars()
        .map(c -> c >= '！' && c <= '～' ? c - '！' + '!' : c)
        .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
        .toString();
  }

  public double number(String key) {
    return attempt(() -> PriorText.number(plain(), key));
  }

  public int whole(String key, int least, int most) {
    return attempt(() -> PriorText.whole(plain(), key, least, most));
  }

  Setting without(List<String> keys) {
    return mapping(Maps.filterKeys(entries(), key -> !keys.contains(key)), origin);
  }

  /** Marks this value and everything in it as inherited. */
  Setting asInherited() {
    Object marked = value;
    if (value instanceof Items items) {
      marked = new Items(items.list().stream().map(Setting::asInherited).toList());
    } else if (value instanceof Entries entries) {
      Map<String, Setting> map = new LinkedHashMap<>(entries.map());
      map.replaceAll((key, entry) -> entry.asInherited());
      marked = new Entries(map);
    }
    return new Setting(marked, origin, true);
  }

  /** Mappings merge key by key, where a bare name also replaces inherited indexed ones. */
  Setting overlaidWith(Setting top) {
    if (!(value instanceof Entries) || !(top.value instanceof Entries)) {
      return top;
    }
    Map<String, Setting> merged = new LinkedHashMap<>(entries());
    for (String key : top.entries().keySet()) {
      merged.entrySet().removeIf(e -> e.getValue().inherited && e.getKey().startsWith(key + "["));
    }
    top.entries().forEach((key, entry) -> merged.merge(key, entry, Setting::overlaidWith));
    return mapping(merged, top.origin);
  }
}
