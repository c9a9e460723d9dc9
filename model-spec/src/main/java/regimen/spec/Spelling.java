package regimen.spec;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;

/** Suggests the valid word that a mistyped one was meant to be. */
@Internal
public final class Spelling {
  private Spelling() {}

  /** A sentence that names the nearest valid word and, if they are few, all of them. */
  public static String suggest(String word, Collection<String> valid) {
    String all = valid.size() <= 20 ? " Valid here: " + String.join(", ", valid) + "." : "";
    return valid.stream()
        .min(Comparator.comparingInt(candidate -> distance(word, candidate)))
        .map(nearest -> "Did you mean '" + nearest + "'?" + all)
        .orElse("There is none to choose from.");
  }

  private static int distance(String first, String second) {
    String a = first.toLowerCase(Locale.ROOT);
    String b = second.toLowerCase(Locale.ROOT);
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j <= b.length(); j++) {
        int substitution = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(substitution, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
