package regimen.zoo;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import regimen.language.BoundProgram;
import regimen.likelihood.Observations;
import regimen.spec.Block;
import regimen.spec.Derived;
import regimen.spec.Internal;
import regimen.spec.ModelException;
import regimen.spec.PriorDraws;
import regimen.spec.State;
import regimen.spec.capability.BreakLaw;
import regimen.spec.capability.Regimes;
import regimen.spec.panel.Units;
import regimen.spec.prior.Distribution;
import regimen.spec.series.Filter;
import regimen.spec.series.Outline;
import regimen.spec.series.Rows;
import regimen.zoo.gaps.Gaps;
import regimen.zoo.keyed.RegimeRule;
import regimen.zoo.keyed.Structure;

/**
 * A series drawn from a model.
 *
 * @param data the simulated series, presample included, and the regressors that it used
 * @param regimes each row's regime, from 1; presample rows repeat the first modelled row's, unless
 *     a latent chain runs through them
 * @param parameters the value of every parameter, fixed or drawn from its prior
 */
public record Simulation(Observations data, List<Integer> regimes, Map<String, Double> parameters) {
  private static final int MAX_ROWS = 10_000_000;
  private static final int ATTEMPTS = 1000;
  // A draw from the prior that strays this many times beyond its scale is explosive.
  private static final double EXPLOSIVE = 1e6;

  /** Simulates {@code rows} rows, with default priors on the unit scale. */
  public static Simulation of(Recipe recipe, int rows, long seed) {
    return of(recipe, unitScale(recipe, rows, false), seed, false);
  }

  /** Simulates with the regressors, the presample and the default priors' scale from data. */
  public static Simulation of(Recipe recipe, Observations data, int rows, long seed) {
    requireRows(rows);
    if (!recipe.hasRows() || !data.constantNames().isEmpty()) {
      // The data's own numbers set the sizes of their arrays.
      return of(recipe, data, seed, true);
    }
    if (rows > data.size() && !recipe.inputs().isEmpty()) {
      throw new ModelException(
          "%d rows need as many values of %s, but the data has %d."
              .formatted(rows, recipe.inputs(), data.size()));
    }
    Observations resized = data.resized(rows);
    for (String name : recipe.form().observed().stream().filter(data.names()::contains).toList()) {
      double[] x = (data.names().contains(name) ? data : StandIns.of(recipe, rows)).column(name);
      resized =
          resized.with(name, IntStream.range(0, rows).mapToDouble(t -> x[t % x.length]).toArray());
    }
    return of(recipe, resized, seed, true);
  }

  /**
   * Draws the modelled rows of a bound model again, at the state's parameters, after the data's
   * presample and with their inputs. The regimes that are drawn become the state's latent path, and
   * the values in any gaps its own.
   *
   * @return nothing if the series overflows, or leaves the domain of its law
   */
  public static Optional<Simulation> replicate(
      SeriesModel model, State state, UniformRandomProvider random) {
    return draw(model, state, true, Double.MAX_VALUE, random);
  }

  /** The observed series of a {@link #replicate}, in the outline's order, presample included. */
  @Internal
  public static Optional<double[][]> replicateSeries(
      SeriesModel model, State state, UniformRandomProvider random) {
    return series(model, state, true, Double.MAX_VALUE, new byte[model.table().size()], random);
  }

  private static Simulation of(Recipe recipe, Observations data, long seed, boolean keepPresample) {
    SeriesModel model = trustingGivenCuts(recipe).on(Gaps.ignored(data, recipe.observed()));
    model
        .program()
        .flatMap(BoundProgram::improperPrior)
        .ifPresent(
            why -> {
              throw new ModelException(why);
            });
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(seed);
    State state = model.graph().newState();
    boolean drawn = model.graph().freeBlocks().stream().anyMatch(Block::isContinuous);
    Rows table = model.table();
    double scale =
        IntStream.range(0, table.size())
            .mapToDouble(t -> Math.abs(table.row(t)[model.outline().primary()]))
            .max()
            .orElse(1);
    for (int attempt = 0; attempt < (drawn ? ATTEMPTS : 1); attempt++) {
      PriorDraws.draw(state, random);
      Distribution rest = model.dynamics().presampleLaw(state, model.outline().primary());
      double reach = Math.sqrt(rest.variance()) + Math.abs(rest.mean());
      double limit = EXPLOSIVE * (scale + (Double.isNaN(reach) ? 0 : reach));
      limit = drawn ? Math.min(Double.MAX_VALUE, limit) : Double.MAX_VALUE;
      Optional<Simulation> series = draw(model, state, keepPresample, limit, random);
      if (series.isPresent()) {
        return series.get();
      }
    }
    throw new ModelException("The simulated series explodes. Give the model stable parameters.");
  }

  private static Optional<Simulation> draw(
      SeriesModel model,
      State state,
      boolean keepPresample,
      double limit,
      UniformRandomProvider random) {
    Outline outline = model.outline();
    byte[] path = new byte[model.table().size()];
    Optional<double[][]> series = series(model, state, keepPresample, limit, path, random);
    if (series.isEmpty()) {
      return Optional.empty();
    }
    // A panel has a path for each unit, in the order of the rows.
    List<Block> blocks = outline.blocks(Outline.Kind.PATH);
    Optional<Units> panel = state.capability(Units.class);
    for (int u = 0, first = outline.presample(); u < blocks.size(); u++) {
      State own = panel.isPresent() ? panel.get().stateOf(u, state) : state;
      int rows = own.capability(Regimes.class).map(Regimes::rows).orElse(blocks.get(u).size());
      // A written chain may also run through the presample.
      int early = blocks.get(u).size() - rows;
      System.arraycopy(path, u * early, state.editPath(blocks.get(u)), 0, early);
      System.arraycopy(path, first, state.editPath(blocks.get(u)), early, rows);
      first += rows;
    }
    model.storeGaps(series.get(), state);
    List<Integer> regimes =
        IntStream.range(0, model.table().size()).mapToObj(t -> path[t] + 1).toList();
    return Optional.of(new Simulation(model.withObserved(series.get()), regimes, values(state)));
  }

  private static Optional<double[][]> series(
      SeriesModel model,
      State state,
      boolean keepPresample,
      double limit,
      byte[] path,
      UniformRandomProvider random) {
    Outline outline = model.outline();
    Rows table = model.table();
    Filter filter = model.dynamics().start(state, table.size());
    double[][] series = new double[outline.observed().size()][table.size()];
    for (int t = 0; t < table.size(); t++) {
      double[] row = table.row(t);
      if (t < outline.presample()) {
        for (int k = 0; k < series.length && !keepPresample; k++) {
          row[k] = model.dynamics().presampleLaw(state, k).draw(random);
        }
        filter.advance(row);
      } else {
        try {
          filter.simulate(row, random);
        } catch (ModelException e) {
          // The equation's laws take any value, so its errors are a plug-in's faults.
          if (model.hasEquation()) {
            throw e;
          }
          return Optional.empty();
        }
        path[t] = (byte) filter.regime();
        for (int early = 0; t == outline.presample() && early < t; early++) {
          path[early] = (byte) filter.presampleRegime(early);
        }
      }
      for (int k = 0; k < series.length; k++) {
        series[k][t] = row[k];
      }
    }
    for (int k = 0; k < series.length; k++) {
      double most = k == outline.primary() ? limit : Double.MAX_VALUE;
      if (!Arrays.stream(series[k]).allMatch(value -> Math.abs(value) <= most)) {
        return Optional.empty();
      }
    }
    filter.storeLatent(state);
    return Optional.of(series);
  }

  /**
   * Minimum shares only say where default thresholds are drawn, and Chib's chain has no say in
   * dates that are all fixed.
   */
  private static Recipe trustingGivenCuts(Recipe recipe) {
    RegimeRule rule = recipe.form().regimes().orElse(null);
    if (rule != null
        && rule.chib()
        && recipe.priors().keySet().containsAll(Structure.indexed("break", rule.count() - 1))) {
      return recipe.set("regimes.dates=uniform");
    }
    boolean given =
        recipe.priors().containsKey("r[1]")
            || recipe.priors().containsKey("r")
            || recipe.program().stream()
                .flatMap(program -> program.statements().stream())
                .flatMap(statement -> statement.targets().stream())
                .anyMatch(target -> target.name().equals("r"));
    return given && recipe.has("regimes.min_share") ? recipe.set("regimes.min_share=0") : recipe;
  }

  /** Stand-in data with mean 0 and variance 1, for a model that is looked at without any. */
  public static Observations unitScale(Recipe recipe, int rows) {
    return unitScale(recipe, rows, true);
  }

  private static Observations unitScale(Recipe recipe, int rows, boolean withRegressors) {
    requireRows(rows);
    List<String> needed =
        recipe.inputs().stream().filter(name -> !StandIns.isCalendar(recipe, name)).toList();
    if (!withRegressors && !needed.isEmpty()) {
      throw new ModelException(
          "This model needs values of " + needed + ". Give a data file that has them.");
    }
    return StandIns.of(recipe, rows);
  }

  private static void requireRows(int rows) {
    if (rows < 2 || rows > MAX_ROWS) {
      throw new ModelException(
          "The number of rows must be from 2 to 10,000,000, not " + rows + ".");
    }
  }

  private static Map<String, Double> values(State state) {
    Map<String, Double> values = new LinkedHashMap<>();
    for (Block block : state.model().blocks()) {
      for (int i = 0; block.isParameter() && i < block.size(); i++) {
        values.put(block.elementName(i), state.get(block, i));
      }
    }
    for (Derived quantity : state.model().derived()) {
      quantity
          .standsFor()
          .ifPresent(
              block -> {
                values.remove(block.name());
                values.put(quantity.name(), quantity.value().applyAsDouble(state));
              });
    }
    BreakLaw.withSampledCount(state.model())
        .ifPresent(
            law ->
                law.leastCounts(state.model())
                    .forEach(
                        (block, least) -> {
                          if (least > state.get(law.selector().orElseThrow())) {
                            values.remove(
                                state
                                    .model()
                                    .shownFor(block)
                                    .map(Derived::name)
                                    .orElse(block.name()));
                          }
                        }));
    return Collections.unmodifiableMap(values);
  }
}
