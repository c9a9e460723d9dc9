package regimen.language.graph;

import static regimen.language.tree.Sequences.joined;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import regimen.language.analyse.Analysis;
import regimen.language.bind.Binding;
import regimen.language.bind.Outputs;
import regimen.language.bind.Parameters;
import regimen.language.dynamics.LatentDynamics;
import regimen.language.dynamics.WrittenDynamics;
import regimen.language.interpret.Evaluator;
import regimen.language.latent.LatentForm;
import regimen.language.law.Family;
import regimen.language.lower.Memories;
import regimen.language.regime.CutRegimes;
import regimen.language.regime.Exchangeability;
import regimen.language.regime.LatentChecks;
import regimen.language.regime.LatentRegimes;
import regimen.language.regime.Reading;
import regimen.language.regime.RegimeLaws;
import regimen.language.syntax.Span;
import regimen.language.tree.Rule;
import regimen.language.tree.Variable;
import regimen.spec.Block;
import regimen.spec.Factor;
import regimen.spec.Model;
import regimen.spec.ModelBuilder;

/** Builds the graph of an analysed model. */
public final class Graph {
  private static final int MAX_KEPT = 10_000;

  private final Binding binding;
  private final Priors priors;
  private final List<Density> likelihoods = new ArrayList<>();
  private final List<CutRegimes> cuts;
  private @Nullable LatentRegimes chains;
  private final Model model;

  /** The graph, which reports the derived scalars and the elements of the kept arrays. */
  public Graph(Analysis analysis, RegimeLaws laws, List<Variable> kept, Span start) {
    LatentChecks.run(analysis);
    ModelBuilder graph = new ModelBuilder();
    binding = new Binding(analysis, new Parameters(analysis, graph), new Memories(analysis.rows()));
    cuts = CutRegimes.of(binding, laws, graph);
    priors =
        new Priors(
            binding, graph, cuts.stream().flatMap(each -> each.replaced().stream()).toList());
    List<Rule> latent = analysis.equations().rulesOf(Variable.Role.REGIME);
    List<Rule> observed = analysis.equations().rulesOf(Variable.Role.OBSERVED);
    for (boolean byRow : new boolean[] {true, false}) {
      List<Rule> rules =
          observed.stream()
              .filter(rule -> rule.isByRow() == byRow && new Evaluator().cells(rule).length > 0)
              .toList();
      if (byRow && !latent.isEmpty()) {

        chains = new LatentRegimes(binding, laws, rules, some -> reading(name(rules), some), graph);
        likelihoods.add(new Density(binding, name(rules), joined(rules, latent)));
      } else if (!rules.isEmpty()) {
        likelihoods.add(new Density(binding, name(rules), rules));
        Factor plain = new Likelihood(likelihoods.get(likelihoods.size() - 1));
        graph.observe(
            byRow && !cuts.isEmpty() && priors.latent.flatMap(LatentForm::chains).isEmpty()
                ? cuts.get(0).likelihood(plain, rules, graph)
                : plain);
      }
    }
    if (likelihoods.isEmpty()) {
      throw start.error(
          "The model observes nothing: no name to the left of a ~ is in the data. The modelled"
              + " column is y, as in y[t] ~ normal(mu, sigma).");
    }
    derive(kept, graph, start);
    Model plain = graph.build();
    model =
        cuts.isEmpty()
            ? Exchangeability.of(binding, plain)
                .map(labels -> graph.regimes(labels).build())
                .orElse(plain)
            : plain;
  }

  private Reading reading(String name, List<Rule> rules) {
    Density density = new Density(binding, name, rules);
    return new Reading(name, density.blocks, density.differentiable);
  }

  /** The dynamics, whose filters also report some kept series. */
  public WrittenDynamics dynamics(List<Variable> kept) {
    if (chains != null) {
      return chains.dynamics(kept);
    }
    Function<List<Variable>, WrittenDynamics> plain =
        series ->
            priors
                .latent
                .<WrittenDynamics>map(form -> new LatentDynamics(binding, form, series))
                .orElseGet(() -> WrittenDynamics.of(binding, series));
    return cuts.isEmpty() || priors.latent.flatMap(LatentForm::chains).isPresent()
        ? plain.apply(kept)
        : cuts.get(0).dynamics(plain, kept);
  }

  static String name(List<Rule> rules) {
    Set<String> subjects = new LinkedHashSet<>();
    Set<String> laws = new LinkedHashSet<>();
    for (Rule rule : rules) {
      subjects.add(rules.size() > 2 ? rule.variable().name() : rule.subject());
      laws.add(
          rule.law() == Family.SHARE || rule.law() == Family.REMAINDER
              ? "dirichlet"
              : rule.law().word());
    }
    return String.join(", ", subjects) + " ~ " + String.join(", ", laws);
  }

  private void derive(List<Variable> kept, ModelBuilder graph, Span at) {
    Map<Variable, List<Rule>> reported =
        binding.analysis().equations().rulesOf(Variable.Role.DERIVED).stream()
            .filter(rule -> !rule.isByRow() && !rule.variable().isHidden())
            .filter(
                rule ->
                    kept.contains(rule.variable()) || (rule.variable().rank() == 0 && varies(rule)))
            .collect(
                Collectors.groupingBy(Rule::variable, LinkedHashMap::new, Collectors.toList()));
    Outputs outputs = new Outputs(binding, reported.keySet(), at);
    Set<String> taken =
        binding.parameters().blocks().stream().map(Block::name).collect(Collectors.toSet());
    reported.forEach(
        (variable, rules) -> {
          if (variable.size() > MAX_KEPT) {
            throw rules
                .get(0)
                .at()
                .error("keep takes arrays of at most 10,000 elements, and series of any length.");
          }
          rules.stream()
              .flatMapToInt(rule -> Arrays.stream(new Evaluator().cells(rule)))
              .sorted()
              .filter(cell -> !taken.contains(variable.elementName(cell)))
              .forEach(
                  cell ->
                      graph.derive(
                          variable.elementName(cell),
                          state -> outputs.read(state, cells -> cells.apply(variable)[cell])));
        });
  }

  /** Whether a definition reads a free parameter; else it is a constant, which is not reported. */
  private boolean varies(Rule rule) {
    return !rule.variable().isKnown()
        && !binding.blocks(rule.arguments()).stream().allMatch(binding.parameters()::isFixed);
  }

  public Model model() {
    return model;
  }

  public Binding binding() {
    return binding;
  }

  /** The laws, by parameter, that were taken from the data. */
  public Map<String, String> defaultPriors() {
    Map<String, String> laws = new LinkedHashMap<>();
    cuts.forEach(each -> laws.putAll(each.defaults()));
    return laws;
  }

  /** Why the prior cannot be drawn from, if it cannot. */
  public Optional<String> improperPrior() {
    return priors.improper.stream()
        .findFirst()
        .map(
            rule ->
                rule.at()
                    .show(
                        ("A flat prior rules out the evidence, simulate and check."
                                + " Give %s a proper one, such as a wide normal.")
                            .formatted(rule.subject())));
  }

  /** What the compiler found and what stands in the way of more, given why chains have no path. */
  public List<String> findings(Optional<String> noPath) {
    return new Findings(binding, noPath)
        .of(
            likelihoods,
            priors,
            chains != null
                ? chains.findings()
                : cuts.isEmpty() ? List.of() : cuts.get(0).findings());
  }

  /** A warning for each parameter that no observation depends on. */
  public List<String> warnings() {
    Set<Block> informed = new HashSet<>();
    Deque<Block> waiting = new ArrayDeque<>();
    likelihoods.forEach(density -> waiting.addAll(density.blocks));
    while (!waiting.isEmpty()) {
      Block block = waiting.pop();
      if (informed.add(block)) {
        Arrays.stream(model.factorsOf(List.of(block)))
            .forEach(
                f ->
                    model.factors().get(f).blocks().stream()
                        .filter(b -> !informed.contains(b))
                        .forEach(waiting::add));
      }
    }
    Map<Variable, Rule> idle = new LinkedHashMap<>();
    model.freeBlocks().stream()
        .filter(block -> !informed.contains(block) && block.kind() != Block.Kind.PATH)
        .map(block -> binding.parameters().owners(block).get(0))
        .forEach(rule -> idle.putIfAbsent(rule.variable(), rule));
    binding.parameters().blocks().stream()
        .filter(informed::contains)
        .forEach(block -> idle.remove(binding.parameters().place(block).variable()));
    return idle.values().stream()
        .map(
            rule ->
                rule.at()
                    .show(
                        ("No observation depends on %s, so its posterior is its"
                                + " prior. Is a name misspelt?")
                            .formatted(rule.variable())))
        .toList();
  }
}
