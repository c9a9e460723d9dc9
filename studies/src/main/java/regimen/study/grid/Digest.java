package regimen.study.grid;

import com.google.common.hash.HashCode;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;

/** Seeds and fingerprints: SHA-256 of a list of texts, the same on every machine. */
final class Digest {
  private Digest() {}

  /** A seed that depends on the study's seed and on a name, and on nothing else. */
  static long seed(long studySeed, String... identity) {
    return hash(Hashing.sha256().newHasher().putLong(studySeed), identity).asLong() >>> 1;
  }

  static String of(String... texts) {
    return hash(Hashing.sha256().newHasher(), texts).toString().substring(0, 32);
  }

  private static HashCode hash(Hasher hasher, String... texts) {
    for (String text : texts) {
      hasher.putInt(text.length()).putUnencodedChars(text);
    }
    return hasher.hash();
  }
}
