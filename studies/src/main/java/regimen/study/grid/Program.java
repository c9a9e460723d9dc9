package regimen.study.grid;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.security.CodeSource;
import java.util.stream.Stream;
import regimen.spec.Catalogue;
import regimen.spec.Internal;

/** The code that decides an outcome: Regimen, and the jars of its plug-ins. */
@Internal
public final class Program {
  /** Outcomes saved by this version or a later one stand. Raise it when they prove to be wrong. */
  private static final String OLDEST_SOUND_VERSION = "0.1.0-SNAPSHOT";

  private Program() {}

  public static String digest(int format) {
    Stream<String> plugins =
        Catalogue.current().entries().stream()
            .filter(entry -> !entry.isBuiltIn())
            .flatMap(
                entry ->
                    Stream.ofNullable(
                        entry.part().getClass().getProtectionDomain().getCodeSource()))
            .distinct()
            .map(Program::digest)
            .sorted();
    String version = format + " " + OLDEST_SOUND_VERSION;
    return Digest.of(Stream.concat(Stream.of(version), plugins).toArray(String[]::new));
  }

  private static String digest(CodeSource source) {
    URL jar = source.getLocation();
    if (jar == null || !jar.getPath().endsWith(".jar")) {
      return "";
    }
    try (InputStream in = jar.openStream()) {
      return Digest.of(new String(in.readAllBytes(), StandardCharsets.ISO_8859_1));
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read the plug-in " + jar + ".", e);
    }
  }
}
