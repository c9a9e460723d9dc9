package regimen.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Runs the command and its peers as fresh processes. */
final class Processes {
  static final Path ROOT = Path.of(System.getProperty("regimen.root", "."));
  static final Path SHARED = Path.of(System.getProperty("regimen.shared", "../shared"));
  static final List<Integer> SEEDS = List.of(1, 2, 3);

  /** What a process printed, and its wall time. */
  record Output(String text, double seconds) {
    JsonNode json() throws IOException {
      return new ObjectMapper().readTree(text);
    }
  }

  /** A run folder that is deleted afterwards. */
  record Scratch(Path parent) implements AutoCloseable {
    static Scratch create() throws IOException {
      return new Scratch(Files.createTempDirectory("regimen-benchmark"));
    }

    Path run() {
      return parent.resolve("run");
    }

    @Override
    public void close() throws IOException {
      MoreFiles.deleteRecursively(parent, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }

  private Processes() {}

  /** The prefix that confines a process, compiler threads included, to one core. */
  static List<String> oneCore() {
    return List.of("taskset", "-c", System.getenv().getOrDefault("REGIMEN_CORE", "0"));
  }

  /** Runs the command. {@code flags} are further arguments, separated by spaces. */
  static Output regimen(List<String> prefix, List<String> arguments, String flags)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(arguments);
    command.add(0, ROOT.resolve("regimen").toString());
    command.addAll(List.of(flags.split(" ")));
    return run(prefix, command);
  }

  static Output run(List<String> prefix, List<String> command)
      throws IOException, InterruptedException {
    Path errors = Files.createTempFile("regimen-benchmark", ".log");
    try {
      long start = System.nanoTime();
      Process process =
          new ProcessBuilder(Stream.concat(prefix.stream(), command.stream()).toList())
              .redirectError(errors.toFile())
              .start();
      String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (process.waitFor() != 0) {
        throw new IOException(String.join(" ", command) + " failed:\n" + Files.readString(errors));
      }
      return new Output(text, (System.nanoTime() - start) / 1e9);
    } finally {
      Files.delete(errors);
    }
  }

  static double median(List<Double> values) {
    return values.stream().sorted().toList().get(values.size() / 2);
  }
}
