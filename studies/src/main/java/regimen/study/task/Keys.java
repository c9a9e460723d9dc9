package regimen.study.task;

import com.google.common.base.Splitter;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import regimen.zoo.YamlValue;

/** A mapping in a study file whose keys have been checked. */
public record Keys(YamlValue owner, String where, Map<String, YamlValue> entries) {
  /** The largest count that a key may give before the code that uses it has its say. */
  public static final int LARGE = 1_000_000_000;

  private static final int MOST_VARIANTS = 1000;
  private static final Pattern RANGE = Pattern.compile("(-?\\d{1,18})\\s*\\.\\.\\s*(-?\\d{1,18})");

  public static Keys of(YamlValue value, String where, List<String> valid) {
    return new Keys(value, where, value.entries(where, valid));
  }

  /** The keys that a text lists, with commas between them. */
  public static List<String> list(String keys) {
    return Splitter.on(", ").splitToList(keys);
  }

  public Optional<YamlValue> get(String key) {
    return Optional.ofNullable(entries.get(key));
  }

  public YamlValue required(String key) {
    return get(key).orElseThrow(() -> owner.error(where + " needs the key '" + key + "'."));
  }

  /** A section of named things, of which there must be at least one. */
  public Map<String, YamlValue> named(String key) {
    YamlValue section = required(key);
    Map<String, YamlValue> named = new LinkedHashMap<>();
    if (section.isMapping()) {
      named.putAll(section.entries());
    } else {
      for (YamlValue item : section.items()) {
        if (named.put(item.text(), item) != null) {
          throw item.error("'" + item.text() + "' is given twice.");
        }
      }
    }
    if (named.isEmpty() || named.containsKey("")) {
      throw section.error("'" + key + "' needs at least one entry, and a name for each.");
    }
    return named;
  }

  public @Nullable Integer whole(String key, int least, int most) {
    return get(key).map(value -> value.whole(key, least, most)).orElse(null);
  }

  public int whole(String key, int least, int most, int otherwise) {
    return Objects.requireNonNullElse(whole(key, least, most), otherwise);
  }

  /** The entries under a key, in order; none if it is absent. */
  Map<String, YamlValue> mapping(String key) {
    return get(key).map(YamlValue::entries).orElse(Map.of());
  }

  /** The whole numbers that a value lists. */
  public static List<Integer> wholes(YamlValue list, String what, int least, int most) {
    return choices(list).stream().map(each -> each.whole(what, least, most)).toList();
  }

  boolean flag(String key) {
    return get(key).filter(v -> v.word(key, List.of("true", "false")).equals("true")).isPresent();
  }

  /** The names that a key picks out of {@code all}; every one if the key is absent. */
  public List<String> subset(String key, Collection<String> all) {
    List<String> valid = List.copyOf(all);
    return get(key)
        .map(list -> list.items().stream().map(item -> item.word(key, valid)).toList())
        .orElse(valid);
  }

  /** Refuses keys that would have no effect. */
  public void refuse(List<String> keys, String why) {
    for (String key : keys) {
      if (entries.containsKey(key)) {
        throw required(key).error("'" + key + "' " + why);
      }
    }
  }

  /** A list of values, one value, or a range such as {@code 1..4}. */
  public static List<YamlValue> choices(YamlValue value) {
    Matcher range = RANGE.matcher(value.toString());
    List<YamlValue> choices = value.items();
    if (range.matches()) {
      long first = Long.parseLong(range.group(1));
      long last = Long.parseLong(range.group(2));
      requireFew(last - first + 1L, value);
      choices = LongStream.rangeClosed(first, last).mapToObj(i -> value.withText("" + i)).toList();
    }
    if (choices.isEmpty()
        || choices.stream().map(YamlValue::toString).distinct().count() < choices.size()) {
      throw value.error("give at least one value here, and each only once, as in [1, 5] or 1..4.");
    }
    return choices;
  }

  public static void requireFew(long count, YamlValue place) {
    if (count > MOST_VARIANTS) {
      throw place.error("that makes more than " + MOST_VARIANTS + " variants.");
    }
  }

  /** The constant whose name, in lower case and with hyphens, is a key's value. */
  public static <E extends Enum<E>> E constant(String key, YamlValue value, E[] constants) {
    List<String> words =
        Stream.of(constants).map(c -> c.name().toLowerCase(Locale.ROOT).replace('_', '-')).toList();
    return constants[words.indexOf(value.word(key, words))];
  }
}
