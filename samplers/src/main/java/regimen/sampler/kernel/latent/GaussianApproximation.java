package regimen.sampler.kernel.latent;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Block;
import regimen.spec.Interval;
import regimen.spec.Model;
import regimen.spec.State;
import regimen.spec.capability.Gradient;
import regimen.spec.capability.LatentSeries;
import regimen.spec.prior.Variates;

/**
 * A normal law near the tempered full conditional of some latent series (Shephard and Pitt 1997),
 * and exactly that conditional in a linear Gaussian model. It writes the series as x = mode +
 * U⁻¹·z, where z is nearly standard normal whatever the parameters are.
 *
 * <p>Newton's method finds the mode. The Hessian is a band, so a few differences of the gradient
 * give all of it (Curtis, Powell and Reid 1974). The result depends on the other blocks and on the
 * start, never on the series' own values.
 */
public final class GaussianApproximation {
  private static final int MAX_ITERATIONS = 100;
  private static final int MAX_HALVINGS = 40;

  private static final double RELATIVE_STEP = 1e-6;

  final int[] factors;
  final double[] mode;
  private final State state;
  private final LatentSeries series;
  private final int[] coordinates;
  private final int[] observing;
  private final BandRoot band;
  private final MemoryRoot memory;
  private final double[] byCoordinate;
  private final double[] gradient;
  private final double[] step;
  private final double[] point;
  private final double[] work;
  private PrecisionRoot root;
  private double logDeterminant;

  /** For the series of the prior at this position. */
  public GaussianApproximation(State state, int prior) {
    this.state = state;
    series = state.factor(prior).capability(LatentSeries.class).orElseThrow();
    List<Block> blocks = series.series();
    factors = state.model().factorsOf(blocks);
    observing = Arrays.stream(factors).filter(f -> f != prior).toArray();
    // Row by row, counted back from the last, which keeps the band narrow.
    coordinates =
        IntStream.range(-blocks.stream().mapToInt(Block::size).max().orElseThrow(), 0)
            .flatMap(
                row ->
                    blocks.stream()
                        .filter(b -> b.size() + row >= 0)
                        .mapToInt(b -> b.coordinate(b.size() + row)))
            .toArray();
    int size = coordinates.length;
    band = new BandRoot(size, (int) Math.min(size, (series.reach() + 1L) * blocks.size()) - 1);
    memory = new MemoryRoot(size);
    root = band;
    byCoordinate = state.coordinates();
    mode = new double[size];
    gradient = new double[size];
    step = new double[size];
    point = new double[size];
    work = new double[size];
  }

  /** The positions of the priors whose latent series can be approximated. */
  public static int[] priorsOf(Model model) {
    return IntStream.range(0, model.priors().size())
        .filter(
            f ->
                model
                    .factors()
                    .get(f)
                    .capability(LatentSeries.class)
                    .filter(s -> suits(model, s))
                    .isPresent())
        .toArray();
  }

  private static boolean suits(Model model, LatentSeries series) {
    return series.series().stream().allMatch(b -> model.support(b).equals(Interval.REAL))
        && Arrays.stream(model.factorsOf(series.series()))
            .allMatch(f -> model.factors().get(f).capability(Gradient.class).isPresent());
  }

  public List<Block> blocks() {
    return series.series();
  }

  public boolean isExact() {
    return series.isGaussian();
  }

  /**
   * Fits to the state's other blocks, and leaves the series anywhere.
   *
   * @param tolerance the squared Newton decrement below which the curvature is not computed again
   */
  void fit(double[] start, double tolerance) {
    System.arraycopy(start, 0, mode, 0, mode.length);
    double density = gradientAt(mode, factors, gradient);
    if (!Double.isFinite(density)) {
      Arrays.stream(band.bands).forEach(entries -> Arrays.fill(entries, 0));
      band.factor();
      root = band;
    }
    for (int i = 0; i < MAX_ITERATIONS && Double.isFinite(density); i++) {
      factor();
      double decrement = newtonStep();
      if (!isExact()) {
        density = climb(density);
      }
      if (isExact()
          || (decrement < tolerance && Double.isFinite(density) && newtonStep() < decrement)) {
        Arrays.setAll(mode, k -> mode[k] + step[k]);
        break;
      }
    }
    logDeterminant = root.logDeterminant();
  }

  private double newtonStep() {
    System.arraycopy(gradient, 0, step, 0, step.length);
    root.solveTransposed(step);
    double decrement = PrecisionRoot.sumOfSquares(step);
    root.solve(step);
    return decrement;
  }

  /** Moves the mode along the step, and returns the density there; NaN if it cannot rise. */
  private double climb(double density) {
    for (int halving = 0; halving < MAX_HALVINGS; halving++) {
      double length = Math.scalb(1.0, -halving);
      Arrays.setAll(point, k -> mode[k] + length * step[k]);
      double there = gradientAt(point, factors, gradient);
      if (there > density) {
        System.arraycopy(point, 0, mode, 0, mode.length);
        return there;
      }
    }
    return Double.NaN;
  }

  /** Factors the curvature at the mode, where {@link #gradient} was taken. */
  private void factor() {
    Optional<LatentSeries.Memory> prior = series.memory(state);
    int[] differenced = prior.isPresent() ? observing : factors;
    double[] base = gradient;
    if (prior.isPresent()) {
      base = step;
      gradientAt(mode, differenced, base);
    }
    double spread = Math.sqrt(PrecisionRoot.sumOfSquares(mode) / mode.length);
    // A long step is exact for a quadratic, and loses fewer digits.
    double span = (spread > 0 ? spread : 1) * (isExact() ? 1 : RELATIVE_STEP);
    int period = 2 * band.bands.length - 1;
    for (int first = 0; first < Math.min(period, mode.length); first++) {
      System.arraycopy(mode, 0, point, 0, mode.length);
      for (int j = first; j < mode.length; j += period) {
        point[j] += span;
      }
      gradientAt(point, differenced, work);
      for (int k = 0; k < band.bands.length; k++) {
        for (int i = first + k; i < mode.length; i += period) {
          band.bands[k][i] = (base[i] - work[i]) / span;
        }
      }
    }
    prior.ifPresentOrElse(law -> memory.factor(law, band.bands[0]), band::factor);
    root = prior.isPresent() ? memory : band;
  }

  private double gradientAt(double[] values, int[] some, double[] out) {
    set(values);
    Arrays.fill(byCoordinate, 0);
    double sum = 0;
    for (int i = 0; i < some.length && Double.isFinite(sum); i++) {
      double weight = state.weight(some[i]);
      Gradient factor = state.factor(some[i]).capability(Gradient.class).orElseThrow();
      sum += weight * factor.addGradient(state, weight, byCoordinate);
    }
    for (int k = 0; k < out.length; k++) {
      out[k] = byCoordinate[coordinates[k]];
    }
    return Double.isFinite(sum) ? sum : Double.NEGATIVE_INFINITY;
  }

  private void set(double[] values) {
    for (int k = 0; k < values.length; k++) {
      state.set(coordinates[k], values[k]);
    }
  }

  /** The log Jacobian of the map from z to the series. */
  double logJacobian() {
    return -logDeterminant;
  }

  /** Puts the z of the state's series in {@code z}. */
  void read(double[] z) {
    Arrays.setAll(z, k -> state.get(coordinates[k]) - mode[k]);
    root.multiply(z);
  }

  void write(double[] z) {
    set(place(z));
  }

  /** Writes z, and returns the series' log density with its gradient in z. */
  double gradient(double[] z, double[] out) {
    double density = gradientAt(place(z), factors, out);
    root.solveTransposed(out);
    return density;
  }

  private double[] place(double[] z) {
    System.arraycopy(z, 0, point, 0, z.length);
    root.solve(point);
    for (int k = 0; k < point.length; k++) {
      point[k] += mode[k];
    }
    return point;
  }

  /**
   * The log integral over the series of the factors that read them, which are left anywhere. Unless
   * it {@link #isExact}, this is the log of an unbiased estimate from so many antithetic pairs
   * (Durbin and Koopman 1997).
   */
  public double logIntegral(int pairs, UniformRandomProvider random) {
    double[] z = new double[mode.length];
    fit(z, 0.01);
    double constant = 0.5 * z.length * Math.log(2 * Math.PI) + logJacobian();
    if (isExact()) {
      write(z);
      return constant + state.logDensity(factors);
    }
    double[] logWeights = new double[2 * pairs];
    for (int n = 0; n < logWeights.length; n++) {
      boolean mirrored = n % 2 == 1;
      Arrays.setAll(z, k -> mirrored ? -z[k] : Variates.normal(random));
      write(z);
      logWeights[n] = state.logDensity(factors) + 0.5 * PrecisionRoot.sumOfSquares(z);
    }
    double total = Variates.normalise(logWeights, logWeights.length);
    return Double.isNaN(total)
        ? Double.NEGATIVE_INFINITY
        : constant + total - Math.log(2.0 * pairs);
  }
}
