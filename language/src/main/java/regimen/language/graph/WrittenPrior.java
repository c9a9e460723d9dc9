package regimen.language.graph;

import static regimen.language.tree.Sequences.joined;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import regimen.language.analyse.Analysis;
import regimen.language.analyse.Flow;
import regimen.language.bind.Parameters;
import regimen.language.interpret.Interpreter;
import regimen.language.law.Family;
import regimen.language.law.Flat;
import regimen.language.tree.Law;
import regimen.language.tree.Rule;
import regimen.language.tree.Stage;
import regimen.language.tree.Term;
import regimen.spec.Block;
import regimen.spec.Factor;
import regimen.spec.Interval;
import regimen.spec.ModelException;
import regimen.spec.Prior;
import regimen.spec.State;
import regimen.spec.capability.Capability;
import regimen.spec.capability.LocationScale;
import regimen.spec.prior.Distribution;

/** A prior whose arguments read other parameters. The interpreter makes its draws. */
final class WrittenPrior extends DensityFactor implements Prior, LocationScale {
  private static final Set<Law> LOCATED =
      Set.of(
          Family.NORMAL,
          Family.STUDENT_T,
          Family.CAUCHY,
          Family.LAPLACE,
          Family.LOG_NORMAL,
          Family.HALF_NORMAL,
          Family.EXPONENTIAL,
          Family.GAMMA,
          Family.INV_GAMMA,
          Family.BETA);

  private final Plan plan;
  private final Interpreter interpreter = new Interpreter();

  /**
   * What all chains share.
   *
   * @param stages its own rules and the definitions that they need
   * @param firsts where each target's elements begin among all targets'; empty if they have no
   *     location and scale that is free of the targets
   */
  private record Plan(
      Map<Block, Interval> supports,
      List<Block> targets,
      List<Stage> stages,
      Map<Block, Integer> firsts,
      Map<Class<? extends Capability>, Capability> offers) {}

  private WrittenPrior(Density density, Plan plan) {
    super(density);
    this.plan = plan;
  }

  static WrittenPrior of(
      Density density,
      Map<Block, Interval> supports,
      Map<Class<? extends Capability>, Capability> offers) {
    Analysis analysis = density.binding.analysis();
    List<Term> arguments = Flow.arguments(density.rules);
    List<Rule> all = joined(analysis.plain().needed(arguments), density.rules);
    List<Block> targets = Parameters.sorted(supports.keySet());
    Map<Block, Integer> firsts = new HashMap<>();
    if (density.rules.stream().allMatch(rule -> LOCATED.contains(rule.law()) && !rule.isByRow())
        && Collections.disjoint(supports.keySet(), density.binding.blocks(arguments))) {
      int first = 0;
      for (Block target : targets) {
        firsts.put(target, first);
        first += target.size();
      }
    }
    return new WrittenPrior(
        density,
        new Plan(supports, targets, analysis.stages(all, analysis.plain()), firsts, offers));
  }

  @Override
  public Factor forChain() {
    return new WrittenPrior(density(), plan);
  }

  @Override
  public List<Block> targets() {
    return plan.targets();
  }

  @Override
  public Interval support(Block target) {
    return plan.supports().getOrDefault(target, Interval.REAL);
  }

  @Override
  public boolean draw(State state, UniformRandomProvider random) {
    return fill(state, law -> law.draw(random));
  }

  @Override
  public boolean start(State state, UniformRandomProvider random) {
    return fill(state, law -> law instanceof Flat flat ? flat.start(random) : law.draw(random));
  }

  private boolean fill(State state, ToDoubleFunction<Distribution> value) {
    Parameters parameters = density().binding.parameters();
    parameters.load(blocks(), state, interpreter);
    boolean[] valid = {true};
    interpreter.run(
        plan.stages(),
        rule -> {
          Distribution law = validLaw(rule);
          // A recursion that overflows in some row is no limit on the parameters' prior.
          valid[0] &= law != null || (rule.isByRow() && interpreter.row() > rule.from());
          if (law != null) {
            interpreter.store(rule, value.applyAsDouble(law));
          }
        });
    for (Block target : targets()) {
      Parameters.Place place = parameters.place(target);
      double[] cells = interpreter.read(place.variable());
      for (int i = 0; i < target.size(); i++) {
        state.set(target.coordinate(i), cells[place.cell() + i]);
      }
    }
    return valid[0];
  }

  private @Nullable Distribution validLaw(Rule rule) {
    try {
      return interpreter.law(rule);
    } catch (ModelException outsideDomain) {
      return null;
    }
  }

  @Override
  public <C extends Capability> Optional<C> capability(Class<C> type) {
    if (plan.offers().containsKey(type)) {
      return Optional.of(type.cast(plan.offers().get(type)));
    }
    return type == LocationScale.class && plan.firsts().isEmpty()
        ? Optional.empty()
        : super.capability(type);
  }

  @Override
  public List<Block> standardisable() {
    return targets();
  }

  @Override
  public void locationsAndScales(State state, double[] locations, double[] scales) {
    Parameters parameters = density().binding.parameters();
    parameters.load(blocks(), state, interpreter);
    interpreter.run(
        plan.stages(),
        rule -> {
          int cell = interpreter.cell(rule.target());
          Parameters.Place place = parameters.at(rule.variable(), cell);
          int at = plan.firsts().getOrDefault(place.block(), 0) + cell - place.cell();
          double[] a = interpreter.values(rule.arguments());
          Family family = (Family) rule.law();
          locations[at] =
              switch (family) {
                case HALF_NORMAL -> Math.log(a[0]);
                case EXPONENTIAL -> -Math.log(a[0]);
                case GAMMA, BETA -> Math.log(a[0] / a[1]);
                case INV_GAMMA -> Math.log(a[1] / a[0]);
                default -> a[a.length - 2];
              };
          scales[at] =
              switch (family) {
                case HALF_NORMAL, EXPONENTIAL -> 1;
                case GAMMA, INV_GAMMA -> Math.sqrt(1 / a[0]);
                case BETA -> Math.sqrt(1 / a[0] + 1 / a[1]);
                default -> a[a.length - 1];
              };
        });
  }
}
