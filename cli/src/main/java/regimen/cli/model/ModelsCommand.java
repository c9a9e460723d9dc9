package regimen.cli.model;

import com.beust.jcommander.ParametersDelegate;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import regimen.cli.flags.FormatFlags;
import regimen.cli.shell.Arguments;
import regimen.cli.shell.Command;
import regimen.cli.shell.Printout;
import regimen.cli.shell.Terminal;
import regimen.report.page.Table;
import regimen.spec.Catalogue;
import regimen.zoo.Zoo;

/** Lists the zoo, or prints one of its model files. */
public final class ModelsCommand implements Command {
  @ParametersDelegate private FormatFlags format = new FormatFlags();

  @Override
  public int run(Arguments arguments, Terminal terminal) throws IOException {
    Optional<String> name = arguments.optionalOperand();
    if (name.isPresent()) {
      terminal.out().print(Zoo.text(name.get()));
    } else {
      format.print(list(), terminal);
    }
    return DONE;
  }

  private static Printout list() {
    Map<String, String> lines = new LinkedHashMap<>();
    Zoo.names().forEach(name -> lines.put(name, Zoo.description(name)));
    for (Catalogue.Entry entry : Catalogue.current().entries()) {
      if (!entry.isBuiltIn()) {
        lines.merge(
            "(plug-in " + entry.plugin() + ")", entry.part().word(), (a, b) -> a + ", " + b);
      }
    }
    Table<?> table =
        Table.of(lines.keySet()).column("model", name -> name).column("description", lines::get);
    return new Printout().headless(table, false);
  }
}
