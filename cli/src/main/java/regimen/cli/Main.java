package regimen.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import regimen.cli.shell.Arguments;
import regimen.cli.shell.Command;
import regimen.cli.shell.Terminal;
import regimen.cli.shell.UsageException;
import regimen.data.DataException;
import regimen.data.realized.PriceException;
import regimen.runs.RunException;
import regimen.spec.ModelException;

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
    return command.run(Arguments.parse(name.word(), name.usage(), command, rest), terminal);
  }

  private static int fail(Terminal terminal, @Nullable String message, int status) {
    terminal.sayWithSource("regimen: " + message);
    return status;
  }
}
