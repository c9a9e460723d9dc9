package regimen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import regimen.cli.shell.Terminal;

/** What a command line did when run in this process. */
public record Outcome(int status, String out, String err) {
  static final String EXAMPLE =
      Path.of(System.getProperty("regimen.root"), "examples", "data", "volatility.csv").toString();

  /** Runs the words of a line, with EXAMPLE for the example series, and then some whole words. */
  public static Outcome of(Path directory, String line, String... more) {
    return of(directory, false, line, more);
  }

  public static Outcome of(Path directory, boolean interactive, String line, String... more) {
    List<String> words =
        Stream.concat(Arrays.stream(line.split(" ", -1)), Arrays.stream(more))
            .filter(word -> !word.isEmpty())
            .map(word -> word.equals("EXAMPLE") ? EXAMPLE : word)
            .toList();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status = Main.run(words, new Terminal(print(out), print(err), interactive, directory));
    return new Outcome(
        status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  static PrintStream print(OutputStream stream) {
    return new PrintStream(stream, true, StandardCharsets.UTF_8);
  }

  public Outcome succeeded() {
    assertThat(status).as(err).isZero();
    return this;
  }

  /** Standard output of a success, once it is known to fit a terminal. */
  public String table() {
    assertThat(succeeded().out.lines()).allMatch(line -> line.length() <= 100);
    return out;
  }

  public JsonNode json() throws IOException {
    return new ObjectMapper().readTree(succeeded().out);
  }
}
