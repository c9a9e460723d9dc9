package regimen.cli.flags;

import static regimen.cli.shell.UsageException.refuseIf;

import com.beust.jcommander.IParameterValidator;
import com.beust.jcommander.Parameter;
import com.beust.jcommander.ParameterException;
import com.beust.jcommander.Parameters;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import regimen.cli.shell.Format;
import regimen.cli.shell.Printout;
import regimen.cli.shell.Terminal;
import regimen.report.latex.Latex;
import regimen.spec.Spelling;

/** The flags that choose the form of a command's tables. */
@Parameters(commandDescription = "Output")
public final class FormatFlags {
  private static final String TEXT = "text";

  @Parameter(
      names = "--format NAME",
      validateWith = Known.class,
      description = "Print tables as text, csv, markdown or latex. Default: text.")
  private String name = TEXT;

  @Parameter(names = "--table N", description = "With --format, print the Nth table alone.")
  private @Nullable Integer only;

  /** Prints the tables. Text that has no place among them goes to standard error. */
  public void print(Printout printout, Terminal terminal) throws IOException {
    if (name.equals(TEXT)) {
      terminal.out().print(printout.text());
      return;
    }
    Format format = Format.valueOf(name.toUpperCase(Locale.ROOT));
    List<String> blocks = new ArrayList<>();
    int tables = 0;
    for (Printout.Part part : printout.parts()) {
      if (part instanceof Printout.Grid table) {
        tables++;
        if (only == null || only == tables) {
          blocks.add(
              format == Format.LATEX && table.latex() != null
                  ? table.latex().get()
                  : format.table(table.rows(), table.numbers()));
        }
      } else if (part instanceof Printout.Mathematics equations) {
        if (format == Format.LATEX && only == null) {
          blocks.add(equations.latex().get());
        }
      } else if (part instanceof Printout.Line line) {
        Optional<String> kept = only == null ? format.line(line.words().strip()) : Optional.empty();
        kept.ifPresentOrElse(blocks::add, () -> terminal.say(line.words()));
      }
    }
    refuseIf(
        only != null && blocks.isEmpty(),
        "--table must be from 1 to " + tables + ", not " + only + ".");
    String text = String.join("\n", blocks);
    terminal.out().print(text);
    if (format == Format.LATEX) {
      Latex.warning(text.replaceAll("(?m)^%.*", "")).ifPresent(terminal::warn);
    }
  }

  /** Checks a format's name as the flag is read. */
  public static final class Known implements IParameterValidator {
    @Override
    public void validate(String flag, String value) {
      List<String> names = new ArrayList<>(List.of(TEXT));
      List.of(Format.values()).forEach(each -> names.add(each.name().toLowerCase(Locale.ROOT)));
      if (!names.contains(value)) {
        throw new ParameterException(
            "--format cannot be '" + value + "'. " + Spelling.suggest(value, names));
      }
    }
  }
}
