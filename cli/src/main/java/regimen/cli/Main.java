package regimen.cli;

import static regimen.cli.shell.UsageException.refuseIf;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import regimen.cli.shell.Arguments;
import regimen.cli.shell.Command;
import regimen.cli.shell.Flag;
import regimen.cli.shell.OwnInput;
import regimen.cli.shell.Terminal;
import regimen.cli.shell.UsageException;
import regimen.data.DataException;
import regimen.data.realized.PriceException;
import regimen.runs.RunException;
import regimen.spec.Catalogue;
import regimen.spec.ModelException;
import regimen.spec.Plugin;

/** The entry point: chooses a command, and turns its failures into messages and exit statuses. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    // Every message and number reads the same in every country.
    Locale.setDefault(Locale.ROOT);
    System.exit(run(List.of(args), Terminal.system()));
  }

  static int run(List<String> args, Terminal terminal) {
    try {
      int status = PluginFlag.around(args, terminal.directory(), rest -> dispatch(rest, terminal));
      return terminal.out().checkError()
          ? fail(terminal, "Cannot write to standard output.", Command.FAILED)
          : status;
    } catch (UsageException
        | DataException
        | PriceException
        | ModelException
        | RunException
        | InvalidPathException e) {
      return fail(terminal, e.getMessage(), Command.BAD_INPUT);
    } catch (IOException e) {
      return fail(terminal, RunException.reason(e), Command.FAILED);
    } catch (UncheckedIOException e) {
      return fail(terminal, e.getMessage(), Command.FAILED);
    } catch (OutOfMemoryError e) {
      String advice = "Give Java a larger heap with -Xmx in JAVA_OPTS.";
      return fail(terminal, "Out of memory. " + advice, Command.FAILED);
    }
  }

  private static int dispatch(List<String> args, Terminal terminal) throws IOException {
    if (args.isEmpty()) {
      terminal.err().print(Help.overview());
      return Command.BAD_INPUT;
    }
    String first = args.get(0);
    List<String> rest = args.subList(1, args.size());
    if (first.equals("--version")) {
      String version = Main.class.getPackage().getImplementationVersion();
      terminal.out().println("regimen " + (version == null ? "(not packaged)" : version));
      return Command.DONE;
    }
    if (first.equals("help") || Help.isAskedBy(first)) {
      String help = rest.isEmpty() ? Help.overview() : Help.of(CommandName.named(rest.get(0)));
      terminal.out().print(help);
      return Command.DONE;
    }
    CommandName name = CommandName.named(first);
    if (rest.stream().anyMatch(Help::isAskedBy)) {
      terminal.out().print(Help.of(name));
      return Command.DONE;
    }
    Command command = name.newCommand();
    Arguments arguments = Arguments.parse(name.word(), name.usage(), command, rest);
    OwnInput.protect(arguments, terminal);
    return command.run(arguments, terminal);
  }

  private static int fail(Terminal terminal, @Nullable String message, int status) {
    terminal.sayWithSource("regimen: " + message);
    return status;
  }

  /** The flag {@code --plugins}, which every command takes. */
  private static final class PluginFlag {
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
}
