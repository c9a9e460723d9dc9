package regimen.language.graph;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import regimen.language.bind.Binding;
import regimen.language.bind.Parameters;
import regimen.language.dynamics.LatentIntegrals;
import regimen.language.interpret.Evaluator;
import regimen.language.interpret.Interpreter;
import regimen.language.latent.LatentForm;
import regimen.language.law.Family;
import regimen.language.law.Flat;
import regimen.language.law.Truncation;
import regimen.language.syntax.Span;
import regimen.language.tree.Bounds;
import regimen.language.tree.Components;
import regimen.language.tree.Equations;
import regimen.language.tree.Op;
import regimen.language.tree.Rule;
import regimen.language.tree.Term;
import regimen.language.tree.Terms;
import regimen.language.tree.Variable;
import regimen.spec.Block;
import regimen.spec.Constraint;
import regimen.spec.Interval;
import regimen.spec.ModelBuilder;
import regimen.spec.ModelException;
import regimen.spec.State;
import regimen.spec.capability.Capability;
import regimen.spec.capability.LatentFilter;
import regimen.spec.capability.LatentSeries;
import regimen.spec.capability.Regimes;
import regimen.spec.capability.SimulationSmoother;
import regimen.spec.prior.DirichletPrior;
import regimen.spec.prior.Distribution;

/**
 * Makes the priors and the constraints. A law with constant arguments stays a plain distribution,
 * which conjugate kernels recognise; a condition that bounds such a parameter truncates its law,
 * which renormalises the joint prior exactly.
 */
final class Priors {
  private final Binding binding;
  private final Parameters parameters;
  private final ModelBuilder graph;
  private final Evaluator evaluator = new Evaluator();
  private final Map<Block, Distribution> constant = new LinkedHashMap<>();
  private final Map<Block, Interval> limits = new HashMap<>();
  private final List<Rule> dependent = new ArrayList<>();
  final List<Density> densities = new ArrayList<>();
  final List<Equations.Condition> walls = new ArrayList<>();
  final List<Rule> improper = new ArrayList<>();
  final Optional<LatentForm> latent;
  final Optional<LatentIntegrals> integrals;

  /** Leaves out some rules, which other priors stand in for. */
  Priors(Binding binding, ModelBuilder graph, List<Rule> replaced) {
    this.binding = binding;
    this.graph = graph;
    parameters = binding.parameters();
    latent = LatentForm.of(binding);
    integrals =
        latent.filter(LatentForm::isByRowOnly).map(form -> new LatentIntegrals(binding, form));
    Equations equations = binding.analysis().equations();
    Set<Rule> done = new HashSet<>(replaced);
    for (Equations.Simplex simplex : equations.simplexes()) {
      if (simplex.weights().stream().allMatch(Terms::isKnown)) {
        Rule first = simplex.rules().get(0);
        Block block = parameters.targets(first).iterator().next();
        graph.prior(
            valid(
                first.at(), () -> new DirichletPrior(block, evaluator.values(simplex.weights()))));
        done.addAll(simplex.rules());
      }
    }
    equations.rulesOf(Variable.Role.PARAMETER).stream()
        .filter(
            rule ->
                !done.contains(rule)
                    && rule.law() != Family.FIXED
                    && !parameters.targets(rule).isEmpty())
        .forEach(this::sort);
    equations.conditions().forEach(this::require);
    constant.forEach(this::addConstant);
    Components.of(dependent, this::needs).forEach(this::addDependent);
  }

  private static <T> T valid(Span at, Supplier<T> law) {
    try {
      return law.get();
    } catch (ModelException e) {
      throw at.error(String.valueOf(e.getMessage()));
    }
  }

  private void sort(Rule rule) {
    boolean same = rule.arguments().stream().allMatch(Terms::isInvariant);
    if (rule.isByRow()
        || !rule.arguments().stream().allMatch(Terms::isKnown)
        || parameters.targets(rule).stream()
            .anyMatch(
                block -> block.size() > 1 && (!same || parameters.owners(block).size() > 1))) {
      dependent.add(rule);
      return;
    }
    evaluator.forEach(
        rule,
        () ->
            constant.computeIfAbsent(
                parameters.at(rule.variable(), evaluator.cell(rule.target())).block(),
                block ->
                    valid(rule.at(), () -> rule.law().of(evaluator.values(rule.arguments())))));
  }

  private void require(Equations.Condition condition) {
    Term holds = condition.holds();
    if (Terms.isKnown(holds)) {
      if (!(Math.abs(evaluator.value(holds)) > 0)) {
        throw condition.at().error("This condition is false, whatever the parameters are.");
      }
      return;
    }
    if (holds.is(Op.LESS) || holds.is(Op.AT_MOST)) {
      List<Block> sides =
          holds.parts().stream()
              .flatMap(side -> parameters.scalar(side).stream())
              .filter(Block::isContinuous)
              .distinct()
              .toList();
      if (sides.size() == 2) {
        graph.constrain(Constraint.increasing(sides));
        return;
      }
      if (narrow(condition)) {
        return;
      }
    }
    List<Term> terms = List.of(holds);
    if (binding.blocks(terms).stream().anyMatch(Block::isLatent)) {
      throw condition
          .at()
          .error("require is about parameters. To bound a latent series, truncate its law.");
    }
    Function<State, Interpreter> values = binding.interpreter(terms);
    graph.constrain(
        new Constraint(
            condition.text(),
            binding.blocks(terms),
            state -> Math.abs(values.apply(state).value(holds)) > 0));
    walls.add(condition);
  }

  /** Takes a comparison with a number into a support, and tells whether that says it all. */
  private boolean narrow(Equations.Condition condition) {
    Term holds = condition.holds();
    boolean below = Terms.isKnown(holds.part(1));
    Term bound = holds.part(below ? 1 : 0);
    Term side = holds.part(below ? 0 : 1);
    boolean size = below && side.is(Op.ABS);
    Block block = parameters.scalar(size ? side.part(0) : side).orElse(null);
    if (block == null || !Terms.isKnown(bound)) {
      return false;
    }
    double end = evaluator.value(bound);
    end += !block.isContinuous() && holds.is(Op.LESS) && end % 1 == 0 ? (below ? -1 : 1) : 0;
    Interval kept =
        below
            ? new Interval(size ? -end : Double.NEGATIVE_INFINITY, end)
            : new Interval(end, Double.POSITIVE_INFINITY);
    limits.merge(block, kept, Interval::intersect);
    Distribution law = constant.get(block);
    if (law != null) {
      constant.put(block, valid(condition.at(), () -> Truncation.cut(law, kept)));
    }
    return law != null;
  }

  private void addConstant(Block block, Distribution law) {
    if (law instanceof Flat flat) {
      improper.addAll(parameters.owners(block));
      graph.prior(new FlatPrior(block, flat));
    } else {
      graph.prior(block, law);
    }
  }

  /** The rules of the blocks that a rule reads or shares. Continuous series share one prior. */
  private Collection<Rule> needs(Rule rule) {
    Stream<Rule> owners =
        binding.blocks(Binding.terms(List.of(rule))).stream()
            .flatMap(block -> parameters.owners(block).stream());
    return Stream.concat(
            owners,
            dependent.stream()
                .filter(other -> isContinuousSeries(rule) && isContinuousSeries(other)))
        .distinct()
        .toList();
  }

  private static boolean isContinuousSeries(Rule rule) {
    return rule.isByRow() && !rule.law().isDiscrete();
  }

  private void addDependent(List<Rule> rules) {
    Map<Block, Interval> supports = new HashMap<>();
    for (Rule rule : rules) {
      Interval support = parameters.support(rule);
      parameters.targets(rule).forEach(block -> supports.merge(block, support, Bounds::hull));
      if (Truncation.baseOf(rule.law()) == Family.FLAT
          && (rule.arguments().isEmpty()
              || rule.arguments().stream()
                  .anyMatch(
                      end ->
                          Terms.isKnown(end)
                              && Terms.isInvariant(end)
                              && Double.isInfinite(evaluator.value(end))))) {
        improper.add(rule);
      }
    }
    supports.replaceAll(
        (block, support) -> support.intersect(limits.getOrDefault(block, Interval.REAL)));
    Density density = new Density(binding, Graph.name(rules), rules);
    densities.add(density);
    Map<Class<? extends Capability>, Capability> offers =
        latent
            .filter(form -> rules.stream().allMatch(Rule::isByRow))
            .map(form -> offers(form, rules))
            .orElse(Map.of());
    graph.prior(WrittenPrior.of(density, supports, offers));
  }

  /** What the prior of some latent series says about them, and about all the others. */
  private Map<Class<? extends Capability>, Capability> offers(LatentForm form, List<Rule> rules) {
    Map<Class<? extends Capability>, Capability> offers = new HashMap<>();
    integrals.ifPresent(filter -> offers.put(LatentFilter.class, filter));
    form.chains()
        .filter(
            chains ->
                rules.stream().anyMatch(rule -> rule.variable().equals(chains.series().get(0))))
        .ifPresent(chains -> offers.put(Regimes.class, chains));
    if (rules.stream().anyMatch(Priors::isContinuousSeries)) {
      if (form.obstacle().isEmpty()) {
        offers.put(LatentSeries.class, new LatentLaw(binding, form));
      }
      integrals
          .filter(LatentIntegrals::hasSmoother)
          .ifPresent(smoother -> offers.put(SimulationSmoother.class, smoother));
    }
    return offers;
  }
}
