package regimen.data.cell;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToIntFunction;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Compares names, and words the advice that follows one that is not among the valid ones. */
public final class Names {
  private static final int MOST_LISTED = 20;
  private static final int LONGEST_SHOWN = 60;

  private Names() {}

  /** A name without its case, spacing and punctuation: "Adj. Close" and "adj_close" share one. */
  public static String key(String name) {
    StringBuilder key = new StringBuilder();
    boolean ascii = name.chars().allMatch(c -> c <= '~');
    (ascii ? name : Normalizer.normalize(name, Normalizer.Form.NFKC))
        .toLowerCase(Locale.ROOT)
        .codePoints()
        .filter(c -> Character.isLetterOrDigit(c) || c == '%')
        .forEach(key::appendCodePoint);
    return key.toString();
  }

  /** Offers the nearest valid name, if one is near, then lists them all. */
  public static String suggest(String unknown, Collection<String> valid, String plural) {
    String typed = comparable(unknown);
    LevenshteinDistance edits = LevenshteinDistance.getDefaultInstance();
    ToIntFunction<String> distance = name -> edits.apply(typed, comparable(name));
    String nearest =
        valid.stream()
            .filter(
                name ->
                    2 * distance.applyAsInt(name)
                            <= 1 + Math.max(typed.length(), comparable(name).length())
                        || comparable(name).contains(typed))
            .min(Comparator.comparingInt(distance))
            .map(name -> "Did you mean " + quote(name) + "? ")
            .orElse("");
    return valid.isEmpty()
        ? "There are no " + plural + "."
        : nearest + "The " + plural + " are " + list(valid) + ".";
  }

  public static String list(Collection<String> names) {
    List<String> shown = names.stream().limit(MOST_LISTED).map(Names::shorten).toList();
    int rest = names.size() - shown.size();
    return String.join(", ", shown) + (rest > 0 ? " and " + rest + " more" : "");
  }

  public static String quote(String text) {
    return "'" + shorten(text) + "'";
  }

  private static String comparable(String name) {
    return shorten(name).toLowerCase(Locale.ROOT);
  }

  private static String shorten(String text) {
    String start = text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text;
    return start.replaceAll("\\p{Cntrl}", " ");
  }
}
