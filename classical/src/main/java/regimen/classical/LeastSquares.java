package regimen.classical;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import regimen.classical.regression.Arrangement;
import regimen.classical.regression.CompleteRows;
import regimen.classical.regression.LinearFit;
import regimen.classical.regression.RegimeTests;
import regimen.classical.regression.SplitSearch;
import regimen.classical.regression.SwitchingRegression;
import regimen.likelihood.Equation;
import regimen.likelihood.Parameter;
import regimen.spec.Block;
import regimen.spec.Interval;
import regimen.spec.ModelException;
import regimen.spec.RegimeLabels;
import regimen.spec.State;
import regimen.zoo.Panel;
import regimen.zoo.SeriesModel;

/**
 * Least squares for models that are linear given the regime, such as HAR, threshold regressions and
 * regressions with breaks. Fixed parameters stay fixed, and other priors are ignored. Immutable.
 *
 * <pre>{@code
 * LeastSquaresFit fit = LeastSquares.of(Zoo.named("threshold-har").on(y)).seed(7).fit();
 * }</pre>
 */
public final class LeastSquares {
  /** The bootstrap's replications unless another number is asked for. */
  public static final int REPLICATIONS = 500;

  private static final double LEVEL = 0.95;
  private static final String COARSE =
      "There are too many splits to try each, so a coarse grid was refined one cut at a time. A"
          + " better split may exist.";

  private static final String IDLE =
      " has no estimate, and is held at 0: in its regime, its regressor is constant or follows from"
          + " the others.";

  private final SeriesModel model;
  private final int lags;
  private final int replications;
  private final long seed;

  private LeastSquares(SeriesModel model, int lags, int replications, long seed) {
    this.model = model;
    this.lags = lags;
    this.replications = replications;
    this.seed = seed;
  }

  /** An estimator with ⌊4(n/100)^(2/9)⌋ Newey–West lags. It refuses a model that is not linear. */
  public static LeastSquares of(SeriesModel model) {
    Estimates.requireFixedCount(model);

    Optional<String> obstacle = obstacle(model);
    if (obstacle.isPresent()) {
      throw new ModelException(
          "Least squares cannot fit %s, because %s. Use --method ml."
              .formatted(model.recipe().name(), obstacle.get()));
    }
    double rows =
        model.rows() / (double) model.panel().map(panel -> panel.names().size()).orElse(1);
    return new LeastSquares(model, (int) (4 * Math.pow(rows / 100, 2.0 / 9)), REPLICATIONS, 1);
  }

  /** With so many lags in the standard errors; zero gives White's. */
  public LeastSquares neweyWestLags(int count) {
    if (count < 0 || count >= model.rows()) {
      throw new ModelException(
          "The Newey-West lags must be from 0 to %d, but are %d."
              .formatted(model.rows() - 1, count));
    }
    return new LeastSquares(model, count, replications, seed);
  }

  /** With so many bootstrap replications in each test; zero gives no p-values. */
  public LeastSquares replications(int count) {
    if (count < 0 || count > 10_000_000) {
      throw new ModelException(
          "The bootstrap needs from 0 to 10000000 replications, not " + count + ".");
    }
    return new LeastSquares(model, lags, count, seed);
  }

  /** With the seed that alone decides the bootstrap. */
  public LeastSquares seed(long value) {
    return new LeastSquares(model, lags, replications, value);
  }

  /** The estimates alone, without tests or confidence sets. */
  public Estimates estimates() {
    return model.panel().isPresent() ? fit().estimates() : new Solution().estimates;
  }

  /** A panel has no tests of regimes. */
  public LeastSquaresFit fit() {
    if (model.panel().isPresent()) {
      return SeparateUnits.of(model)
          .map(units -> units.byLeastSquares(unit -> new LeastSquares(unit, lags, 0, seed).fit()))
          .orElseGet(() -> new PooledLeastSquares(model).fit(lags));
    }
    Solution solution = new Solution();
    Arrangement arrangement = solution.search.arrangement();
    Map<String, List<Interval>> sets = new LinkedHashMap<>();
    for (int j = 0; j < arrangement.count(); j++) {
      if (arrangement.isByThreshold() && arrangement.isFree(j)) {
        sets.put(arrangement.block(j).name(), solution.search.confidenceSet(j, LEVEL));
      }
    }
    boolean testable = solution.regression.switching() > 0 && solution.regression.regimesAreAlike();
    var tests = new RegimeTests(solution.regression, solution.arrangements, replications, seed);
    double[] y = CompleteRows.pick(SwitchingRegression.modelled(model), solution.used);
    double sum = solution.linear.sumOfSquares();
    return new LeastSquaresFit(
        solution.estimates,
        sum,
        1 - sum / (y.length * StatUtils.populationVariance(y)),
        lags,
        testable ? tests.linearity() : Optional.empty(),
        testable ? tests.remaining(solution.linear.residuals()) : Optional.empty(),
        Collections.unmodifiableMap(sets));
  }

  /**
   * For each free threshold of one series, Hansen's (2000) likelihood ratio at each of its values.
   */
  public Map<String, Map<Double, Double>> likelihoodRatios() {
    if (model.panel().isPresent()) {
      throw new ModelException(
          "Each unit of a panel has likelihood ratios of its own. Fit one unit.");
    }
    SplitSearch search = new Solution().search;
    Map<String, Map<Double, Double>> curves = new LinkedHashMap<>();
    for (int j = 0; j < search.arrangement().count(); j++) {
      if (search.arrangement().isByThreshold() && search.arrangement().isFree(j)) {
        curves.put(search.arrangement().block(j).name(), search.likelihoodRatios(j));
      }
    }
    return curves;
  }

  /** Why least squares does not suit a model, if it does not. */
  private static Optional<String> obstacle(SeriesModel model) {
    Panel panel = model.panel().orElse(null);
    if (panel != null) {
      boolean pooled = model.outline().regimes().count() > 1 && SeparateUnits.of(model).isEmpty();
      return pooled
          ? Optional.of("its units have regimes, and share parameters")
          : obstacle(panel.first());
    }
    if (!model.hasEquation()) {
      return Optional.of("it is not given by the keys of the built-in equation");
    }
    Equation equation = model.equation();
    if (equation.isExtended()) {
      return Optional.of("it has a plug-in's part, or noise that is not normal");
    }

    if (model.graph().labels().flatMap(RegimeLabels::path).isPresent()) {
      return Optional.of("its regimes are latent");
    }
    if (equation.memory().isPresent()) {
      return Optional.of("it has long memory");
    }
    if (!equation.ar().isEmpty() || !equation.ma().isEmpty()) {
      return Optional.of("it has ARMA shocks (lags of y belong in the drift, as lag(y,1))");
    }
    if (!equation.isGaussian()) {
      return Optional.of(
          "it has " + (equation.garch().isPresent() ? "a GARCH variance" : "Student noise"));
    }
    boolean meanSwitches =
        equation.terms().stream().anyMatch(term -> term.coefficient().switches());
    boolean located = equation.regimes().blocks().stream().allMatch(model.graph()::isFixed);
    return meanSwitches || located ? Optional.empty() : Optional.of("only its variance switches");
  }

  /** A warning if gaps leave only so many of the modelled rows. */
  static List<String> omissions(SeriesModel model, int used) {
    String warning = "Only the %d of the %d modelled rows that read no missing value are used.";
    return used == model.rows() ? List.of() : List.of(warning.formatted(used, model.rows()));
  }

  /** The best split, and the regression that goes with it. */
  private final class Solution {
    private final int[] used = CompleteRows.of(model);
    private final SwitchingRegression regression = new SwitchingRegression(model, used);
    private final List<Arrangement> arrangements =
        Arrangement.of(model, used, regression.switching() + 1);
    private final SplitSearch search =
        arrangements.stream()
            .map(order -> new SplitSearch(order, regression.sums(order, regression.response())))
            .min(Comparator.comparingDouble(SplitSearch::sumOfSquares))
            .orElseThrow();
    private final LinearFit linear;
    private final Estimates estimates;

    Solution() {
      State state = model.graph().newState();
      search.arrangement().apply(search.cuts(), state);
      byte[] all = new byte[model.rows()];
      model.equation().regimes().assign(state, all);
      byte[] regimes = new byte[used.length];
      IntStream.range(0, used.length).forEach(t -> regimes[t] = all[used[t]]);
      List<Block> blocks = new ArrayList<>();
      List<Block> idle = new ArrayList<>();
      linear = regression.fit(regimes, blocks, idle);
      blocks.addAll(model.equation().sigma2().blocks());
      blocks.removeIf(model.graph()::isFixed);
      int slopes = linear.coefficients().length;
      double[] values = Arrays.copyOf(linear.coefficients(), blocks.size());
      double[][] covariance = new double[blocks.size()][blocks.size()];
      double[][] sandwich = linear.neweyWest(lags);
      for (int i = 0; i < slopes; i++) {
        System.arraycopy(sandwich[i], 0, covariance[i], 0, slopes);
      }
      for (int i = slopes; i < values.length; i++) {
        LinearFit variance = variance(blocks.get(i), regimes);
        values[i] = variance.coefficients()[0];
        covariance[i][i] = variance.neweyWest(lags)[0][0];
      }
      Consumer<double[]> move =
          shift ->
              IntStream.range(0, values.length)
                  .forEach(i -> state.set(blocks.get(i), values[i] + shift[i]));
      List<String> warnings = new ArrayList<>(search.isExhaustive() ? List.of() : List.of(COARSE));
      warnings.addAll(omissions(model, used.length));
      idle.forEach(block -> warnings.add(regression.shownName(block) + IDLE));
      estimates = new Estimates(model, state, move, covariance, warnings);
    }

    /** The mean of a variance's squared residuals, corrected for the fitted coefficients. */
    private LinearFit variance(Block block, byte[] regimes) {
      Parameter sigma2 = model.equation().sigma2();
      double[] member = new double[regimes.length];
      Arrays.setAll(member, t -> sigma2.in(regimes[t]).equals(block) ? 1 : 0);
      double rows = StatUtils.sum(member);
      int regime = sigma2.blocks().indexOf(block);
      double fitted =
          !sigma2.switches()
              ? linear.coefficients().length
              : model.equation().terms().stream()
                  .map(Equation.Term::coefficient)
                  .filter(coefficient -> !model.graph().isFixed(coefficient.in(regime)))
                  .mapToDouble(coefficient -> coefficient.switches() ? 1 : rows / regimes.length)
                  .sum();
      double[] e = linear.residuals();
      double[] squares = new double[e.length];
      Arrays.setAll(squares, t -> member[t] * e[t] * e[t] * rows / (rows - fitted));
      return LinearFit.of(new double[][] {member}, squares).orElseThrow(regression::unidentified);
    }
  }
}
