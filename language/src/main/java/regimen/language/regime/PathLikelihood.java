package regimen.language.regime;

import static regimen.language.tree.Sequences.joined;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import regimen.spec.Block;
import regimen.spec.Factor;
import regimen.spec.State;
import regimen.spec.capability.Capability;
import regimen.spec.capability.CausalStep;
import regimen.spec.capability.Gradient;
import regimen.spec.capability.Pointwise;
import regimen.spec.capability.Regression;
import regimen.spec.capability.Sequential;

/** The density of the observed series given a path of the latent chains. */
final class PathLikelihood implements Factor, Sequential, Gradient {
  /**
   * What all chains of a sampler share.
   *
   * @param density the sum of the laws, with the chains exposed
   * @param constant what the uniform law, if it is the path's prior, leaves to be added
   * @param offers the further capabilities, each made for one chain
   */
  record Plan(
      Reading reading,
      Block path,
      RowSteps steps,
      Tables density,
      double constant,
      Map<Class<? extends Capability>, Supplier<Capability>> offers) {}

  private final Plan plan;
  private final Chains chains;
  private final List<Block> blocks;
  private final Supplier<Tables.Frame> frame;
  private final Supplier<RowSteps.Stepper> stepper;
  private final Map<Class<?>, Capability> offered = new HashMap<>();

  PathLikelihood(Plan plan) {
    this.plan = plan;
    chains = plan.steps().chains;
    blocks = joined(plan.reading().blocks(), List.of(plan.path()));
    frame = Suppliers.memoize(plan.density()::newFrame);
    stepper = Suppliers.memoize(plan.steps()::newStep);
    offered.put(Pointwise.class, new RowTerms());
  }

  @Override
  public String name() {
    return plan.reading().name();
  }

  @Override
  public List<Block> blocks() {
    return blocks;
  }

  @Override
  public List<Block> differentiable() {
    return plan.reading().differentiable();
  }

  @Override
  public Factor forChain() {
    return new PathLikelihood(plan);
  }

  @Override
  public <C extends Capability> Optional<C> capability(Class<C> type) {
    Supplier<Capability> maker = plan.offers().get(type);
    Capability own =
        maker == null ? offered.get(type) : offered.computeIfAbsent(type, key -> maker.get());
    return own == null ? Factor.super.capability(type) : Optional.of(type.cast(own));
  }

  @Override
  public double logDensity(State state) {
    Regression sums = capability(Regression.class).orElse(null);
    return sums == null ? compute(state) : sums.sums(state).logDensity(state);
  }

  private double compute(State state) {
    chains.load(state.path(plan.path()), frame.get()::exposed);
    frame.get().run(state::get);
    double density = frame.get().total() + plan.constant();
    return Double.isFinite(density) ? density : Double.NEGATIVE_INFINITY;
  }

  @Override
  public double addGradient(State state, double weight, double[] gradient) {
    double density = compute(state);
    if (Double.isFinite(density)) {
      frame.get().reverse(weight, gradient);
    }
    return density;
  }

  @Override
  public int rows() {
    return plan.path().size();
  }

  @Override
  public int regimes() {
    return chains.count();
  }

  @Override
  public byte[] assignment(State state) {
    return state.path(plan.path());
  }

  @Override
  public CausalStep step(State state) {
    return stepper.get().at(state);
  }

  private double[] terms(State state) {
    byte[] path = assignment(state);
    CausalStep step = step(state);
    double[] past = new double[step.width()];
    double[] terms = new double[path.length];
    step.begin(path[0], past);
    for (int t = 0; t < path.length; t++) {
      terms[t] = step.logDensity(past, t, path[t]);
      step.advance(past, t, path[t], past);
    }
    return terms;
  }

  @Override
  public Optional<String> whyZero(State state) {
    int row = Doubles.indexOf(terms(state), Double.NEGATIVE_INFINITY);
    return Optional.of(chains.noRegime(chains.skipped + row + 1)).filter(any -> row >= 0);
  }

  /** The modelled rows. The first also takes any terms of the chains in the presample. */
  private final class RowTerms implements Pointwise {
    @Override
    public int rows() {
      return chains.analysis.rows() - chains.analysis.presample();
    }

    @Override
    public void logDensities(State state, double[] logDensities) {
      double[] terms = terms(state);
      int early = terms.length - rows();
      System.arraycopy(terms, early, logDensities, 0, rows());
      logDensities[0] += Arrays.stream(terms, 0, early).sum();
    }
  }
}
