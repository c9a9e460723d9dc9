package regimen.zoo.keyed;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import regimen.likelihood.CausalParts;
import regimen.likelihood.Equation;
import regimen.likelihood.Observations;
import regimen.likelihood.Parameter;
import regimen.likelihood.RegimeProcess;
import regimen.likelihood.Regressor;
import regimen.likelihood.SeriesLikelihood;
import regimen.likelihood.UnknownPast;
import regimen.likelihood.memory.FractionalWeights;
import regimen.spec.Block;
import regimen.spec.Derived;
import regimen.spec.Interval;
import regimen.spec.ModelBuilder;
import regimen.spec.ModelException;
import regimen.spec.State;
import regimen.zoo.DataScale;
import regimen.zoo.PriorBook;
import regimen.zoo.Recipe;
import regimen.zoo.SeriesModel;
import regimen.zoo.Setting;

/** Turns a recipe and data into a graph. Used once. */
final class Assembly {
  private static final String CENTRED = "c_centred";
  private static final int MOST_UNKNOWN_LAGS = 100;

  private final Recipe recipe;
  private final Structure structure;
  private final Observations data;
  private final ModelBuilder graph = new ModelBuilder();
  private final PriorBook book;
  private final DefaultPriors defaults;
  private final Map<String, Parameter> parameters = new LinkedHashMap<>();
  private final boolean centred;

  Assembly(Recipe recipe, Structure structure, Observations data) {
    this.recipe = recipe;
    this.data = data;
    this.structure = structure;
    book = new PriorBook(graph, recipe);
    centred = centresConstant(structure, book);
    defaults = new DefaultPriors(structure, data, centred);
  }

  SeriesModel build() {
    int presample = structure.unscoredRows();
    structure.families().forEach(this::declare);
    Optional<Equation.Memory> memory = structure.memory().map(this::memory);
    RegimeProcess regimes =
        structure
            .regimes()
            .map(rule -> new RegimeAssembly(rule, structure, graph, book, parameters))
            .map(assembly -> assembly.build(data, defaults))
            .orElseGet(() -> RegimeProcess.single(data.size() - presample));
    Equation equation =
        new Equation(
            terms(structure.level(), false),
            memory,
            terms(structure.drift(), centred),
            Structure.numbered("phi", structure.arma().p()).stream().map(this::parameter).toList(),
            Structure.numbered("theta", structure.arma().q()).stream()
                .map(this::parameter)
                .toList(),
            parameter("sigma2"),
            garch(),
            optional("nu").filter(nu -> structure.noise().part() == BuiltInNoise.STUDENT),
            presample,
            regimes,
            structure.regimes().filter(RegimeRule::ownHistory).isPresent(),
            causalParts());
    if (structure.hasUnknownPast()) {
      equation = equation.after(unknownPast(memory));
    }
    EquationLimits.constraints(equation, structure, this::parameter).forEach(graph::constrain);
    if (centred) {
      deriveConstant(equation.drift());
    }
    List<SeriesModel.PriorLine> priors = book.finish();
    graph.observe(SeriesLikelihood.of(equation, data));
    Map<String, String> samplers = new LinkedHashMap<>();
    recipe.samplers().forEach((name, kernel) -> samplers.put(blockName(name), kernel));
    return new SeriesModel(
        recipe, data, equation, graph.build(), priors, Collections.unmodifiableMap(samplers));
  }

  /**
   * Whether the constant is sampled at the regressors' means, where its default prior ignores a
   * shift of the data and it is nearly uncorrelated with the slopes.
   */
  private static boolean centresConstant(Structure structure, PriorBook book) {
    if (!structure.families().contains("c")) {
      return false;
    }
    List<String> members = structure.members("c");
    boolean slopesSwitch =
        structure.drift().stream()
            .anyMatch(t -> !t.regressor().isConstant() && structure.switches(t.name()));
    // With switching slopes, the centred constants need not rise in the order of the constants.
    boolean ordered =
        structure.regimes().flatMap(RegimeRule::order).filter("c"::equals).isPresent();
    boolean possible =
        (!slopesSwitch || (structure.switches("c") && !ordered))
            && members.stream()
                .allMatch(name -> book.given(name).isEmpty() || book.isCentred(name));
    Optional<Setting> asked =
        members.stream().filter(book::isCentred).findFirst().flatMap(book::given);
    if (asked.isPresent() && !possible) {
      Setting prior = asked.get();
      throw prior.error(
          "centred(...) must cover every regime's c. If a slope switches, c must"
              + " switch too, and cannot be the order.");
    }
    return possible && (asked.isPresent() || structure.drift().size() > 1);
  }

  private UnknownPast unknownPast(Optional<Equation.Memory> memory) {
    int lags = memory.map(this::mostLags).orElse(0);
    int armaLags = structure.arma().p() + structure.arma().q();
    return structure.integratesPast()
        ? UnknownPast.integrated(armaLags, lags)
        : UnknownPast.sampled(armaLags, lags, graph);
  }

  /** Each lag of a truncated filter is one more unknown, so they must be few. */
  private int mostLags(Equation.Memory memory) {
    if (memory.sampledLags().isEmpty() && memory.lags() == FractionalWeights.ALL_LAGS) {
      return memory.lags();
    }
    double lags = memory.sampledLags().map(book::upperBound).orElse((double) memory.lags());
    if (lags > MOST_UNKNOWN_LAGS) {
      throw new ModelException(
          "An unknown start needs all lags, or at most "
              + MOST_UNKNOWN_LAGS
              + ". Add --set memory.lags=all, or lower the lags or the prior of M.");
    }
    return Math.max(1, (int) lags);
  }

  private Optional<Equation.Garch> garch() {
    boolean gjr = structure.variance().part() == BuiltInVariance.GJR;
    if (!gjr && structure.variance().part() != BuiltInVariance.GARCH) {
      return Optional.empty();
    }
    Optional<Parameter> leverage = gjr ? optional("leverage") : Optional.empty();
    return Optional.of(new Equation.Garch(parameter("arch"), parameter("garch"), leverage));
  }

  private Optional<CausalParts> causalParts() {
    if (!structure.isCausalOnly()) {
      return Optional.empty();
    }
    return Optional.of(
        new CausalParts(
            structure.causalTerms().stream().map(term -> term.bind(this::parameter)).toList(),
            structure.variance().bind(this::parameter),
            structure.noise().bind(this::parameter)));
  }

  private String blockName(String name) {
    return centred ? name.replaceFirst("^c(?=\\[|$)", CENTRED) : name;
  }

  private void declare(String family) {
    List<Block> blocks = new ArrayList<>();
    for (String name : structure.members(family)) {
      Block block = graph.scalar(blockName(name));
      book.assign(
          block,
          name,
          EquationLimits.allowed(family, structure),
          () -> family.equals("c") ? defaults.constant() : defaults.of(family));
      blocks.add(block);
    }
    parameters.put(family, new Parameter(blocks));
  }

  private Equation.Memory memory(Structure.Memory memory) {
    Optional<Block> lags = Optional.empty();
    if (memory.sampled()) {
      lags = Optional.of(graph.integer("M"));
      book.assign(lags.get(), "M", new Interval(0, Structure.MAX_LAGS), () -> defaults.of("M"));
    }
    return new Equation.Memory(parameter("d"), memory.form(), memory.lags(), lags);
  }

  private List<Equation.Term> terms(List<Structure.Term> terms, boolean aboutMeans) {
    List<Equation.Term> built = new ArrayList<>();
    for (Structure.Term term : terms) {
      Regressor regressor = term.regressor();
      if (aboutMeans && !regressor.isConstant()) {
        regressor = regressor.centredAt(new DataScale(data).mean(regressor.column()));
      }
      built.add(new Equation.Term(regressor, parameter(term.name())));
    }
    return built;
  }

  private void deriveConstant(List<Equation.Term> drift) {
    List<String> names = structure.members("c");
    for (int j = 0; j < names.size(); j++) {
      int regime = j;
      Block sampled = parameter("c").in(regime);
      ToDoubleFunction<State> value =
          state -> {
            double c = state.get(sampled);
            for (Equation.Term term : drift) {
              c -= term.regressor().centre() * state.get(term.coefficient().in(regime));
            }
            return c;
          };
      graph.derive(new Derived(names.get(j), value, Optional.of(sampled)));
    }
  }

  private Parameter parameter(String family) {
    return optional(family).orElseThrow();
  }

  private Optional<Parameter> optional(String family) {
    return Optional.ofNullable(parameters.get(family));
  }
}
