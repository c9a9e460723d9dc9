package regimen.cli.model;

import static regimen.cli.shell.UsageException.refuseIf;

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
import regimen.report.latex.LatexModel;
import regimen.report.page.Table;
import regimen.runs.Fit;
import regimen.sampler.Plan;
import regimen.sampler.kernel.Kernels;
import regimen.spec.ModelException;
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

  @Parameter(names = "--equations", description = "Print the model as a file of equations instead.")
  private boolean equations;

  @Override
  public int run(Arguments arguments, Terminal terminal) throws IOException {
    refuseIf(dot && equations, "--dot and --equations both choose the output. Give only one.");
    Recipe recipe = model.recipe();
    Optional<Series> series = data.readIfGiven(arguments.optionalOperand(), recipe, terminal);
    if (series.isEmpty() && !recipe.hasRows() && !recipe.columns().isEmpty()) {
      refuseIf(
          dot || equations,
          recipe.name() + " has arrays whose sizes are in its data. Name a data file.");
      Printout out =
          ModelText.of(
              "Equations of " + recipe.name(), recipe.program().orElseThrow().equations(), true);
      out.mathematics(() -> LatexModel.statements(recipe.program().orElseThrow().statements()));
      out.section()
          .line(
              "It reads "
                  + String.join(", ", recipe.columns())
                  + " from the data, which decide the sizes of its arrays. Name a data file to see"
                  + " the sampler plan.");
      format.print(out, terminal);
      return DONE;
    }
    SeriesModel bound =
        series.map(given -> recipe.on(Fit.observations(given))).orElseGet(() -> onStandIns(recipe));
    if (equations) {
      terminal.out().print(bound.toEquations());
      if (series.isEmpty() && bound.priors().stream().anyMatch(SeriesModel.PriorLine::isDefault)) {
        terminal.warn(
            "The default priors are scaled to data of mean 0 and variance 1. Name a data file to"
                + " scale them to yours.");
      }
      return DONE;
    }
    if (dot) {
      terminal.out().print(ModelGraph.of(bound).dot());
      return DONE;
    }
    Printout out =
        ModelText.of(
            (recipe.isWritten() ? "Equations of " : "Equation of ") + recipe.name(), bound);
    out.mathematics(() -> LatexModel.equations(bound));
    String standIns = STAND_IN_ROWS + " stand-in rows";
    if (recipe.isWritten()) {
      out.section()
          .line(
              series
                  .map(given -> "Data: " + ModelText.rows(bound, given))
                  .orElse("Without a data file, what follows is for " + standIns + "."));
      out.section().line("Priors");
    } else {
      String scale = series.isPresent() ? "the data" : standIns + " of mean 0 and variance 1";
      out.section().line("Priors (defaults are scaled to " + scale + ")");
    }
    double noise = series.isPresent() ? 0 : STAND_IN_NOISE;
    out.headless(priors(bound, noise), false).inLatex(() -> LatexModel.priors(bound, noise));
    bound.graph().constraints().forEach(each -> out.line("  subject to " + each.name(), 4));
    if (bound.program().isPresent()) {
      out.section().line("What the compiler found");
      bound.program().get().findings().forEach(finding -> out.line("  " + finding, 4));
    }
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
    ModelText.warnings(bound).forEach(terminal::warn);
    return DONE;
  }

  private static SeriesModel onStandIns(Recipe recipe) {
    try {
      return recipe.on(Simulation.unitScale(recipe, STAND_IN_ROWS));
    } catch (ModelException e) {
      if (!recipe.isWritten() || recipe.inputs().isEmpty()) {
        throw e;
      }
      String names = String.join(", ", recipe.inputs());
      throw new ModelException(
          e.getMessage()
              + "\nWithout a data file, columns of normal numbers stand in for "
              + names
              + ". If they are anything else, name the file.",
          e);
    }
  }

  private static Table<?> priors(SeriesModel bound, double noise) {
    boolean written = bound.recipe().isWritten();
    return Table.of(bound.priors())
        .column("parameter", SeriesModel.PriorLine::parameter)
        .column(
            written ? "" : "source", each -> written ? "" : each.isDefault() ? "default" : "given")
        .column("prior", each -> each.isDefault() ? Rounding.law(each.law(), noise) : each.law());
  }
}
