package regimen.diagnostics.evidence;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import regimen.sampler.Posterior;
import regimen.sampler.kernel.Conjugacy;
import regimen.sampler.kernel.Coordinates;
import regimen.sampler.kernel.breaks.BreakCoordinates;
import regimen.sampler.kernel.conjugate.GaussianSystem;
import regimen.spec.Block;
import regimen.spec.Constraint;
import regimen.spec.Draws;
import regimen.spec.Interval;
import regimen.spec.Model;
import regimen.spec.RegimeLabels;
import regimen.spec.State;

/**
 * Prior times likelihood as a function on real space, with as much as possible removed exactly: a
 * Markov path or latent series are summed out, or else Gaussian coefficients are integrated out.
 * Its integral is the evidence, but for the {@link PriorConstant}. Each thread needs its own.
 */
final class MarginalDensity {
  private static final int MAX_INTEGRATED = 200;
  private static final int MOST_FITTED = 2000;

  private final Posterior posterior;
  private final State state;
  private final ObservedLikelihood likelihood;
  private final List<Block> remaining;
  private final Coordinates coordinates;
  private final @Nullable GaussianSystem linear;
  private final @Nullable Constraint sorted;

  /** The density of a posterior's model, in the region where {@code sortedBy} rises. */
  MarginalDensity(Posterior posterior, List<Block> sortedBy) {
    this(posterior, sortedBy, null);
  }

  /** The same density in the same coordinates, for another thread. */
  MarginalDensity(MarginalDensity other, List<Block> sortedBy) {
    this(other.posterior, sortedBy, other.coordinates);
  }

  private MarginalDensity(Posterior posterior, List<Block> sortedBy, @Nullable Coordinates shared) {
    this.posterior = posterior;
    Model model = posterior.model();
    state = model.newState();
    posterior.chains().get(0).load(0, state);
    likelihood = ObservedLikelihood.of(state);
    Conjugacy graph = new Conjugacy(state);
    List<Block> blocks = new ArrayList<>(model.freeBlocks());
    boolean hasPath = blocks.removeIf(block -> !block.isParameter());
    List<Block> gaussian =
        blocks.stream().filter(b -> graph.isGaussian(b) && graph.isIntegrable(b)).toList();
    boolean integrate =
        !hasPath && !gaussian.isEmpty() && Block.coordinates(gaussian).length <= MAX_INTEGRATED;
    linear = integrate ? new GaussianSystem(state, gaussian) : null;
    blocks.removeAll(integrate ? gaussian : List.of());
    remaining = blocks;
    // A few dates and nothing else are summed over as they are.
    boolean summed =
        lattice()
            .filter(
                ranges ->
                    ranges.stream()
                            .mapToDouble(range -> range.width() + 1)
                            .reduce(1, (a, b) -> a * b)
                        <= SplitSample.MOST_ENUMERATED)
            .isPresent();
    coordinates =
        shared != null
            ? shared
            : summed
                ? Coordinates.unconstrained(model, blocks)
                : BreakCoordinates.of(model, blocks, this::firstHalves)
                    .orElseGet(() -> Coordinates.unconstrained(model, blocks));
    sorted = sortedBy.isEmpty() ? null : Constraint.increasing(sortedBy);
  }

  /** The parameter of exchangeable regimes that rises in most draws, or no blocks. */
  static List<Block> sortedBy(Posterior posterior) {
    Model model = posterior.model();
    return model.labels().filter(RegimeLabels::exchangeable).stream()
        .flatMap(labels -> labels.switching().stream())
        .filter(family -> family.stream().noneMatch(model::isFixed))
        .max(Comparator.comparingInt(family -> rising(family, posterior)))
        .orElse(List.of());
  }

  private static int rising(List<Block> family, Posterior posterior) {
    State state = posterior.model().newState();
    Constraint increasing = Constraint.increasing(family);
    int count = 0;
    for (Draws chain : posterior.chains()) {
      for (int draw = 0; draw < chain.size(); draw++) {
        chain.load(draw, state);
        count += increasing.holds().test(state) ? 1 : 0;
      }
    }
    return count;
  }

  /** Evenly spaced draws from the first half of each chain, on which no estimator is evaluated. */
  private List<double[]> firstHalves() {
    State scratch = posterior.model().newState();
    List<double[]> draws = new ArrayList<>();
    for (Draws chain : posterior.chains()) {
      for (int draw = 0; draw < chain.size() / 2; draw += 1 + chain.size() / (2 * MOST_FITTED)) {
        chain.load(draw, scratch);
        draws.add(scratch.coordinates());
      }
    }
    return draws;
  }

  int dimension() {
    return coordinates.dimension();
  }

  /** The range of each coordinate, if all are whole numbers with bounds. */
  Optional<List<Interval>> lattice() {
    List<Interval> ranges = remaining.stream().map(state.model()::support).toList();
    boolean finite =
        remaining.stream().noneMatch(Block::isContinuous)
            && ranges.stream().allMatch(r -> Double.isFinite(r.width()));
    return finite ? Optional.of(ranges) : Optional.empty();
  }

  boolean isExact() {
    return likelihood.isExact();
  }

  double[] pointOf(int chain, int draw, UniformRandomProvider random) {
    posterior.chains().get(chain).load(draw, state);
    if (sorted != null) {
      state.model().labels().orElseThrow().sort(state, sorted.blocks());
    }
    double[] point = new double[dimension()];
    coordinates.read(state, random, point);
    return point;
  }

  /** The log density; where it is a particle estimate, with {@code effort} times the particles. */
  double at(double[] point, int effort, UniformRandomProvider random) {
    double sum = coordinates.write(point, state);
    if (likelihood.logPrior() == Double.NEGATIVE_INFINITY
        || (sorted != null && !sorted.holds().test(state))) {
      return Double.NEGATIVE_INFINITY;
    }
    if (sorted != null) {
      // The sorted region is one of K! with equal mass.
      sum += Gamma.logGamma(sorted.blocks().size() + 1.0);
    }
    if (linear != null) {
      sum += linear.integrateAtMean();
    }
    sum += likelihood.logPrior() + likelihood.logLikelihood(random, effort);
    return Double.isFinite(sum) ? sum : Double.NEGATIVE_INFINITY;
  }
}
