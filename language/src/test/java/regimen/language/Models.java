package regimen.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import regimen.language.graph.DensityFactor;
import regimen.likelihood.NamedArray;
import regimen.likelihood.Observations;
import regimen.spec.Block;
import regimen.spec.PriorDraws;
import regimen.spec.State;
import regimen.spec.capability.Pointwise;
import regimen.spec.capability.Regression;
import regimen.spec.capability.SumsOfSquares;
import regimen.spec.prior.Variates;
import regimen.spec.series.Filter;
import regimen.spec.series.Rows;

/** Small helpers that bind texts to data and evaluate them. */
final class Models {
  private Models() {}

  static UniformRandomProvider random(long seed) {
    return RandomSource.XO_SHI_RO_256_PP.create(seed);
  }

  /** Standard normal columns y, x and r, a positive one w, counts k and groups g from 1 to 3. */
  static Observations table(int rows, long seed) {
    UniformRandomProvider random = random(seed);
    Function<DoubleSupplier, double[]> column =
        values -> DoubleStream.generate(values).limit(rows).toArray();
    return Observations.of(column.apply(() -> Variates.normal(random)))
        .with("x", column.apply(() -> Variates.normal(random)))
        .with("r", column.apply(() -> Variates.normal(random)))
        .with("w", column.apply(() -> 0.1 + Variates.exponential(random)))
        .with("k", column.apply(() -> random.nextInt(6)))
        .with("g", column.apply(() -> 1 + random.nextInt(3)));
  }

  static Observations with(Observations data, String name, double[] values, int... shape) {
    return data.withConstant(name, new NamedArray(shape, values));
  }

  static BoundProgram bind(String text, Observations data) {
    return Program.parse(text).bind(data, Program.Options.NONE);
  }

  /** A state whose coordinates, in the order of the text, have these values. */
  static State at(BoundProgram model, double... values) {
    State state = model.graph().newState();
    state.setCoordinates(values);
    return state;
  }

  static State start(BoundProgram model, long seed) {
    State state = model.graph().newState();
    PriorDraws.start(state, random(seed));
    return state;
  }

  static DensityFactor likelihood(State state) {
    return (DensityFactor)
        state.factor(state.model().priors().size() + state.model().constraints().size());
  }

  /** The log-likelihood by the filter, row by row. */
  static double filtered(BoundProgram model, State state) {
    Rows rows = model.table();
    Filter filter = model.dynamics().start(state, rows.size());
    double sum = 0;
    for (int t = 0; t < rows.size(); t++) {
      if (t < model.dynamics().outline().presample()) {
        filter.advance(rows.row(t));
      } else {
        filter = t % 7 == 0 ? filter.copy() : filter;
        sum += filter.observe(rows.row(t), random(0));
      }
    }
    return sum;
  }

  /** Checks each route to a density, and each claim about it, against its plain twin. */
  static void checkRoutes(BoundProgram model, State state) {
    checkFactors(model, state);
    assertClose(filtered(model, state), likelihood(state).logDensity(state), 1e-8, "the filter");
  }

  static void checkFactors(BoundProgram model, State state) {
    for (int f = 0; f < model.graph().factors().size(); f++) {
      if (state.factor(f) instanceof DensityFactor factor) {
        double density = factor.logDensity(state);
        assertClose(density, factor.density().interpret(state), 1e-8, "the interpreter");
        assertThat(factor.density().code().forward().longestMethod()).isLessThan(8_000);
        assertThat(factor.density().code().reverse().get().longestMethod()).isLessThan(8_000);
        checkGradient(factor, state);
        factor
            .capability(Regression.class)
            .ifPresent(regression -> checkRegression(factor, regression, state));
        factor
            .capability(Pointwise.class)
            .ifPresent(
                pointwise -> {
                  double[] terms = new double[pointwise.rows()];
                  pointwise.logDensities(state, terms);
                  assertClose(Arrays.stream(terms).sum(), density, 1e-8, "the pointwise terms");
                });
      }
    }
  }

  private static void checkGradient(DensityFactor factor, State state) {
    double[] gradient = new double[state.coordinates().length];
    factor.addGradient(state, 3, gradient);
    double density = factor.addGradient(state, -2, gradient);
    assertThat(density).isEqualTo(factor.logDensity(state));
    for (Block block : factor.differentiable()) {
      for (int i = 0; i < Math.min(block.size(), 20) && block.kind() != Block.Kind.SIMPLEX; i++) {
        int c = block.coordinate(i);
        double x = state.get(c);
        // The error of a difference shows in its change with the step.
        double[] slopes = new double[2];
        for (int k = 0; k < 2; k++) {
          double step = (k + 1) * 1e-6 * Math.max(Math.abs(x), 1e-2);
          state.set(c, x + step);
          double above = factor.logDensity(state);
          state.set(c, x - step);
          slopes[k] = (above - factor.logDensity(state)) / (2 * step);
        }
        state.set(c, x);
        double error =
            4 * Math.abs(slopes[1] - slopes[0])
                + 1e-6 * (1 + Math.abs(slopes[0]))
                + 1e-6 * Math.abs(density);
        assertThat(gradient[c]).as("the gradient in " + block).isCloseTo(slopes[0], within(error));
      }
    }
  }

  /**
   * Sums that were taken at one point must give the density at other coefficients and variances.
   */
  private static void checkRegression(DensityFactor factor, Regression regression, State state) {
    SumsOfSquares sums = regression.sums(state);
    State moved = state.model().newState();
    moved.copyFrom(state);
    for (int c : Block.coordinates(regression.coefficients())) {
      moved.set(c, state.get(c) + 0.3 * Math.sin(c + 1));
    }
    regression.variances().forEach(block -> moved.set(block, 1.7 * state.get(block)));
    assertClose(
        sums.logDensity(moved), factor.density().interpret(moved), 1e-7, "the sums of squares");
  }

  static void assertClose(double actual, double expected, double tolerance, String what) {
    assertThat(expected).as(what).isFinite();
    assertThat(actual).as(what).isCloseTo(expected, within(tolerance * (1 + Math.abs(expected))));
  }
}
