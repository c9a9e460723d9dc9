package regimen.sampler.kernel.latent;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.sampler.kernel.Adaptation;
import regimen.sampler.kernel.Conjugacy;
import regimen.sampler.kernel.Experience;
import regimen.sampler.kernel.Kernel;
import regimen.sampler.kernel.Target;
import regimen.sampler.kernel.generic.MeanAcceptance;
import regimen.sampler.kernel.generic.StepSize;
import regimen.spec.Block;
import regimen.spec.Model;
import regimen.spec.State;
import regimen.spec.prior.Variates;

/**
 * Moves latent series and their parameters through a {@link GaussianApproximation}.
 *
 * <p>First all rows move at once, by Hamiltonian dynamics whose Gaussian part is solved exactly
 * (Shahbaba and others 2014). In a linear Gaussian model that is a simulation smoother. Then the
 * parameters move with z held, so that the series follow them. Their density is then their marginal
 * one, but for the approximation's error. That beats both the centred and the non-centred form,
 * which it reduces to under strong and weak data.
 */
public final class LaplaceMoves implements Kernel {
  private static final double QUARTER_TURN = Math.PI / 2;
  private static final int MAX_STEPS = 32;

  private static final int RESTART_PERIOD = 10;
  private static final int PATIENCE = 8;

  private final State state;
  private final State.Snapshot snapshot;
  private final Kernel parameterMoves;
  private final boolean hasParameters;
  private final int[] others;
  private final int[] conditions;
  private final boolean hasPath;
  private final double[] fittedAt;
  private final double[] start;
  private final double tolerance;
  private final double[] standardised;
  private final double[] momentum;
  private final double[] force;
  private final StepSize angle = new StepSize(0.5, 0.7, QUARTER_TURN);
  private final MeanAcceptance acceptance = new MeanAcceptance();
  private GaussianApproximation current;
  private GaussianApproximation proposed;
  private double fittedPower = Double.NaN;
  private int sweeps;
  private int rejections = PATIENCE;

  /** For the series of the prior at this position, and some continuous parameters. */
  public LaplaceMoves(State state, int prior, List<Block> parameters) {
    this.state = state;
    Model model = state.model();
    snapshot = state.newSnapshot();
    current = new GaussianApproximation(state, prior);
    proposed = new GaussianApproximation(state, prior);
    others = new Conjugacy(state).factorsExcept(parameters, current.factors);
    List<Block> read =
        Arrays.stream(current.factors)
            .boxed()
            .flatMap(f -> model.factors().get(f).blocks().stream())
            .filter(block -> !current.blocks().contains(block))
            .toList();
    conditions = Block.coordinates(read);
    hasPath = read.stream().anyMatch(block -> block.kind() == Block.Kind.PATH);
    fittedAt = new double[conditions.length];
    start = new double[current.mode.length];
    tolerance = 5 + 0.005 * start.length;
    standardised = new double[start.length];
    momentum = new double[start.length];
    force = new double[start.length];
    parameterMoves = new ParameterMoves(new SeriesFollowing(), parameters);
    hasParameters = !parameters.isEmpty();
  }

  @Override
  public void update(UniformRandomProvider random, boolean adapting) {
    if (!isFitted()) {
      snapshot.save();
      current.fit(start, tolerance);
      snapshot.restore();
    }
    if (adapting && rejections >= PATIENCE) {
      goToMode();
    }
    double chance = moveSeries(random);
    current.read(standardised);
    parameterMoves.update(random, adapting);
    fittedPower = state.power();
    Arrays.setAll(fittedAt, k -> state.get(conditions[k]));
    if (!adapting) {
      acceptance.add(chance);
      return;
    }
    angle.tune(chance);
    rejections = chance < 0.01 ? rejections + 1 : 0;
    if (sweeps++ % RESTART_PERIOD == 0) {
      // Newton's method starts from an average of recent modes, which warm-up then leaves fixed.
      Arrays.setAll(start, k -> sweeps == 1 ? current.mode[k] : (start[k] + current.mode[k]) / 2);
      fittedPower = Double.NaN;
    }
  }

  private boolean isFitted() {
    return !hasPath
        && fittedPower == state.power()
        && IntStream.range(0, conditions.length)
            .allMatch(k -> fittedAt[k] == state.get(conditions[k]));
  }

  /** For a series that starts, or is stuck in warm-up, where the approximation is poor. */
  private void goToMode() {
    snapshot.save();
    Arrays.fill(standardised, 0);
    current.write(standardised);
    if (state.logDensity(current.factors) == Double.NEGATIVE_INFINITY) {
      snapshot.restore();
    }
    rejections = 0;
  }

  /** A quarter turn gives an independent draw. Returns the chance of acceptance. */
  private double moveSeries(UniformRandomProvider random) {
    double[] z = standardised;
    snapshot.save();
    current.read(z);
    Arrays.setAll(momentum, k -> Variates.normal(random));
    double before = current.gradient(z, force) - 0.5 * PrecisionRoot.sumOfSquares(momentum);
    int steps = (int) Math.min(MAX_STEPS, Math.round(QUARTER_TURN / angle.value()));
    double step =
        current.isExact()
            ? QUARTER_TURN / steps
            : angle.value() * (0.7 + 0.5 * random.nextDouble());
    double cos = Math.cos(step);
    double sin = Math.sin(step);
    double density = 0;
    for (int s = 0; s < steps && Double.isFinite(density); s++) {
      for (int k = 0; k < z.length; k++) {
        double kicked = momentum[k] + 0.5 * step * (force[k] + z[k]);
        momentum[k] = cos * kicked - sin * z[k];
        z[k] = cos * z[k] + sin * kicked;
      }
      density = current.gradient(z, force);
      for (int k = 0; k < z.length; k++) {
        momentum[k] += 0.5 * step * (force[k] + z[k]);
      }
    }
    double logRatio = density - 0.5 * PrecisionRoot.sumOfSquares(momentum) - before;
    double chance = Double.isFinite(logRatio) ? Math.min(1, Math.exp(logRatio)) : 0;
    if (!(random.nextDouble() < chance)) {
      snapshot.restore();
    }
    return chance;
  }

  @Override
  public void learn(Experience warmup) {
    parameterMoves.learn(warmup);
  }

  /** That of the parameters' fitted proposals, or without parameters that of the series. */
  @Override
  public double acceptance() {
    return hasParameters ? parameterMoves.acceptance() : acceptance.value();
  }

  @Override
  public Optional<String> notice() {
    return parameterMoves.notice();
  }

  @Override
  public void checkpoint(Adaptation adaptation) {
    adaptation.keep(start);
    angle.checkpoint(adaptation);
    acceptance.checkpoint(adaptation);
    parameterMoves.checkpoint(adaptation);
  }

  /** The density of the parameters given z. */
  private final class SeriesFollowing implements Target {
    @Override
    public State state() {
      return state;
    }

    @Override
    public double begin(UniformRandomProvider random) {
      return state.logDensity(others) + state.logDensity(current.factors) + current.logJacobian();
    }

    @Override
    public double logDensity() {
      double sum = state.logDensity(others);
      if (sum > Double.NEGATIVE_INFINITY) {
        proposed.fit(start, tolerance);
        proposed.write(standardised);
        sum += state.logDensity(proposed.factors) + proposed.logJacobian();
      }
      return Double.isFinite(sum) ? sum : Double.NEGATIVE_INFINITY;
    }

    @Override
    public void accepted() {
      GaussianApproximation spare = current;
      current = proposed;
      proposed = spare;
    }

    @Override
    public boolean isCheap() {
      return false;
    }
  }
}
