package regimen.spec;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Suggests the valid word that a mistyped one was meant to be. */
@Internal
public final class Spelling {
  private static final int MOST_LISTED = 20;
  private static final int LETTERS_PER_SLIP = 3;

  private Spelling() {}

  /**
   * A sentence that names the nearest valid word, if one is near, and all of them if they are few.
   */
  public static String suggest(String word, Collection<String> valid) {
    if (valid.isEmpty()) {
      return "There is none to choose from.";
    }
    Optional<String> all =
        Optional.of("Valid here: " + String.join(", ", valid) + ".")
            .filter(text -> valid.size() <= MOST_LISTED);
    return valid.stream()
        .filter(candidate -> isNear(bare(word), bare(candidate)))
        .min(Comparator.comparingInt(candidate -> distance(bare(word), bare(candidate))))
        .map(nearest -> "Did you mean '" + nearest + "'?" + all.map(text -> " " + text).orElse(""))
        .or(() -> all)
        .orElse("None of the " + valid.size() + " valid names is like it.");
  }

  private static String bare(String word) {
    return word.toLowerCase(Locale.ROOT).replaceFirst("^-+", "");
  }

  /** One slip in every three letters, or one word that begins with the other. */
  private static boolean isNear(String a, String b) {
    return distance(a, b) <= Math.max(1, Math.max(a.length(), b.length()) / LETTERS_PER_SLIP)
        || (Math.min(a.length(), b.length()) >= LETTERS_PER_SLIP
            && (a.startsWith(b) || b.startsWith(a)));
  }

  /** The least number of letters to add, drop, change, or swap with the next. */
  private static int distance(String a, String b) {
    int[] before = {};
    int[] last = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int[] row = new int[last.length];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int change = last[j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        row[j] = Math.min(change, Math.min(last[j], row[j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          row[j] = Math.min(row[j], before[j - 2] + 1);
        }
      }
      before = last;
      last = row;
    }
    return last[b.length()];
  }
}
