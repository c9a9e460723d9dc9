package regimen.zoo;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import regimen.spec.Internal;

/** What a model takes to lie before its first row. */
@Internal
public enum Start {
  /** Nothing. */
  ZERO,
  /** An unobserved past, which is integrated out where that is exact, and else sampled. */
  UNKNOWN,
  /** An unobserved past that is always sampled. */
  SAMPLED;

  public static final String KEY = "start";

  public static Start of(Map<String, Setting> keys) {
    Setting given = Setting.mapping(keys, "").get(KEY, "zero");
    return valueOf(given.word(KEY, "zero", "unknown", "sampled").toUpperCase(Locale.ROOT));
  }

  /** Its line in a model file; none for the default. */
  public List<String> yaml() {
    return this == ZERO ? List.of() : List.of(KEY + ": " + name().toLowerCase(Locale.ROOT));
  }
}
