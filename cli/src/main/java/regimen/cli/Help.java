package regimen.cli;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import regimen.cli.shell.Flag;
import regimen.cli.shell.TerminalLayout;

/** The text of {@code --help}, made from the commands' own declarations. */
final class Help {
  private Help() {}

  static boolean isAskedBy(String word) {
    return word.equals("--help") || word.equals("-h");
  }

  static String overview() {
    List<List<String>> commands =
        Stream.of(CommandName.values()).map(name -> List.of(name.word(), name.purpose)).toList();
    return "Regimen: Bayesian time series with regimes and long memory.\n\n"
        + "Usage: regimen COMMAND [flags]\n\nCommands\n"
        + TerminalLayout.prose(commands)
        + "\nSee 'regimen COMMAND --help' for its flags, and 'regimen --version' for the version.\n"
        + example(CommandName.FIT);
  }

  static String of(CommandName name) {
    Map<String, List<List<String>>> groups = new LinkedHashMap<>();
    List<Flag> own = Flag.of(name.newCommand().getClass());
    for (Flag flag : Iterables.concat(own, List.of(Flag.PLUGINS))) {
      List<String> row = List.of("%-22s".formatted(flag.usage()), flag.description());
      groups.computeIfAbsent(flag.group(), group -> new ArrayList<>()).add(row);
    }
    StringBuilder text = new StringBuilder(name.purpose + ".\n\nUsage: " + name.usage() + "\n");
    groups.forEach((group, rows) -> text.append("\n" + group + "\n" + TerminalLayout.prose(rows)));
    return text + example(name);
  }

  private static String example(CommandName name) {
    return "\nExample\n  regimen " + name.word() + " " + name.example + "\n";
  }
}
