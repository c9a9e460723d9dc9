package regimen.cli.model;

import com.beust.jcommander.Parameter;
import com.beust.jcommander.ParametersDelegate;
import java.io.IOException;
import java.util.Optional;
import regimen.cli.flags.DataFlags;
import regimen.cli.flags.FormatFlags;
import regimen.cli.flags.ModelFlags;
import regimen.cli.shell.Arguments;
import regimen.cli.shell.Command;
import regimen.cli.shell.ModelText;
import regimen.cli.shell.Printout;
import regimen.cli.shell.Terminal;
import regimen.data.Series;
import regimen.report.ModelGraph;
import regimen.report.Rounding;
import regimen.report.fit.FitTables;
import regimen.report.page.Table;
import regimen.runs.Fit;
import regimen.sampler.Plan;
import regimen.sampler.kernel.Kernels;
import regimen.zoo.Recipe;
import regimen.zoo.SeriesModel;
import regimen.zoo.Simulation;

/** Prints a model's equation, priors and sampler plan, without sampling. */
public final class ExplainCommand implements Command {
  private static final int STAND_IN_ROWS = 5000;
  private static final double STAND_IN_NOISE = 1e-12;

  @ParametersDelegate private ModelFlags model = new ModelFlags();
  @ParametersDelegate private DataFlags data = new DataFlags();
  @ParametersDelegate private FormatFlags format = new FormatFlags();

  @Parameter(names = "--dot", description = "Print the model's graph for Graphviz instead.")
  private boolean dot;

  @Override
  public int run(Arguments arguments, Terminal terminal) throws IOException {
    Recipe recipe = model.recipe();
    Optional<Series> series = data.readIfGiven(arguments.optionalOperand(), recipe, terminal);
    SeriesModel bound =
        recipe.on(
            series
                .map(Fit::observations)
                .orElseGet(() -> Simulation.unitScale(recipe, STAND_IN_ROWS)));
    if (dot) {
      terminal.out().print(ModelGraph.of(bound).dot());
      return DONE;
    }
    String scale =
        series.isPresent() ? "the data" : STAND_IN_ROWS + " stand-in rows of mean 0 and variance 1";
    Printout out = ModelText.of("Equation of " + recipe.name(), bound);
    out.section().line("Priors (defaults are scaled to " + scale + ")");
    out.headless(priors(bound, series.isPresent() ? 0 : STAND_IN_NOISE), false);
    bound.graph().constraints().forEach(each -> out.line("  subject to " + each.name(), 4));
    Plan plan = Fit.planOf(bound);
    out.section().line("Sampler plan").prose(FitTables.plan(plan));
    if (plan.steps().isEmpty()) {
      out.line("  Every parameter is fixed, so nothing is sampled.");
    } else {
      String advice =
          "To override it, use 'samplers' in the model file or --set samplers.BLOCK=KERNEL.";
      out.section().line(advice + " Kernels: " + String.join(", ", Kernels.names()) + ".");
    }
    format.print(out, terminal);
    return DONE;
  }

  private static Table<?> priors(SeriesModel bound, double noise) {
    return Table.of(bound.priors())
        .column("parameter", SeriesModel.PriorLine::parameter)
        .column("source", each -> each.isDefault() ? "default" : "given")
        .column("prior", each -> each.isDefault() ? Rounding.law(each.law(), noise) : each.law());
  }
}
