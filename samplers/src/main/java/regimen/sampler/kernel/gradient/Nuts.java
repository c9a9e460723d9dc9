package regimen.sampler.kernel.gradient;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.jspecify.annotations.Nullable;
import regimen.sampler.kernel.Adaptation;
import regimen.sampler.kernel.Experience;
import regimen.sampler.kernel.Kernel;
import regimen.sampler.kernel.Target;
import regimen.sampler.kernel.generic.MeanAcceptance;
import regimen.sampler.kernel.generic.Slice;
import regimen.spec.Block;
import regimen.spec.Draws;
import regimen.spec.State;

/**
 * The no-U-turn sampler on the full conditional of some blocks, and its adaptation.
 *
 * <p>Each window of warm-up refits the form of any hierarchy, then the metric, then the step size.
 * Early on, while the chain is still on its way, it also refits them to its own last few draws, and
 * keeps its trajectories short.
 */
public final class Nuts implements Kernel {
  /** A trajectory doubles at most so often. */
  public static final int MAX_DEPTH = 10;

  private static final double ACCEPTANCE = 0.85;
  // What is left of a funnel calls for smaller steps.
  private static final double HIERARCHICAL_ACCEPTANCE = 0.92;
  // Each divergence late in warm-up halves the rejection rate aimed at, once the step has settled.
  private static final double MOST_ACCEPTANCE = 0.985;
  private static final int SETTLING = 10;
  // Sweeps between refits, and the depth of a tree: while annealing, and in the window after that.
  private static final int[] EARLY_SWEEPS = {20, 50};
  private static final int[] EARLY_DEPTHS = {5, 7};
  private static final int LEAST_DRAWS = 8;
  private static final int MOST_DRAWS = 300;
  private static final int PROBES = 5;
  private static final int PROBE_STEPS = 3;
  private static final double PROBE_ERROR = 0.3;

  private final State state;
  private final State.Snapshot snapshot;
  private final SmoothDensity density;
  private final Trajectory trajectory;
  private final Slice opening;
  private final List<double[]> recent = new ArrayList<>();
  private final double[] statistics = new double[Draws.NUTS_COLUMNS.size()];
  private final MeanAcceptance acceptance = new MeanAcceptance();
  private double goal;
  private int stage;
  private boolean fitted;
  private double logStep = Math.log(0.1);
  private double meanLogStep = logStep;
  private int tuned;

  public Nuts(State state, List<Block> blocks) {
    this.state = state;
    snapshot = state.newSnapshot();
    density = new SmoothDensity(state, blocks);
    trajectory = new Trajectory(density);
    goal = density.map.isHierarchical() ? HIERARCHICAL_ACCEPTANCE : ACCEPTANCE;
    opening = new Slice(Target.conditional(state, blocks), blocks);
  }

  @Override
  public void update(UniformRandomProvider random, boolean adapting) {
    boolean early = adapting && stage < EARLY_SWEEPS.length;
    if (early && !fitted && recent.isEmpty()) {
      // A start from a vague prior can be too far out for any step size to serve all coordinates.
      opening.update(random, true);
      snapshot.save();
      findStepSize(List.of(state.coordinates()));
      snapshot.restore();
    }
    double stepSize = Math.exp(adapting ? logStep : meanLogStep);
    snapshot.save();
    double[] drawn = trajectory.draw(stepSize, early ? EARLY_DEPTHS[stage] : MAX_DEPTH, random);
    if (drawn == null) {
      snapshot.restore();
    } else {
      density.map.write(drawn);
    }
    trajectory.statistics(stepSize, statistics);
    if (adapting) {
      tune();
    } else {
      acceptance.add(trajectory.acceptance());
    }
    if (early) {
      recent.add(state.coordinates());
      if (recent.size() >= EARLY_SWEEPS[stage]) {
        fit(recent);
      }
    }
  }

  /** Stochastic approximation, whose averaged iterates give the step size after warm-up. */
  private void tune() {
    if (++tuned > SETTLING && stage == EARLY_SWEEPS.length && trajectory.isDivergent()) {
      goal = Math.min(MOST_ACCEPTANCE, (1 + goal) / 2);
    }
    logStep += 2.5 * Math.pow(tuned + 4, -0.6) * (trajectory.acceptance() - goal);
    meanLogStep += (logStep - meanLogStep) * Math.pow(tuned, -0.75);
  }

  @Override
  public void learn(Experience warmup) {
    stage = warmup.isExploratory() ? 1 : EARLY_SWEEPS.length;
    if (!warmup.isExploratory()) {
      // The chain may still have been on its way when the window began.
      List<double[]> draws = warmup.ownDraws();
      fit(draws.subList(draws.size() / 4, draws.size()));
    }
  }

  /** Adapts until the next window as it does early on, for a chain that may be far out. */
  void hurry() {
    stage = 0;
  }

  private void fit(List<double[]> all) {
    int count = Math.min(all.size(), MOST_DRAWS);
    List<double[]> draws =
        IntStream.range(0, count).mapToObj(n -> all.get(n * all.size() / count)).toList();
    recent.clear();
    if (count < LEAST_DRAWS) {
      return;
    }
    snapshot.save();
    double[] point = new double[density.map.dimension()];
    double[] gradient = new double[point.length];
    BooleanSupplier evaluate = () -> Double.isFinite(density.here(point, gradient));
    density.map.fit(draws, evaluate);
    List<double[]> points = new ArrayList<>();
    List<double[]> gradients = new ArrayList<>();
    for (double[] draw : draws) {
      state.setCoordinates(draw);
      if (evaluate.getAsBoolean()) {
        points.add(point.clone());
        gradients.add(gradient.clone());
      }
    }
    if (points.size() >= LEAST_DRAWS) {
      trajectory.use(new Metric(points, gradients, trajectory.metric()));
      findStepSize(draws.subList(count - PROBES, count));
      fitted = true;
    }
    snapshot.restore();
  }

  /** Shrinks the step until a few of them keep the energy, from most of some starts. */
  private void findStepSize(List<double[]> starts) {
    UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(0L);
    for (logStep = 0.5; logStep > -40; logStep -= logStep > -3 ? 0.35 : 1) {
      int kept = 0;
      for (double[] start : starts) {
        state.setCoordinates(start);
        kept += trajectory.error(Math.exp(logStep), PROBE_STEPS, random) < PROBE_ERROR ? 1 : 0;
      }
      if (2 * kept > starts.size()) {
        break;
      }
    }
    meanLogStep = logStep;
    tuned = 0;
  }

  @Override
  public double acceptance() {
    return acceptance.value();
  }

  @Override
  public double @Nullable [] nutsStatistics() {
    return statistics;
  }

  @Override
  public void checkpoint(Adaptation adaptation) {
    meanLogStep = adaptation.keep(meanLogStep);
    acceptance.checkpoint(adaptation);
    density.map.checkpoint(adaptation);
    trajectory.metric().checkpoint(adaptation);
    trajectory.use(trajectory.metric());
  }
}
