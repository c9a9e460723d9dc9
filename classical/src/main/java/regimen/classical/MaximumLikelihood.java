package regimen.classical;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import regimen.classical.ml.Bfgs;
import regimen.classical.ml.GraphSearch;
import regimen.classical.ml.LikelihoodSurface;
import regimen.classical.ml.ObservedInformation;
import regimen.classical.ml.PastIntegral;
import regimen.classical.ml.ProfileSearch;
import regimen.classical.ml.StartingPoints;
import regimen.classical.regression.Arrangement;
import regimen.classical.regression.SplitSearch;
import regimen.classical.regression.SwitchingRegression;
import regimen.likelihood.Equation;
import regimen.likelihood.Parameter;
import regimen.likelihood.regime.MarkovChain;
import regimen.likelihood.regime.RuledRegimes;
import regimen.spec.Block;
import regimen.spec.Interval;
import regimen.spec.ModelException;
import regimen.spec.RegimeLabels;
import regimen.spec.State;
import regimen.zoo.Panel;
import regimen.zoo.SeriesModel;

/**
 * Maximum likelihood for any model whose likelihood is exact, with standard errors from the
 * observed information. Fixed parameters stay fixed. Of other priors only the ranges count.
 * Immutable.
 *
 * <pre>{@code
 * LikelihoodFit fit = MaximumLikelihood.of(Zoo.named("gjr").on(returns)).fit();
 * }</pre>
 */
public final class MaximumLikelihood {
  private static final int STARTS_WITH_MODES = 12;
  private static final int STARTS_OF_GRAPH = 8;
  private static final int MOST_TRUNCATIONS = 200;
  private static final double LEVEL = 1e-4;
  private static final double COLLAPSED = 1e-8;

  private final SeriesModel model;
  private final StartUp startUp;
  private final int starts;
  private final long seed;

  private MaximumLikelihood(SeriesModel model, StartUp startUp, int starts, long seed) {
    this.model = model;
    this.startUp = startUp;
    this.starts = starts;
    this.seed = seed;
  }

  /** An estimator. It refuses Markov regimes where a row's density depends on earlier regimes. */
  public static MaximumLikelihood of(SeriesModel model) {
    Estimates.requireFixedCount(model);
    if (SeparateUnits.of(model).isPresent()) {
      return new MaximumLikelihood(
          model, StartUp.LONG_RUN, of(model.panel().orElseThrow().first()).starts, 1);
    }
    if (!model.hasEquation()) {
      return new MaximumLikelihood(model, StartUp.LONG_RUN, STARTS_OF_GRAPH, 1);
    }
    Equation equation = model.equation();
    if (equation.regimes() instanceof RuledRegimes
        || (equation.regimes() instanceof MarkovChain chain && chain.rule() != null)) {
      throw new ModelException(
          "Maximum likelihood cannot search the regimes of %s, which a plug-in adds. Use 'fit'."
              .formatted(model.recipe().name()));
    }
    if (isLatent(model) && equation.isPathDependent()) {
      throw new ModelException(
          ("The likelihood of %s cannot be computed exactly: a row's density depends on the regimes"
               + " of earlier rows, so it is a sum over every path. Use 'fit', or let each regime"
               + " keep its own past with --set regimes.history=own.")
              .formatted(model.recipe().name()));
    }
    boolean modes =
        isLatent(model)
            || equation.parts().filter(parts -> !parts.means().isEmpty()).isPresent()
            || !equation.ma().isEmpty()
            || (equation.memory().isPresent() && !equation.ar().isEmpty());
    return new MaximumLikelihood(model, StartUp.LONG_RUN, modes ? STARTS_WITH_MODES : 1, 1);
  }

  /** With another start for the variance of a GARCH or GJR model that has one regime. */
  public MaximumLikelihood startUp(StartUp rule) {
    SeriesModel one =
        SeparateUnits.of(model).flatMap(any -> model.panel()).map(Panel::first).orElse(model);
    if (rule != StartUp.LONG_RUN
        && (!one.hasEquation()
            || one.equation().garch().isEmpty()
            || one.equation().regimes().count() > 1)) {
      throw new ModelException(
          "The sample-variance start-up needs GARCH, as 'variance: garch' or 'gjr', and one"
              + " regime.");
    }
    return new MaximumLikelihood(model, rule, starts, seed);
  }

  /**
   * With so many starting points. Keyed models get 1, or 12 if they often have several maxima, and
   * others 8.
   */
  public MaximumLikelihood starts(int count) {
    if (count < 1 || count > 100_000) {
      throw new ModelException("The search needs from 1 to 100000 starts, not " + count + ".");
    }
    return new MaximumLikelihood(model, startUp, count, seed);
  }

  /** With the seed that scatters the starting points. */
  public MaximumLikelihood seed(long value) {
    return new MaximumLikelihood(model, startUp, starts, value);
  }

  public LikelihoodFit fit() {
    return SeparateUnits.of(model)
        .map(
            units ->
                units.byLikelihood(
                    unit -> new MaximumLikelihood(unit, startUp, starts, seed).fit()))
        .orElseGet(this::maximise);
  }

  private LikelihoodFit maximise() {
    GraphSearch general = model.hasEquation() ? null : new GraphSearch(model);
    LikelihoodSurface surface =
        general == null ? LikelihoodSurface.ofEquation(model, startUp) : general.surface();
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(seed);
    List<String> names = surface.names();
    if (model.rows() <= names.size()) {
      throw new ModelException(
          "%d modelled rows are too few for %d parameters.".formatted(model.rows(), names.size()));
    }
    double[] point = general == null ? search(surface, random) : general.run(starts, random);
    ObservedInformation information = new ObservedInformation(surface, point);
    for (int round = 0;
        round < 3 && (information.expectedGain() > 1e-10 || information.isAgainstConstraint());
        round++) {
      point = improved(surface, point, information);
      information = new ObservedInformation(surface, point);
    }
    double logLikelihood = surface.applyAsDouble(point);
    boolean collapsed = general == null && hasCollapsed(surface.state());
    boolean converged = information.expectedGain() < LEVEL && !collapsed;
    List<String> warnings = new ArrayList<>();
    if (PastIntegral.isNeeded(model.graph()) && !PastIntegral.isExact(surface.state())) {
      warnings.add(
          "The unknown start is integrated out by Laplace's approximation. 'fit' samples it"
              + " exactly.");
    }
    if (!information.held().isEmpty()) {
      warnings.add(
          "On the edge of a range or constraint: "
              + information.held().stream().map(names::get).collect(Collectors.joining(", "))
              + ". The standard errors take these as known.");
    }
    if (!converged) {
      warnings.add(
          collapsed
              ? "A regime's variance collapsed onto a few rows, where the likelihood has no"
                  + " maximum. Use fewer regimes, or 'fit'."
              : "The search did not end at a strict maximum, so some parameter may not be"
                  + " identified. Simplify the model, or try more --starts.");
    }
    double[] top = point;
    Estimates estimates =
        new Estimates(
            model,
            surface.state(),
            shift -> surface.write(sum(top, shift)),
            information.covariance(),
            warnings);
    long discrete =
        general != null
            ? general.discrete()
            : Stream.concat(model.equation().regimes().blocks().stream(), truncation().stream())
                .filter(block -> block.kind() != Block.Kind.PATH && !model.graph().isFixed(block))
                .count();
    return new LikelihoodFit(
        estimates, logLikelihood, names.size() + (int) discrete, converged, startUp);
  }

  /** Leaves the surface's state at the best discrete values, and returns the best point. */
  private double[] search(LikelihoodSurface surface, UniformRandomProvider random) {
    State state = surface.state();
    int switching =
        (int) model.equation().parameters().stream().filter(Parameter::switches).count();
    List<Arrangement> arrangements = Arrangement.of(model, switching + 1);
    StartingPoints scatter = new StartingPoints(model, surface);
    State best = model.graph().newState();
    double[] top = null;
    double height = Double.NEGATIVE_INFINITY;
    boolean sound = false;
    for (int lags : truncations()) {
      truncation().ifPresent(block -> state.set(block, lags));
      for (Arrangement arrangement : arrangements) {
        arrangement.apply(arrangement.earliest().orElseThrow(), state);
        List<double[]> points = new ArrayList<>();
        // Latent regimes that start alike stay alike.
        points.add(isLatent(model) ? scatter.scattered(random) : scatter.central(random));
        IntStream.range(1, starts).forEach(i -> points.add(scatter.scattered(random)));
        for (ProfileSearch.Maximum maximum :
            new ProfileSearch(surface, arrangement)
                .maxima(points, leastSquaresSplit(arrangement))) {
          arrangement.apply(maximum.cuts, state);
          surface.write(maximum.point);
          boolean whole = !hasCollapsed(state);
          if (Double.isFinite(maximum.value) && (whole == sound ? maximum.value > height : whole)) {
            best.copyFrom(state);
            top = maximum.point;
            height = maximum.value;
            sound = whole;
          }
        }
      }
    }
    if (top == null) {
      throw new ModelException(
          "The likelihood is zero or unbounded at every starting point. Check the fixed"
              + " parameters.");
    }
    state.copyFrom(best);
    surface.write(Bfgs.maximise(surface, top, 1e-9));
    model
        .graph()
        .labels()
        .filter(RegimeLabels::exchangeable)
        .ifPresent(labels -> labels.sort(state, labels.switching().get(0)));
    double[] point = LikelihoodSurface.finite(surface.read());
    for (int i = 0; i < point.length; i++) {
      point[i] = Double.isNaN(point[i]) ? top[i] : point[i];
    }
    return point;
  }

  /**
   * The split that suits the level and drift alone, found exactly, if any of their terms switch.
   */
  private Optional<int[]> leastSquaresSplit(Arrangement arrangement) {
    if (arrangement.count() == 0) {
      return Optional.empty();
    }
    SwitchingRegression mean = new SwitchingRegression(model);
    return mean.switching() == 0
        ? Optional.empty()
        : Optional.of(new SplitSearch(arrangement, mean.sums(arrangement, mean.response())).cuts());
  }

  private static double[] improved(
      LikelihoodSurface surface, double[] point, ObservedInformation information) {
    boolean smooth = information.expectedGain() < 1 && !information.isAgainstConstraint();
    double[] next = smooth ? sum(point, information.newtonStep()) : Bfgs.nelderMead(surface, point);
    return Bfgs.maximise(
        surface, surface.applyAsDouble(next) > surface.applyAsDouble(point) ? next : point, 1e-10);
  }

  private boolean hasCollapsed(State state) {
    Equation equation = model.equation();
    double[] variances = equation.sigma2().values(state, equation.regimes().count());
    return Arrays.stream(variances).min().orElseThrow()
        < COLLAPSED * Arrays.stream(variances).max().orElseThrow();
  }

  private Optional<Block> truncation() {
    return model
        .equation()
        .memory()
        .flatMap(Equation.Memory::sampledLags)
        .filter(block -> !model.graph().isFixed(block));
  }

  private int[] truncations() {
    Interval range = truncation().map(model.graph()::support).orElse(new Interval(0, 0));
    if (range.width() > MOST_TRUNCATIONS) {
      throw new ModelException(
          "Each value of M is fitted in turn, so its prior may allow at most "
              + MOST_TRUNCATIONS
              + ". Truncate it, or fix M.");
    }
    return IntStream.rangeClosed((int) Math.ceil(range.lower()), (int) range.upper()).toArray();
  }

  private static boolean isLatent(SeriesModel model) {
    return model.graph().labels().flatMap(RegimeLabels::path).isPresent();
  }

  private static double[] sum(double[] point, double[] shift) {
    return IntStream.range(0, point.length).mapToDouble(i -> point[i] + shift[i]).toArray();
  }
}
