package regimen.cli.shell;

import static regimen.cli.shell.UsageException.refuseIf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import regimen.runs.io.FolderFormat;

/**
 * Keeps every command from writing over what it reads, under whatever name or link. Its inputs are
 * its operands and the values of flags that take a {@code FILE}; its outputs are the values of
 * {@code --out} and of any {@code --save-} flag.
 */
public final class OwnInput {
  private OwnInput() {}

  /** Refuses a command line that would replace one of its inputs. */
  public static void protect(Arguments arguments, Terminal terminal) throws IOException {
    List<String> inputs = new ArrayList<>(arguments.operands());
    List<Map.Entry<Flag, String>> outputs = new ArrayList<>();
    for (Map.Entry<Flag, String> given : arguments.values().entries()) {
      if (given.getKey().name().matches("--out|--save-.*")) {
        outputs.add(given);
      } else if (given.getKey().usage().contains("FILE")) {
        inputs.add(given.getValue());
      }
    }
    for (Map.Entry<Flag, String> output : outputs) {
      Path target = terminal.path(output.getValue());
      String remedy = ", so it is not replaced. Choose another " + output.getKey().name() + ".";
      for (String input : inputs) {
        Optional<Path> file = fileOf(input, terminal);
        refuseIf(
            file.isPresent() && isReplaced(file.get(), target),
            (input.equals("-") ? output.getValue() : input)
                + " exists and is an input of this command"
                + remedy);
      }
      // A model file may be read without being named here, by one that extends it.
      refuseIf(
          Files.isRegularFile(target) && output.getValue().matches("(?i).*\\.ya?ml"),
          output.getValue() + " is named as a model file is" + remedy);
    }
  }

  private static Optional<Path> fileOf(String word, Terminal terminal) {
    try {
      return Optional.of(terminal.path(word.equals("-") ? "/dev/stdin" : word))
          .filter(Files::isRegularFile);
    } catch (InvalidPathException noFile) {
      return Optional.empty();
    }
  }

  private static boolean isReplaced(Path input, Path target) throws IOException {
    if (!Files.isDirectory(target)) {
      return Files.exists(target) && Files.isSameFile(input, target);
    }
    Path real = input.toRealPath();
    return target.toRealPath().equals(real.getParent()) && FolderFormat.ownerOf(real).isPresent();
  }
}
