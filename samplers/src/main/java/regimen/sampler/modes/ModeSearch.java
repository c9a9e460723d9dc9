package regimen.sampler.modes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.jspecify.annotations.Nullable;
import regimen.sampler.kernel.Kernel;
import regimen.sampler.kernel.Planner;
import regimen.spec.Draws;
import regimen.spec.Model;
import regimen.spec.ModelException;
import regimen.spec.PriorDraws;
import regimen.spec.State;
import regimen.spec.Unconstrained;

/**
 * The search for a posterior's modes. It runs when first asked, and its result depends on the model
 * and the seed alone. So nothing of it is saved: a resumed or reopened run searches again, and
 * finds the same. Thread-safe.
 */
public final class ModeSearch {
  private static final int WORKERS = 4;
  // Sets the search's random numbers apart from the chains'.
  private static final long STREAM = 0x6D6F646573L;
  private static final int PILOT_SWEEPS = 120;
  private static final int DRAWS_EXAMINED = 500;
  // A draw this many squared standard deviations from every mode may lie in another.
  private static final double FAR = 20;
  private static final double FAR_PER_DIMENSION = 3;

  private record Found(SearchSpace space, State valid, Maxima maxima, Modes modes) {}

  private final Model model;
  private final long seed;
  private boolean done;
  private @Nullable Found found;

  private ModeSearch(Model model, long seed, boolean done) {
    this.model = model;
    this.seed = seed;
    this.done = done;
  }

  public static ModeSearch of(Model model, long seed) {
    return new ModeSearch(model, seed, false);
  }

  /** A search that finds nothing, for draws that are not from the model's posterior. */
  public static ModeSearch none(Model model) {
    return new ModeSearch(model, 0, true);
  }

  /** The modes; empty if the model is of a kind that cannot be searched. */
  public Optional<Modes> modes(int threads) {
    return Optional.ofNullable(found(threads)).map(Found::modes);
  }

  /**
   * The modes, with any others that a climb from some outlying draws reaches. The draws only say
   * where to look: they have no part in the masses.
   */
  public Optional<Modes> modes(List<Draws> chains, int threads) {
    Found first = found(threads);
    if (first == null || first.modes().areConditional()) {
      return modes(threads);
    }
    List<double[]> outlying = outlying(first, chains);
    List<MarginalPosterior> workers =
        outlying.isEmpty() ? List.of() : workers(first.space(), first.valid());
    Maxima maxima = first.maxima().copy();
    for (int rank = 0; rank < outlying.size(); rank = 2 * rank + 1) {
      maxima.climb(workers.get(0), Start.at(outlying.get(rank)));
    }
    if (first.maxima().all().containsAll(maxima.byMass())) {
      return Optional.of(first.modes());
    }
    UniformRandomProvider random = random(1);
    StartingPoints starts = new StartingPoints(first.space(), first.valid(), random);
    new MultiStart(workers, starts, maxima, threads).run();
    return Optional.of(new Modes(first.space(), maxima, workers, threads, random));
  }

  /** The farthest come first. */
  private List<double[]> outlying(Found first, List<Draws> chains) {
    Unconstrained map = first.space().map();
    State state = model.newState();
    List<double[]> points = new ArrayList<>();
    for (Draws chain : chains) {
      for (int n = 0; n < chain.size(); n += 1 + chain.size() * chains.size() / DRAWS_EXAMINED) {
        chain.load(n, state);
        double[] point = new double[map.dimension()];
        if (Double.isFinite(map.read(state, point))
            && first.modes().distance(point) > FAR + FAR_PER_DIMENSION * point.length) {
          points.add(point);
        }
      }
    }
    points.sort(Comparator.comparingDouble(point -> -first.modes().distance(point)));
    return points;
  }

  private synchronized @Nullable Found found(int threads) {
    if (!done) {
      SearchSpace space = SearchSpace.of(model).orElse(null);
      found = space == null ? null : search(space, threads);
      done = true;
    }
    return found;
  }

  private @Nullable Found search(SearchSpace space, int threads) {
    UniformRandomProvider random = random(0);
    State valid = model.newState();
    try {
      PriorDraws.start(valid, random);
      if (!space.held().isEmpty()) {
        settle(valid, random);
      }
    } catch (ModelException noStart) {
      // The chains have their own starts, and say why if they find none.
      return null;
    }
    List<MarginalPosterior> workers = workers(space, valid);
    StartingPoints starts = new StartingPoints(space, valid, random);
    Maxima maxima = new Maxima(new Renumberings(space), starts.spreads());
    new MultiStart(workers, starts, maxima, threads).run();
    return maxima.all().isEmpty()
        ? null
        : new Found(space, valid, maxima, new Modes(space, maxima, workers, threads, random));
  }

  /** Runs a short annealed chain, which leaves the parameters to be held at plausible values. */
  private void settle(State state, UniformRandomProvider random) {
    List<Kernel> kernels =
        Planner.plan(model, Map.of()).steps().stream().map(step -> step.create(state)).toList();
    for (int sweep = 1; sweep <= PILOT_SWEEPS; sweep++) {
      state.setPower(Math.min(1, Math.pow(2.0 * sweep / PILOT_SWEEPS, 2)));
      kernels.forEach(kernel -> kernel.update(random, true));
    }
  }

  private static List<MarginalPosterior> workers(SearchSpace space, State valid) {
    List<MarginalPosterior> workers = new ArrayList<>();
    for (int w = 0; w < WORKERS; w++) {
      workers.add(new MarginalPosterior(space, valid));
    }
    return workers;
  }

  private UniformRandomProvider random(int stage) {
    return RandomSource.XO_SHI_RO_256_PP.create(seed ^ (STREAM + stage));
  }
}
