package regimen.cli.shell;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.stream.Stream;
import regimen.report.page.Page;
import regimen.runs.io.AtomicFile;
import regimen.sampler.Progress;

/**
 * Where a command runs.
 *
 * @param out takes results
 * @param err takes progress, warnings and errors
 * @param interactive whether {@code err} is a screen, on which a line can be redrawn
 * @param directory what relative paths of data and output start from
 */
public record Terminal(PrintStream out, PrintStream err, boolean interactive, Path directory) {
  public static Terminal system() {
    return new Terminal(
        stream(FileDescriptor.out), stream(FileDescriptor.err), errorIsScreen(), Path.of(""));
  }

  /** Tells the user something beside the results. */
  public void say(String line) {
    out.flush();
    err.println(printable(line));
    err.flush();
  }

  public void warn(String warning) {
    sayWithSource("Warning: " + warning);
  }

  /**
   * Says a message that may show a line of a model with a caret under it, and keeps those lines.
   */
  public void sayWithSource(String message) {
    (Page.showsSource(message) ? message.lines() : Stream.of(message)).forEach(this::say);
  }

  /** Streams a long result to standard output. */
  public void write(AtomicFile.Text result) throws IOException {
    Writer writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    result.writeTo(writer);
    writer.flush();
  }

  /** Does some work that reports its progress. */
  public <T> T withProgress(Function<Progress, T> work) {
    try (ProgressDisplay progress = new ProgressDisplay(this)) {
      return work.apply(progress);
    }
  }

  /** The file or folder that the user means by a name. */
  public Path path(String name) {
    return directory.resolve(name);
  }

  /** Text from a file must not be able to move the cursor or change the screen. */
  public static String printable(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }

  private static PrintStream stream(FileDescriptor descriptor) {
    return new PrintStream(new FileOutputStream(descriptor), true, StandardCharsets.UTF_8);
  }

  /** Java's console speaks only for standard input and output, so Linux is asked directly. */
  @SuppressWarnings("SystemConsoleNull") // Java 17 has no Console.isTerminal.
  private static boolean errorIsScreen() {
    if ("dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException e) {
      return System.console() != null;
    }
  }
}
