package regimen.zoo;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import regimen.likelihood.Equation;
import regimen.likelihood.Observations;
import regimen.likelihood.step.EquationDynamics;
import regimen.spec.Catalogue;
import regimen.spec.Model;
import regimen.spec.ModelException;
import regimen.spec.prior.PriorLaw;
import regimen.spec.series.Dynamics;
import regimen.spec.series.Outline;
import regimen.spec.series.Rows;
import regimen.zoo.keyed.ModelText;

/**
 * A recipe bound to data.
 *
 * @param dynamics what forecasts, residuals and simulation work on
 * @param graph what samplers and diagnostics work on
 * @param priors each parameter's prior, in the order of the equation
 * @param samplers the model file's choice of kernel for some blocks, as plain text
 */
public record SeriesModel(
    Recipe recipe,
    Observations data,
    Dynamics dynamics,
    Model graph,
    List<PriorLine> priors,
    Map<String, String> samplers) {

  /** A parameter's prior as a model file would write it, and whether it is a default. */
  public record PriorLine(String parameter, String law, boolean isDefault) {}

  /** A model of the built-in equation. */
  public SeriesModel(
      Recipe recipe,
      Observations data,
      Equation equation,
      Model graph,
      List<PriorLine> priors,
      Map<String, String> samplers) {
    this(recipe, data, new EquationDynamics(equation, data, graph), graph, priors, samplers);
  }

  public Outline outline() {
    return dynamics.outline();
  }

  /** The data, as the rows that the model's filters take. */
  public Rows table() {
    return data.rows(outline().columns());
  }

  /** Whether the model is one of the built-in equation. */
  public boolean hasEquation() {
    return dynamics instanceof EquationDynamics;
  }

  /**
   * The built-in equation.
   *
   * @throws ModelException unless the model {@link #hasEquation}
   */
  public Equation equation() {
    if (dynamics instanceof EquationDynamics keyed) {
      return keyed.equation();
    }
    String needed = "This needs a model that is given by the keys of the built-in equation";
    throw new ModelException(needed + ", and " + recipe.name() + " is not.");
  }

  /** The number of modelled rows. */
  public int rows() {
    return data.size() - outline().presample();
  }

  /** The plug-ins whose parts or priors the model uses, in alphabetical order. */
  public List<String> plugins() {
    Set<String> names = new TreeSet<>(recipe.form().plugins());

    for (PriorLine line : priors) {
      Matcher call = Pattern.compile("([\\w-]+)\\s*\\(").matcher(line.law());
      while (call.find()) {
        Catalogue.current().pluginOf(PriorLaw.class, call.group(1)).ifPresent(names::add);
      }
    }
    return List.copyOf(names);
  }

  /** The equation in plain text, a line for each stage. */
  public List<String> equationText() {
    return recipe.form().equationText();
  }

  /** A model file for exactly this model, with the default priors written out. */
  public String toYaml() {
    Map<String, String> texts = new LinkedHashMap<>();
    priors.forEach(line -> texts.put(line.parameter(), line.law()));
    return ModelText.yaml(recipe, texts);
  }
}
