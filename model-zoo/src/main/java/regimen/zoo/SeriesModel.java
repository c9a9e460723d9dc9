package regimen.zoo;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import regimen.language.BoundProgram;
import regimen.likelihood.Equation;
import regimen.likelihood.Observations;
import regimen.likelihood.step.EquationDynamics;
import regimen.spec.Catalogue;
import regimen.spec.Internal;
import regimen.spec.Model;
import regimen.spec.ModelException;
import regimen.spec.State;
import regimen.spec.prior.PriorLaw;
import regimen.spec.series.Dynamics;
import regimen.spec.series.Outline;
import regimen.spec.series.Rows;
import regimen.zoo.gaps.GapDynamics;
import regimen.zoo.gaps.Gaps;
import regimen.zoo.keyed.ModelText;
import regimen.zoo.keyed.WrittenFile;

/**
 * A recipe bound to data.
 *
 * @param dynamics what forecasts, residuals and simulation work on
 * @param graph what samplers and diagnostics work on
 * @param priors each parameter's prior, in the order of the equation
 * @param samplers the model file's choice of kernel for some blocks, as plain text
 * @param program a written model as it was compiled for the data
 */
public record SeriesModel(
    Recipe recipe,
    Observations data,
    Dynamics dynamics,
    Model graph,
    List<PriorLine> priors,
    Map<String, String> samplers,
    Optional<BoundProgram> program) {

  /** A model that is not written as equations. */
  public SeriesModel(
      Recipe recipe,
      Observations data,
      Dynamics dynamics,
      Model graph,
      List<PriorLine> priors,
      Map<String, String> samplers) {
    this(recipe, data, dynamics, graph, priors, samplers, Optional.empty());
  }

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
    return program.map(BoundProgram::table).orElseGet(() -> data.rows(outline().columns()));
  }

  /** The same, with a posterior draw's values in any gaps. */
  public Rows table(State draw) {
    return dynamics instanceof GapDynamics gapped
        ? gapped.rows(draw)
        : panel().map(units -> units.rows(draw)).orElseGet(this::table);
  }

  /** The unknown cells of the observed series, if there are any. */
  @Internal
  public Optional<Gaps> gaps() {
    return dynamics instanceof GapDynamics own ? Optional.of(own.gaps()) : Optional.empty();
  }

  /** Gives a state the values that some observed series, as [series][row], have in any gaps. */
  void storeGaps(double[][] series, State state) {
    if (dynamics instanceof GapDynamics gapped) {
      gapped.store(series, state);
    }
    panel().ifPresent(units -> units.storeGaps(series, state));
  }

  /** The data with other values of the observed series, given as [series][row]. */
  Observations withObserved(double[][] series) {
    if (program.isPresent()) {
      return program.get().withObserved(series);
    }
    Observations changed = data;
    for (int k = 0; k < series.length; k++) {
      changed = changed.with(outline().observed().get(k), series[k]);
    }
    return changed;
  }

  /** The same model, with its priors described otherwise. */
  public SeriesModel withPriors(List<PriorLine> lines) {
    return new SeriesModel(recipe, data, dynamics, graph, lines, samplers, program);
  }

  /** The units, if the model is bound to a panel. */
  @Internal
  public Optional<Panel> panel() {
    return dynamics instanceof Panel units ? Optional.of(units) : Optional.empty();
  }

  /** Whether the model is one of the built-in equation. */
  public boolean hasEquation() {
    return gaps().map(Gaps::plain).orElse(this).dynamics instanceof EquationDynamics;
  }

  /**
   * The built-in equation.
   *
   * @throws ModelException unless the model {@link #hasEquation}
   */
  public Equation equation() {
    if (gaps().map(Gaps::plain).orElse(this).dynamics instanceof EquationDynamics keyed) {
      return keyed.equation();
    }
    if (panel().isPresent()) {
      throw new ModelException(
          "This needs one series, not a panel. Pass --set panel=none, and choose a unit with"
              + " --where.");
    }
    throw new ModelException(
        "This needs a model that is given by the keys of the built-in equation, and "
            + recipe.name()
            + " is not.");
  }

  /** The number of modelled rows. */
  public int rows() {
    return program.map(BoundProgram::rows).orElseGet(() -> data.size() - outline().presample());
  }

  /** The number of modelled rows in which anything is observed. */
  @Internal
  public int observedRows() {
    return panel()
        .map(
            units ->
                units.names().stream().map(units::model).mapToInt(SeriesModel::observedRows).sum())
        .orElseGet(() -> rows() - gaps().map(Gaps::emptyRows).orElse(0));
  }

  /** The plug-ins whose parts or priors the model uses, in alphabetical order. */
  public List<String> plugins() {
    if (dynamics instanceof Panel units) {
      return units.first().plugins();
    }
    Set<String> names = new TreeSet<>(recipe.form().plugins());

    program.ifPresent(written -> names.addAll(written.plugins()));
    Catalogue catalogue = Catalogue.current();
    for (PriorLine line : priors) {
      Matcher call = Pattern.compile("([\\w-]+)\\s*\\(").matcher(line.law());
      while (call.find()) {
        catalogue.pluginOf(PriorLaw.class, call.group(1)).ifPresent(names::add);
      }
    }
    return List.copyOf(names);
  }

  /** The equation in plain text, a line for each stage. */
  public List<String> equationText() {
    return recipe.form().equationText();
  }

  /**
   * A model file for exactly this model, with the default priors written out unless they differ by
   * unit.
   */
  public String toYaml() {
    if (program.isPresent() || panel().isPresent()) {
      return recipe.toYaml();
    }
    Map<String, String> texts = new LinkedHashMap<>();
    priors.forEach(line -> texts.put(line.parameter(), line.law()));
    return ModelText.yaml(recipe, texts);
  }

  /** A model file that writes this model as equations, with the same posterior. */
  public String toEquations() {
    return WrittenFile.of(this);
  }
}
