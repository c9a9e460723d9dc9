package regimen.sampler.modes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.sampler.kernel.Kernel;
import regimen.sampler.kernel.conjugate.GaussianSystem;
import regimen.sampler.kernel.generic.Ellipsoid;
import regimen.spec.Model;
import regimen.spec.State;
import regimen.spec.Unconstrained;

/**
 * The modes that a search found, with their masses. They divide the parameters' space into regions,
 * so a mode's mass and its share of the draws estimate the same number. Immutable.
 */
public final class Modes {
  // The least mass for which chains keep jumping after warm-up.
  private static final double LEAST_MASS = 1e-3;
  // Below this, a rough estimate of all the lesser modes' mass is not refined.
  private static final double NEGLIGIBLE = 3e-5;
  private static final int MOST_MODES = 32;
  private static final int REFITS = 3;
  private static final int DRAWS_TO_REFIT = 200;
  private static final int DRAWS_TO_REFIT_PER_DIMENSION = 25;
  private static final int DRAWS_TO_WEIGH = 2000;
  // Masses are raised to these powers, which proposes lesser modes more often than they occur.
  private static final double FLATTENING = 0.5;
  private static final double REFIT_FLATTENING = 0.2;
  private static final double LEAST_WEIGHT = 0.01;

  /**
   * One mode.
   *
   * @param peak the coordinates of a state at its highest point
   * @param square the squared importance weights of its region, added, when all weights add to 1
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Mode(double[] peak, double mass, double square) {}

  private final SearchSpace space;
  private final ModeMixture mixture;
  private final List<Mode> all = new ArrayList<>();
  // Each component's place among all modes. A ridge may join several into one.
  private final int[] modeOf;
  private final boolean jumping;
  private final double omitted;

  /** Weighs some maxima, of which at least one has a normal approximation. */
  Modes(
      SearchSpace space,
      Maxima maxima,
      List<MarginalPosterior> workers,
      int threads,
      UniformRandomProvider random) {
    this.space = space;
    List<Maximum> ranked = maxima.byMass();
    List<Ellipsoid> components = new ArrayList<>();
    double[] masses = new double[Math.min(ranked.size(), MOST_MODES)];
    double total = 0;
    double beyond = 0;
    for (int k = 0; k < ranked.size(); k++) {
      double mass = Math.exp(ranked.get(k).logMass() - ranked.get(0).logMass());
      if (k < masses.length) {
        components.add(Objects.requireNonNull(ranked.get(k).normal()));
        masses[k] = mass;
        total += mass;
      } else {
        beyond += mass;
      }
    }
    omitted = beyond / (total + beyond);
    for (int k = 0; k < masses.length; k++) {
      masses[k] /= total;
    }
    int each = DRAWS_TO_REFIT + DRAWS_TO_REFIT_PER_DIMENSION * workers.get(0).dimension();
    for (int round = 0; round < REFITS && countAbove(masses, NEGLIGIBLE) > 1; round++) {
      ModeMixture trial = mixture(components, masses, REFIT_FLATTENING, maxima);
      int draws = each * countAbove(masses, NEGLIGIBLE);
      ModeWeights sample = new ModeWeights(trial, draws, workers, threads, random);
      components = sample.refitted();
      masses = sample.masses();
    }
    mixture = mixture(components, masses, FLATTENING, maxima);
    double[] squares = new double[masses.length];
    if (countAbove(masses, NEGLIGIBLE) > 1) {
      int draws = DRAWS_TO_WEIGH + each * countAbove(masses, NEGLIGIBLE);
      ModeWeights sample = new ModeWeights(mixture, draws, workers, threads, random);
      masses = sample.masses();
      squares = sample.squares();
    }
    jumping = countAbove(masses, LEAST_MASS) > 1;
    modeOf = joinedByRidges(maxima, masses, workers.get(0));
    for (int k = 0; k < masses.length; k++) {
      if (modeOf[k] == all.size()) {
        all.add(new Mode(peak(ranked.get(k), workers.get(0)), masses[k], squares[k]));
      } else {
        Mode part = all.get(modeOf[k]);
        all.set(modeOf[k], new Mode(part.peak, part.mass + masses[k], part.square + squares[k]));
      }
    }
  }

  /** Numbers the modes in the order of their first maxima. Light maxima are left on their own. */
  private static int[] joinedByRidges(Maxima maxima, double[] masses, MarginalPosterior posterior) {
    List<Maximum> ranked = maxima.byMass();
    int[] first = new int[masses.length];
    for (int k = 0; k < first.length; k++) {
      first[k] = k;
      for (int j = 0; j < k && masses[k] >= LEAST_MASS; j++) {
        if (first[j] != first[k]
            && masses[j] >= LEAST_MASS
            && maxima.areConnected(posterior, ranked.get(j), ranked.get(k))) {
          int kept = Math.min(first[j], first[k]);
          int merged = Math.max(first[j], first[k]);
          Arrays.setAll(first, i -> first[i] == merged ? kept : first[i]);
        }
      }
    }
    int[] numbers = new int[first.length];
    for (int k = 0, count = 0; k < first.length; k++) {
      numbers[k] = first[k] == k ? count++ : numbers[first[k]];
    }
    return numbers;
  }

  private static ModeMixture mixture(
      List<Ellipsoid> components, double[] masses, double power, Maxima maxima) {
    double[] weights = new double[masses.length];
    for (int k = 0; k < weights.length; k++) {
      weights[k] = Math.max(LEAST_WEIGHT, Math.pow(masses[k], power));
    }
    return new ModeMixture(components, weights, maxima.renumberings());
  }

  private static int countAbove(double[] masses, double least) {
    int count = 0;
    for (double mass : masses) {
      count += mass >= least ? 1 : 0;
    }
    return count;
  }

  private double[] peak(Maximum top, MarginalPosterior posterior) {
    State state = posterior.state();
    space.map().write(top.point(), state);
    if (!space.linear().isEmpty()) {
      new GaussianSystem(state, space.linear()).integrateAtMean();
    }
    return state.coordinates();
  }

  /** Every mode, however light. */
  public List<Mode> all() {
    return List.copyOf(all);
  }

  /** The mass, by Laplace's method, of the modes that were found but were too many to keep. */
  public double omitted() {
    return omitted;
  }

  /**
   * Whether some parameters were held, such as thresholds. The masses are then given their values:
   * good enough to guide the jumps, but no check on the draws.
   */
  public boolean areConditional() {
    return !space.held().isEmpty();
  }

  /** Whether more than one maximum has enough mass for chains to go on jumping after warm-up. */
  public boolean needJumps() {
    return jumping;
  }

  /** A kernel that moves a chain between the modes, for a state at a valid point. */
  public Kernel jumps(State state) {
    return new ModeJumps(space, mixture, state);
  }

  /**
   * Makes such kernels for a model with the same blocks on slightly different data, where the jumps
   * are still exact. Empty if that model has other parameters to move.
   */
  public Optional<Function<State, Kernel>> jumpsOn(Model similar) {
    return SearchSpace.of(similar)
        .filter(other -> other.map().dimension() == space.map().dimension())
        .map(other -> state -> new ModeJumps(other, mixture, state));
  }

  /** Gives the place among {@link #all} of the mode whose region a state is in. */
  public ToIntFunction<State> classifier() {
    Unconstrained map = space.map();
    return state -> {
      double[] point = new double[map.dimension()];
      map.read(state, point);
      return modeOf[mixture.regionOf(point)];
    };
  }

  /** How many squared standard deviations a point is from the nearest mode. */
  double distance(double[] point) {
    return mixture.distance(point);
  }
}
