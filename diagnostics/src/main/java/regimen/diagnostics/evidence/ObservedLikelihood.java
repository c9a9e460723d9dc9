package regimen.diagnostics.evidence;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import regimen.sampler.kernel.Conjugacy;
import regimen.sampler.kernel.latent.GaussianApproximation;
import regimen.sampler.kernel.switching.SwitchingFilters;
import regimen.spec.Block;
import regimen.spec.HamiltonFilter;
import regimen.spec.Internal;
import regimen.spec.Model;
import regimen.spec.ModelException;
import regimen.spec.PathParticles;
import regimen.spec.State;
import regimen.spec.capability.Emissions;
import regimen.spec.capability.LatentFilter;
import regimen.spec.capability.MarkovLaw;
import regimen.spec.capability.MissingValues;
import regimen.spec.capability.Pointwise;
import regimen.spec.capability.Regimes;
import regimen.spec.capability.Sequential;
import regimen.spec.panel.Units;

/**
 * The likelihood at a state's current parameters, with any Markov path summed out: exactly where a
 * row depends on its own regime alone, and otherwise by an unbiased {@link PathParticles} estimate.
 * Latent series are integrated out, exactly, by importance sampling or by a particle filter.
 * Thresholds and break dates count as parameters.
 */
@Internal
public final class ObservedLikelihood {
  private static final int PARTICLES_PER_REGIME = 12;

  private static final int IMPORTANCE_PAIRS = 32;

  private final State state;
  // In a panel with latent states, each unit sums out its own.
  private final List<ObservedLikelihood> units;
  private final MissingValues.@Nullable Integral gaps;
  private final List<Block> latent;
  private final List<GaussianApproximation> approximations;
  private final boolean integrable;
  // It serves for single rows, and for the whole likelihood where the approximations do not.
  private final Optional<LatentFilter> latentFilter;
  private final @Nullable MarkovLaw law;
  private final @Nullable HamiltonFilter filter;
  private final int[] likelihoods;
  private final int[] priors;
  private final int onPath;

  private ObservedLikelihood(State state) {
    this.state = state;
    gaps = state.capability(MissingValues.class).map(MissingValues::integral).orElse(null);
    Model model = state.model();
    List<Block> states =
        model.freeBlocks().stream().filter(b -> !b.isParameter() && !model.isSummedOut(b)).toList();
    units =
        states.isEmpty() ? List.of() : unitStates().stream().map(ObservedLikelihood::new).toList();
    List<Block> own = units.isEmpty() ? states : List.of();
    List<Block> paths = own.stream().filter(b -> b.kind() == Block.Kind.PATH).toList();
    latent = own.stream().filter(Block::isLatent).toList();
    approximations =
        Arrays.stream(GaussianApproximation.priorsOf(model))
            .mapToObj(prior -> new GaussianApproximation(state, prior))
            .toList();
    int[] ofPaths = model.factorsOf(states);
    // Each factor of a latent state must belong to just one of the integrals.
    integrable =
        !units.isEmpty()
            || (approximations.stream().mapToInt(each -> each.blocks().size()).sum()
                    == latent.size()
                && ofPaths.length
                    == model.factorsOf(paths).length
                        + approximations.stream()
                            .mapToInt(each -> model.factorsOf(each.blocks()).length)
                            .sum());
    latentFilter =
        latent.isEmpty()
            ? Optional.empty()
            : SwitchingFilters.of(state).or(() -> state.capability(LatentFilter.class));
    IntPredicate free = f -> Arrays.binarySearch(ofPaths, f) < 0;
    int[] all = IntStream.range(0, model.factors().size()).filter(free).toArray();
    likelihoods = Arrays.stream(all).filter(model::isLikelihood).toArray();
    priors = Arrays.stream(all).filter(f -> !model.isLikelihood(f)).toArray();
    Conjugacy graph = new Conjugacy(state);
    law = paths.isEmpty() ? null : graph.markov(paths.get(0)).orElse(null);
    onPath = law == null ? -1 : graph.soleReader(law.path(), Regimes.class).orElse(-1);
    if (paths.size() > 1 || (paths.size() == 1 && onPath < 0)) {
      throw new ModelException("Only one Markov path, read by one likelihood, can be summed out.");
    }
    Emissions emissions =
        law == null ? null : state.factor(onPath).capability(Emissions.class).orElse(null);
    filter = law == null || emissions == null ? null : new HamiltonFilter(law, emissions);
  }

  public static ObservedLikelihood of(State state) {
    return new ObservedLikelihood(state);
  }

  /** False if the value is an estimate. */
  public boolean isExact() {
    if (gaps != null) {
      return gaps.isExact();
    }
    return units.stream().allMatch(ObservedLikelihood::isExact)
        && (law == null || filter != null)
        && (integrable
            ? approximations.stream().allMatch(GaussianApproximation::isExact)
            : latentFilter.filter(LatentFilter::isExact).isPresent());
  }

  /** The log prior of the parameters, without the path's and without the constraints' constant. */
  double logPrior() {
    double sum = state.logDensity(priors);
    for (ObservedLikelihood unit : currentUnits()) {
      sum += unit.logPrior();
    }
    return sum;
  }

  public double logLikelihood(UniformRandomProvider random) {
    return logLikelihood(random, 1);
  }

  /** The log-likelihood, with {@code effort} times the usual number of particles. */
  double logLikelihood(UniformRandomProvider random, int effort) {
    if (gaps != null) {
      return gaps.logLikelihood(state, effort, random);
    }
    if (!integrable) {
      return filteredLikelihood(random, effort);
    }
    double sum = state.logDensity(likelihoods);
    for (ObservedLikelihood unit : currentUnits()) {
      sum += unit.logLikelihood(random, effort);
    }
    for (GaussianApproximation approximation : approximations) {
      sum += approximation.logIntegral(effort * IMPORTANCE_PAIRS, random);
    }
    if (filter != null) {
      sum += filter.filter(state, 1);
    } else if (law != null) {
      PathParticles particles = particles(law, effort);
      for (int t = 0; t < law.path().size() && sum > Double.NEGATIVE_INFINITY; t++) {
        sum += particles.absorb(random);
      }
    }
    return Double.isFinite(sum) ? sum : Double.NEGATIVE_INFINITY;
  }

  private double filteredLikelihood(UniformRandomProvider random, int effort) {
    String lack =
        "The latent series %s cannot be integrated out of this model."
                .formatted(Block.names(latent))
            + " Its evidence needs --evidence stepping-stones.";
    double[] terms = new double[rows()];
    latentFilter
        .orElseThrow(() -> new ModelException(lack))
        .logPredictives(state, effort, random, terms);
    double sum = state.logDensity(likelihoods) + Arrays.stream(terms).sum();
    return Double.isFinite(sum) ? sum : Double.NEGATIVE_INFINITY;
  }

  /** The number of {@link #terms}. */
  public int rows() {
    if (!units.isEmpty()) {
      return units.stream().mapToInt(ObservedLikelihood::rows).sum();
    }
    return law != null ? state.capability(Regimes.class).orElseThrow().rows() : pointwise().rows();
  }

  /** Fills in each modelled row's log density given the rows before it. */
  public void terms(UniformRandomProvider random, double[] out) {
    if (!units.isEmpty()) {
      int first = 0;
      for (ObservedLikelihood unit : currentUnits()) {
        double[] own = new double[unit.rows()];
        unit.terms(random, own);
        System.arraycopy(own, 0, out, first, own.length);
        first += own.length;
      }
      return;
    }
    if (gaps != null) {
      System.arraycopy(gaps.terms(state, random), 0, out, 0, out.length);
      return;
    }
    if (!latent.isEmpty()) {
      String lack =
          "The terms of single rows need the latent series "
              + Block.names(latent)
              + " integrated out, which this model does not allow.";
      latentFilter
          .orElseThrow(() -> new ModelException(lack))
          .logPredictives(state, 1, random, out);
      return;
    }
    if (law == null) {
      pointwise().logDensities(state, out);
      return;
    }
    // A path may begin in the presample, whose rows add nothing.
    double[] all = new double[law.path().size()];
    if (filter != null) {
      filter.terms(state, all);
    } else {
      PathParticles particles = particles(law, 1);
      Arrays.setAll(all, t -> particles.absorb(random));
    }
    System.arraycopy(all, all.length - rows(), out, 0, rows());
  }

  /** The states of a panel's units, brought to its values; none for any other model. */
  @CanIgnoreReturnValue
  private List<State> unitStates() {
    Units panel = state.capability(Units.class).orElse(null);
    return panel == null
        ? List.of()
        : IntStream.range(0, panel.units().size()).mapToObj(u -> panel.stateOf(u, state)).toList();
  }

  private List<ObservedLikelihood> currentUnits() {
    if (!units.isEmpty()) {
      unitStates();
    }
    return units;
  }

  private Pointwise pointwise() {
    String lack = "This model's likelihood has no terms for single rows.";
    return state.capability(Pointwise.class).orElseThrow(() -> new ModelException(lack));
  }

  private PathParticles particles(MarkovLaw chain, int effort) {
    Sequential sequential = state.factor(onPath).capability(Sequential.class).orElseThrow();
    return PathParticles.of(
        sequential.step(state), chain, state, effort * PARTICLES_PER_REGIME * chain.regimes());
  }
}
