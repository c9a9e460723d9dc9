package regimen.zoo;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import regimen.likelihood.Observations;
import regimen.likelihood.Parameter;
import regimen.likelihood.part.DynamicsModel;
import regimen.spec.Block;
import regimen.spec.ModelBuilder;
import regimen.spec.State;
import regimen.spec.prior.Distribution;
import regimen.spec.series.Dynamics;
import regimen.spec.series.Filter;
import regimen.spec.series.FilterLikelihood;
import regimen.spec.series.Outline;
import regimen.zoo.keyed.EquationLimits;
import regimen.zoo.keyed.ModelText;

/** A model whose dynamics a plug-in gives in Java. */
final class PluginForm implements Form {
  static final String KEY = "dynamics";
  static final List<String> KEYS = List.of(KEY);

  private final Declared<DynamicsModel.Binding> model;
  private final Outline outline;

  PluginForm(Map<String, Setting> keys) {
    model = Declared.of(DynamicsModel.class, keys.getOrDefault(KEY, Setting.of("", "")), KEY);
    model
        .without("linear terms", model.needs().linear)
        .without("inputs outside its outline", model.needs().inputs)
        .without("slots", model.needs().slots);
    outline = dynamics(blocks(new ModelBuilder())).outline().withPresample(Form.presample(keys));
    if (!outline.observed().contains(Observations.Y)) {
      throw model.source().error("the model must observe y.");
    }
  }

  @Override
  public List<String> keys() {
    return KEYS;
  }

  @Override
  public Map<String, Setting> columns() {
    Map<String, Setting> columns = new LinkedHashMap<>();
    outline.columns().forEach(column -> columns.put(column, model.source()));
    columns.remove(Observations.Y);
    return columns;
  }

  @Override
  public List<String> observed() {
    return outline.observed();
  }

  @Override
  public int unscoredRows(Recipe recipe, Optional<Observations> data) {
    return outline.presample();
  }

  @Override
  public List<String> blockNames() {
    return model.names();
  }

  @Override
  public int count() {
    return outline.regimes().count();
  }

  @Override
  public List<String> plugins() {
    return model.plugin().stream().toList();
  }

  @Override
  public List<String> yaml() {
    return List.of(KEY + ": " + ModelText.call(model), "presample: " + outline.presample());
  }

  @Override
  public List<String> equationText() {
    List<String> lines = new ArrayList<>(model.needs().formula);
    model.names().forEach(name -> lines.replaceAll(line -> line.replace("{" + name + "}", name)));
    return lines.isEmpty() ? List.of(model.source().text()) : lines;
  }

  @Override
  public SeriesModel bind(Recipe recipe, Observations data) {
    ModelBuilder graph = new ModelBuilder();
    PriorBook book = new PriorBook(graph, recipe);
    List<Block> blocks = blocks(graph);
    DataScale scale = new DataScale(data);
    for (int i = 0; i < blocks.size(); i++) {
      Needs.Wanted wanted = model.needs().parameters.get(i);
      book.assign(blocks.get(i), wanted.name(), wanted.allowed(), () -> scale.priorOf(wanted));
    }
    EquationLimits.conditions(
            model, name -> Parameter.shared(blocks.get(blockNames().indexOf(name))))
        .forEach(graph::constrain);
    Dynamics own = dynamics(blocks);
    Dynamics dynamics = new Presampled(own, own.outline().withPresample(outline.presample()));
    List<SeriesModel.PriorLine> priors = book.finish();
    graph.observe(new FilterLikelihood(dynamics, blocks, data.rows(outline.columns())));
    return new SeriesModel(recipe, data, dynamics, graph.build(), priors, recipe.samplers());
  }

  private List<Block> blocks(ModelBuilder graph) {
    return model.names().stream().map(graph::scalar).toList();
  }

  private Dynamics dynamics(List<Block> blocks) {
    return model.step().bind(parameter -> blocks.get(parameter.index()));
  }

  /** The plug-in's dynamics, with the presample that the file asks for. */
  private record Presampled(Dynamics own, Outline outline) implements Dynamics {
    @Override
    public Filter start(State parameters, int length) {
      return own.start(parameters, length);
    }

    @Override
    public Distribution presampleLaw(State parameters, int series) {
      return own.presampleLaw(parameters, series);
    }
  }
}
