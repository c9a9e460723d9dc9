package regimen.cli.shell;

import static regimen.cli.shell.UsageException.refuseIf;

import com.beust.jcommander.JCommander;
import com.beust.jcommander.ParameterException;
import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import regimen.spec.Spelling;

/**
 * A command line, once its flags are set.
 *
 * @param usage the command's synopsis
 * @param operands the words that are not flags
 * @param flags the names of the flags that were given
 * @param values those of the flags that take one
 */
public record Arguments(
    String usage, List<String> operands, List<String> flags, ListMultimap<Flag, String> values) {
  /**
   * Tells flags from operands, so that a mistyped flag is never taken for a file, and leaves it to
   * JCommander to set the flags.
   */
  public static Arguments parse(String name, String usage, Command command, List<String> words) {
    Map<String, Flag> known = Maps.uniqueIndex(Flag.of(command.getClass()), Flag::name);
    List<String> settings = new ArrayList<>();
    List<String> flags = new ArrayList<>();
    List<String> operands = new ArrayList<>();
    ListMultimap<Flag, String> values = LinkedListMultimap.create();
    Iterator<String> rest = words.iterator();
    while (rest.hasNext()) {
      String word = rest.next();
      if (word.equals("--")) {
        rest.forEachRemaining(operands::add);
      } else if (word.startsWith("-") && word.length() > 1) {
        String typed = word.split("=", 2)[0];
        Flag flag = known.get(typed);
        if (flag == null) {
          List<String> valid = new ArrayList<>(known.keySet());
          valid.addAll(List.of(Flag.PLUGINS.name(), "--help"));
          throw new UsageException(
              "%s has no flag %s. %s See 'regimen %s --help'."
                  .formatted(name, typed, Spelling.suggest(typed, valid), name));
        }
        flags.add(typed);
        settings.add(flag.usage());
        Optional<String> value = flag.value(word, rest);
        value.ifPresent(settings::add);
        value.ifPresent(values.get(flag)::add);
      } else {
        operands.add(word);
      }
    }
    refuseRivalOutputs(flags, settings);
    try {
      JCommander parser = JCommander.newBuilder().addObject(command).expandAtSign(false).build();
      parser.parse(settings.toArray(String[]::new));
    } catch (ParameterException e) {
      String problem = String.valueOf(e.getMessage()).replaceFirst("\\.?$", ".");
      for (Flag flag : known.values()) {
        problem = problem.replace(flag.usage(), flag.name());
      }
      throw new UsageException(problem + " See 'regimen " + name + " --help'.", e);
    }
    return new Arguments(usage, operands, flags, values);
  }

  /** The only operand, which names {@code what}. */
  public String operand(String what) {
    return optionalOperand().orElseThrow(() -> misuse("Name " + what + "."));
  }

  /** The only operand, if there is one. */
  public Optional<String> optionalOperand() {
    if (operands.size() > 1) {
      throw misuse("'" + operands.get(1) + "' is one argument too many.");
    }
    return operands.stream().findFirst();
  }

  public UsageException misuse(String problem) {
    return new UsageException(problem + " Usage: " + usage);
  }

  private static void refuseRivalOutputs(List<String> flags, List<String> settings) {
    int format = settings.indexOf("--format NAME");
    for (String rival : List.of("--json", "--dot", "--equations")) {
      refuseIf(
          format >= 0 && flags.contains(rival),
          rival + " and --format both choose the output. Give only one.");
    }
    refuseIf(
        flags.contains("--table") && (format < 0 || settings.get(format + 1).equals("text")),
        "--table needs --format csv, markdown or latex.");
  }
}
