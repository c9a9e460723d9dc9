package regimen.cli.shell;

import static regimen.cli.shell.UsageException.refuseIf;

import com.beust.jcommander.Parameter;
import com.beust.jcommander.Parameters;
import com.beust.jcommander.ParametersDelegate;
import com.beust.jcommander.converters.IParameterSplitter;
import com.google.common.collect.Lists;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * A flag as a command declares it.
 *
 * @param usage its name, and the word that stands for its value if it takes one
 * @param group the heading that help lists it under
 */
public record Flag(String usage, String description, String group) {
  /** Every command takes this one. */
  public static final Flag PLUGINS =
      new Flag(
          "--plugins JAR|FOLDER",
          "Load a plug-in, or every jar in a folder. May be repeated.",
          "Plug-ins");

  /** A command's flags and those of its groups, in the order of their fields. */
  public static List<Flag> of(Class<?> holder) {
    Parameters heading = holder.getAnnotation(Parameters.class);
    String group = heading == null ? "Options" : heading.commandDescription();
    List<Flag> flags = new ArrayList<>();
    for (Field field : holder.getDeclaredFields()) {
      Parameter flag = field.getAnnotation(Parameter.class);
      if (flag != null) {
        flags.add(new Flag(flag.names()[0], flag.description(), group));
      } else if (field.isAnnotationPresent(ParametersDelegate.class)) {
        flags.addAll(of(field.getType()));
      }
    }
    return flags;
  }

  /** The constant that a flag's value names, as {@code day-first} names {@code DAY_FIRST}. */
  public static <E extends Enum<E>> E choice(String flag, String word, List<E> choices) {
    List<String> words =
        Lists.transform(choices, each -> each.name().toLowerCase(Locale.ROOT).replace('_', '-'));
    refuseIf(
        !words.contains(word),
        flag + " is " + String.join(" or ", words) + ", not '" + word + "'.");
    return choices.get(words.indexOf(word));
  }

  /** The two sides of a value such as {@code symbol=SPX}. */
  public static String[] sides(String flag, String value, String form) {
    refuseIf(!value.contains("="), flag + " " + value + ": expected " + form + ".");
    return value.split("=", 2);
  }

  public String name() {
    return usage.split(" ", 2)[0];
  }

  /** The value, which follows the flag's word or is joined to it by an equals sign. */
  public Optional<String> value(String word, Iterator<String> rest) {
    boolean joined = word.contains("=");
    if (usage.equals(name())) {
      refuseIf(joined, usage + " takes no value.");
      return Optional.empty();
    }
    String value = joined ? word.split("=", 2)[1] : rest.hasNext() ? rest.next() : "";
    refuseIf(
        value.isBlank() || (!joined && value.startsWith("--")),
        name() + " needs a value: " + usage + ".");
    return Optional.of(value);
  }

  /** Keeps the commas in a repeatable flag's value, at which JCommander would split it. */
  public static final class Unsplit implements IParameterSplitter {
    @Override
    public List<String> split(String value) {
      return List.of(value);
    }
  }
}
