package regimen.study.grid;

import com.google.common.hash.HashCode;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.security.CodeSource;
import java.util.Objects;
import java.util.stream.Stream;
import regimen.spec.Catalogue;

/** Seeds and fingerprints: SHA-256 of a list of texts, the same on every machine. */
public final class Digest {
  /** Outcomes saved by this version or a later one stand. Raise it when they prove to be wrong. */
  private static final String OLDEST_SOUND_VERSION = "0.1.0-SNAPSHOT";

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

  /** A digest of the code that decides an outcome: Regimen, and the jars of its plug-ins. */
  public static String ofProgram(int format) {
    Stream<String> plugins =
        Catalogue.current().entries().stream()
            .filter(entry -> !entry.isBuiltIn())
            .map(entry -> entry.part().getClass().getProtectionDomain().getCodeSource())
            .filter(Objects::nonNull)
            .distinct()
            .map(Digest::ofJar)
            .sorted();
    String version = format + " " + OLDEST_SOUND_VERSION;
    return of(Stream.concat(Stream.of(version), plugins).toArray(String[]::new));
  }

  private static String ofJar(CodeSource source) {
    URL jar = source.getLocation();
    if (jar == null || !jar.getPath().endsWith(".jar")) {
      return "";
    }
    try (InputStream in = jar.openStream()) {
      return of(new String(in.readAllBytes(), StandardCharsets.ISO_8859_1));
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read the plug-in " + jar + ".", e);
    }
  }
}
