package regimen.language.dynamics;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import regimen.language.analyse.Flow;
import regimen.language.bind.Binding;
import regimen.language.interpret.Interpreter;
import regimen.language.latent.LatentForm;
import regimen.spec.Block;
import regimen.spec.ModelException;
import regimen.spec.State;
import regimen.spec.capability.LatentFilter;
import regimen.spec.capability.SimulationSmoother;
import regimen.spec.series.Filter;

/** The density of a model's own data with its latent series summed out. Thread-safe. */
public final class LatentIntegrals implements LatentFilter, SimulationSmoother {
  private static final int PARTICLES = 1000;
  private static final int TRIES_AT_A_ROW = 1000;
  private static final int KALMAN_PARTICLES = 100;

  private final Binding binding;
  private final LatentForm form;
  private final LatentDynamics dynamics;
  private final Recursion recursion;
  private final Optional<KalmanLayout> layout;
  private final Function<State, Interpreter> known;
  private final int rows;

  /** For latent series that are read only at lags from t. */
  public LatentIntegrals(Binding binding, LatentForm form) {
    this.binding = binding;
    this.form = form;
    rows = binding.analysis().rows();
    dynamics = new LatentDynamics(binding, form, List.of());
    recursion = dynamics.recursion;
    layout = KalmanLayout.of(recursion, form, rows);
    known =
        binding.interpreter(
            recursion.phases.stream()
                .flatMap(each -> Flow.arguments(each.rules()).stream())
                .toList());
  }

  /** Whether Kalman's filter serves for the continuous series, given any of whole numbers. */
  public boolean hasSmoother() {
    return layout.isPresent();
  }

  @Override
  public boolean isExact() {
    return hasSmoother() && form.discrete().isEmpty();
  }

  @Override
  public void logPredictives(State state, int effort, UniformRandomProvider random, double[] out) {
    if (!hasSmoother()) {
      int particles = effort * PARTICLES;
      new ParticleLikelihood(binding, recursion, form.all(), known.apply(state), particles, random)
          .run(out);
      return;
    }
    int presample = rows - out.length;
    Filter filter = dynamics.summing(dynamics.plain(state, rows), effort * KALMAN_PARTICLES);
    double[] row = new double[recursion.columns.size()];
    Arrays.fill(out, Double.NEGATIVE_INFINITY);
    try {
      for (int t = 0; t < presample; t++) {
        filter.advance(read(t, row));
      }
    } catch (ModelException outsideDomain) {
      return;
    }
    for (int t = 0; t < out.length && (t == 0 || Double.isFinite(out[t - 1])); t++) {
      out[t] = filter.observe(read(presample + t, row), random);
    }
  }

  @Override
  public void startWithinSupport(State state, UniformRandomProvider random) {
    RowFilter path = dynamics.plain(state, rows);
    path.drawWith(random);
    path.record(true);
    double[] row = new double[recursion.columns.size()];
    for (int t = 0; t < rows && path != null; t++) {
      path = possibleRow(path, read(t, row));
    }
    if (path != null) {
      dynamics.store(path, state);
    }
  }

  /**
   * A path with one more row, drawn from its law until the data have a density; null if none has.
   */
  private static @Nullable RowFilter possibleRow(RowFilter path, double[] row) {
    for (int tries = 0; tries < TRIES_AT_A_ROW; tries++) {
      RowFilter next = path.copy();
      try {
        if (next.rows() < next.recursion().outline().presample()
            || Double.isFinite(next.logDensity(row))) {
          next.advance(row);
          return next;
        }
      } catch (ModelException expected) {
        // Other values may give the row valid laws.
      }
    }
    return null;
  }

  private double[] read(int t, double[] row) {
    for (int c = 0; c < row.length; c++) {
      row[c] = recursion.columns.get(c).at(t);
    }
    return row;
  }

  @Override
  public List<Block> series() {
    return form.series().stream().map(binding.parameters()::latentBlock).toList();
  }

  @Override
  public double logIntegral(State state) {
    return filter(state, null);
  }

  @Override
  public void draw(State state, UniformRandomProvider random) {
    SmootherTape tape = new SmootherTape(random);
    if (Double.isFinite(filter(state, tape))) {
      tape.smooth(
          layout.orElseThrow().size(),
          (series, row, value) -> binding.parameters().setLatent(state, series, row, value));
    }
  }

  private double filter(State state, @Nullable SmootherTape tape) {
    KalmanFilter filter = new KalmanFilter(layout.orElseThrow(), dynamics.given(state, rows));
    filter.temper(state.power(), tape);
    double[] row = new double[recursion.columns.size()];
    double sum = 0;
    for (int t = 0; t < rows && Double.isFinite(sum); t++) {
      sum += filter.logDensityAfterAbsorbing(read(t, row));
    }
    return Double.isFinite(sum) ? sum : Double.NEGATIVE_INFINITY;
  }
}
