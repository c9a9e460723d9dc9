package regimen.cli;

import static regimen.cli.shell.UsageException.refuseIf;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import regimen.cli.shell.Flag;
import regimen.cli.shell.UsageException;
import regimen.spec.Catalogue;
import regimen.spec.Plugin;

/** The flag {@code --plugins}, which every command takes. */
final class PluginFlag {
  private static final String SERVICE = "META-INF/services/" + Plugin.class.getName();

  /** A command line without the flag. */
  interface Rest {
    int run(List<String> words) throws IOException;
  }

  private PluginFlag() {}

  /** Runs the rest of a command line while the jars that it names are loaded. */
  static int around(List<String> args, Path directory, Rest command) throws IOException {
    List<String> words = new ArrayList<>();
    List<URL> jars = new ArrayList<>();
    Iterator<String> rest = args.iterator();
    while (rest.hasNext()) {
      String word = rest.next();
      if (word.split("=", 2)[0].equals(Flag.PLUGINS.name())) {
        for (Path jar : jars(directory.resolve(Flag.PLUGINS.value(word, rest).orElseThrow()))) {
          jars.add(jar.toRealPath().toUri().toURL());
        }
      } else {
        words.add(word);
        if (word.equals("--")) {
          rest.forEachRemaining(words::add);
        }
      }
    }
    if (jars.isEmpty()) {
      return command.run(words);
    }
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(jars.toArray(URL[]::new), before)) {
      thread.setContextClassLoader(loader);
      // A broken plug-in fails here, before any work.
      Catalogue.current();
      return command.run(words);
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  /** A folder may also hold the libraries that its plug-ins use. */
  private static List<Path> jars(Path place) throws IOException {
    refuseIf(!Files.exists(place), "--plugins: there is no file or folder " + place + ".");
    List<Path> jars = List.of(place);
    if (Files.isDirectory(place)) {
      try (Stream<Path> files = Files.list(place)) {
        jars = files.filter(file -> file.toString().endsWith(".jar")).sorted().toList();
      }
    }
    boolean found = false;
    for (Path jar : jars) {
      try (JarFile file = new JarFile(jar.toFile())) {
        found |= file.getEntry(SERVICE) != null;
      } catch (IOException e) {
        throw new UsageException("--plugins: " + jar + " cannot be read as a jar.", e);
      }
    }
    refuseIf(
        !found, "--plugins: " + place + " holds no plug-in. Its jar must have " + SERVICE + ".");
    return jars;
  }
}
