package regimen.sampler.kernel.conjugate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.sampler.kernel.Conjugacy;
import regimen.sampler.kernel.Target;
import regimen.spec.Block;
import regimen.spec.State;

/**
 * The conditional of some blocks with Gaussian coefficients and beta probabilities integrated out.
 *
 * <p>Variances cannot be integrated out together with coefficients under independent priors, but
 * they can follow: each is held at a fixed standardised position in its approximate conditional
 * law, which is a change of variables and so exact. Without that, a cut could not jump to a place
 * where the regimes' variances differ from their current values.
 */
public final class Collapsed implements Target {
  private final State state;
  private final GaussianSystem system;
  private final CountConditional[] probabilities;
  private final VarianceConditional[] variances;
  private final double[] positions;
  private final double[] held;
  private final int[] early;
  private final int[] late;
  private final boolean cheap;

  public Collapsed(State state, List<Block> moved, List<Block> integrated, List<Block> following) {
    this.state = state;
    Conjugacy graph = new Conjugacy(state);
    List<Block> linear = integrated.stream().filter(graph::isGaussian).toList();
    system = new GaussianSystem(state, linear);
    probabilities =
        integrated.stream()
            .filter(block -> !linear.contains(block))
            .map(block -> new CountConditional(state, block))
            .toArray(CountConditional[]::new);
    variances = new VarianceConditional[following.size()];
    Arrays.setAll(variances, v -> new VarianceConditional(state, following.get(v)));
    positions = new double[variances.length];
    held = new double[variances.length];
    List<Block> all = Stream.of(moved, integrated, following).flatMap(List::stream).toList();
    cheap = graph.isCheap(all);
    late = graph.factorsExcept(following, state.model().factorsOf(linear));
    List<Block> weighed = Stream.concat(linear.stream(), following.stream()).toList();
    early = graph.factorsExcept(all, state.model().factorsOf(weighed));
  }

  @Override
  public State state() {
    return state;
  }

  @Override
  public boolean isCheap() {
    return cheap;
  }

  @Override
  public double begin(UniformRandomProvider random) {
    for (int v = 0; v < variances.length; v++) {
      held[v] = state.get(variances[v].block());
    }
    gatherVariances();
    for (int v = 0; v < variances.length; v++) {
      double shape = variances[v].shape();
      positions[v] = Math.log(held[v] * shape / variances[v].scale()) * Math.sqrt(shape);
    }
    return logDensity();
  }

  @Override
  public double logDensity() {
    double sum = 0;
    for (CountConditional probability : probabilities) {
      if (!probability.gather()) {
        return Double.NEGATIVE_INFINITY;
      }
      sum += probability.integrateAtMean();
    }
    sum += state.logDensity(early);
    if (!(sum > Double.NEGATIVE_INFINITY)) {
      return Double.NEGATIVE_INFINITY;
    }
    gatherVariances();
    for (int v = 0; v < variances.length; v++) {
      double spread = 1 / Math.sqrt(variances[v].shape());
      double variance = variances[v].scale() * spread * spread * Math.exp(positions[v] * spread);
      state.set(variances[v].block(), variance);
      sum += Math.log(variance * spread);
    }
    sum += state.logDensity(late);
    double density =
        sum > Double.NEGATIVE_INFINITY && system.solve() ? sum + system.logIntegral() : Double.NaN;
    return Double.isFinite(density) ? density : Double.NEGATIVE_INFINITY;
  }

  /** The variances' conditionals at coefficients that do not depend on the variances. */
  private void gatherVariances() {
    for (VarianceConditional variance : variances) {
      state.set(variance.block(), variance.priorMode());
    }
    if (variances.length > 0 && system.solve()) {
      system.setMean();
    }
    for (VarianceConditional variance : variances) {
      variance.gather();
    }
  }

  @Override
  public void restored() {
    if (!cheap) {
      system.touch();
    }
  }

  @Override
  public void finish(UniformRandomProvider random) {
    if (system.solve()) {
      system.draw(random);
    }
    for (CountConditional probability : probabilities) {
      probability.gather();
      probability.draw(random);
    }
  }
}
