package regimen.language.regime;

import static regimen.language.tree.Sequences.joined;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import regimen.language.law.Family;
import regimen.language.tree.Op;
import regimen.language.tree.Rule;
import regimen.language.tree.Term;
import regimen.language.tree.Terms;
import regimen.likelihood.memory.Decays;
import regimen.likelihood.memory.FractionalWeights;
import regimen.spec.Block;
import regimen.spec.State;
import regimen.spec.capability.Capability;
import regimen.spec.capability.Switches;

/**
 * The shocks of two regimes as a linear function of the path, for a normal observation whose mean
 * is a term of its own regime plus one memory of such a term. It serves one thread.
 */
final class MemorySwitches implements Switches {
  /** What all chains share: the tables of the shocks along a path, and of what the path scales. */
  private record Plan(
      Chains chains, Block path, Term.Memory memory, Tables along, Tables effects) {}

  // The tables of the effects, in order; after them come the order and the two variances.
  private static final int DIRECT = 0;
  private static final int GAP = 1;

  private final Plan plan;
  private final int[] constants;
  private final Tables.Frame along;
  private final Tables.Frame effects;
  private final Decays decays;
  private final byte[] firstRegime;
  private final double[][] arrays;
  private double[] weights = {};
  private double[] sizes = {};
  private double order = Double.NaN;

  private MemorySwitches(Plan plan, int[] constants) {
    this.plan = plan;
    this.constants = constants;
    along = plan.along().newFrame();
    effects = plan.effects().newFrame();
    int rows = plan.chains().analysis.rows();
    decays = Decays.fine(rows);
    firstRegime = new byte[plan.path().size()];
    arrays = new double[3][rows];
  }

  /** A maker of one for each chain of a sampler, if the model has this form. */
  static Optional<Supplier<Capability>> of(Chains chains, OwnRegime own, Block path) {
    Rule law = chains.observed.get(0);
    if (chains.count() != 2
        || chains.observed.size() > 1
        || law.law() != Family.NORMAL
        || chains.skipped != chains.analysis.presample()) {
      return Optional.empty();
    }
    List<Term> means = own.withMemories(law.arguments().get(0), law, law.from()).orElse(List.of());
    List<Term> spreads = own.of(law.arguments().get(1), law).orElse(List.of());
    List<Term> memories = new ArrayList<>();
    List<Term> rest = means.stream().map(mean -> without(mean, memories)).toList();
    if (memories.size() != 2
        || spreads.isEmpty()
        || !memories.get(0).equals(memories.get(1))
        || !means.stream().allMatch(mean -> mean.has(Term.Memory.class::isInstance))
        || rest.stream().anyMatch(term -> term.has(Term.Memory.class::isInstance))
        || joined(spreads, memories.get(0).parts()).stream().anyMatch(Terms::readsRow)) {
      return Optional.empty();
    }
    Term.Memory memory = (Term.Memory) memories.get(0);
    Term input = new Term.Lagged(memory.variable(), Terms.ZERO, memory.at());
    List<Term> inputs = own.withMemories(input, law, memory.first()).orElse(List.of());
    if (inputs.isEmpty() || inputs.stream().anyMatch(t -> t.has(Term.Memory.class::isInstance))) {
      return Optional.empty();
    }
    Tables along = new Tables(chains.binding, law);
    along.expose(chains.series);
    along.byRow(Terms.minus(law.target(), law.arguments().get(0)), law.from(), law.to());
    Tables effects = new Tables(chains.binding, law);
    effects.separate(Terms.minus(rest.get(0), rest.get(1)), law.from());
    effects.separate(Terms.minus(inputs.get(1), inputs.get(0)), memory.first());
    int[] constants =
        Stream.of(memory.order(), Terms.square(spreads.get(0)), Terms.square(spreads.get(1)))
            .mapToInt(term -> effects.of(term, 1, 1))
            .toArray();
    Plan plan = new Plan(chains, path, memory, along, effects);
    return Optional.of(() -> new MemorySwitches(plan, constants));
  }

  /** A sum without the memories that it adds, which go to a list. */
  private static Term without(Term sum, List<Term> memories) {
    if (sum instanceof Term.Memory) {
      memories.add(sum);
      return Terms.ZERO;
    }
    if (sum.is(Op.ADD)) {
      return Terms.plus(without(sum.part(0), memories), without(sum.part(1), memories));
    }
    return sum.is(Op.SUBTRACT) ? Terms.minus(without(sum.part(0), memories), sum.part(1)) : sum;
  }

  @Override
  public Response response(State state) {
    int presample = plan.chains().skipped;
    int rows = arrays[0].length;
    int first = plan.memory().first() - 1;
    effects.run(state::get);
    System.arraycopy(shocks(state, firstRegime), presample, arrays[2], presample, rows - presample);
    System.arraycopy(
        effects.values(DIRECT), presample, arrays[DIRECT], presample, rows - presample);
    System.arraycopy(effects.values(GAP), first, arrays[GAP], first, rows - first);
    double d = effects.values(constants[0])[0];
    if (d != order) {
      order = d;
      weights = FractionalWeights.of(d, Math.min(plan.memory().lags(), rows - 1));
      sizes = decays.sizes(d);
    }
    double[] variances = {effects.values(constants[1])[0], effects.values(constants[2])[0]};
    return new Response(
        presample,
        arrays[2],
        arrays[DIRECT],
        arrays[GAP],
        weights,
        decays.rates(),
        sizes,
        variances);
  }

  @Override
  public void shocks(State state, double[] out) {
    System.arraycopy(
        shocks(state, state.path(plan.path())), plan.chains().skipped, out, 0, out.length);
  }

  private double[] shocks(State state, byte[] path) {
    plan.chains().load(path, along::exposed);
    along.run(state::get);
    return along.values(0);
  }
}
