package regimen.zoo.breaks;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import regimen.spec.Block;
import regimen.spec.Draws;
import regimen.spec.ModelException;
import regimen.spec.State;
import regimen.spec.capability.BreakLaw;
import regimen.spec.series.Dynamics;
import regimen.spec.series.Filter;
import regimen.spec.series.Outline;
import regimen.spec.series.Rows;
import regimen.zoo.SeriesModel;

/**
 * The dynamics of a change-point model whose last regime may end after the sample (Pesaran,
 * Pettenuzzo and Timmermann 2006). Breaks come at the {@link BreakHazard}, and the new regimes'
 * parameters follow the {@link RegimePopulation}.
 *
 * <p>A draw's filter is a mixture: the model's own, with the probability that no break comes, and
 * some scenarios in which one does. A scenario is a state of the same model with more regimes, so
 * it runs by the same equations. All new regimes are reported as one, after the model's own.
 */
public final class NewBreaks implements Dynamics {
  // Among all the draws together there are at least so many scenarios.
  private static final int LEAST_SCENARIOS = 500;
  private static final int MOST_REGIMES = 32;
  private static final double TOLERANCE = 1e-6;

  private final SeriesModel model;
  private final SeriesModel extended;
  private final BreakLaw dates;
  private final BreakLaw allDates;
  private final RegimePopulation population;
  private final Outline outline;
  private final int scenarios;
  private final long seed;

  private NewBreaks(SeriesModel model, List<Consumer<State>> draws, int room, long seed) {
    this.model = model;
    this.seed = seed;
    dates = dates(model);
    int regimes = dates.cuts().size() + 1;
    if (regimes >= MOST_REGIMES) {
      throw new ModelException(
          "New breaks need a model of fewer than " + MOST_REGIMES + " regimes.");
    }
    int added = Math.min(MOST_REGIMES - regimes, hazard(regimes).mostBreaks(room));
    State draw = model.graph().newState();
    try {
      extended = model.recipe().withRegimes(regimes + added).on(model.data());
    } catch (ModelException e) {
      throw unsuitable(" " + e.getMessage());
    }
    allDates = dates(extended);
    requireAllInRegimes();
    population =
        new RegimePopulation(
            extended.graph(),
            regimes,
            Lists.transform(
                draws,
                each ->
                    state -> {
                      each.accept(draw);
                      copy(draw, state);
                      return regimes(draw);
                    }));
    scenarios = (LEAST_SCENARIOS + draws.size() - 1) / draws.size();
    Outline own = model.outline();
    outline =
        new Outline(
            own.observed(),
            own.inputs(),
            own.presample(),
            new Outline.Regimes(own.regimes().process(), regimes + 1, Optional.empty()),
            own.states(),
            own.roles());
    requireSamePast(draw);
  }

  /**
   * The dynamics for forecasts of up to so many rows.
   *
   * @param draws each moves a state of the model to a posterior draw, or to an estimate
   * @throws ModelException if the model cannot be given further regimes
   */
  public static Dynamics of(SeriesModel model, List<Consumer<State>> draws, int room, long seed) {
    return new NewBreaks(model, draws, room, seed);
  }

  public static boolean suits(SeriesModel model) {
    return model.outline().regimes().process() == Outline.Mechanism.CHANGE_POINTS;
  }

  private static BreakLaw dates(SeriesModel model) {
    return model.graph().newState().capability(BreakLaw.class).orElseThrow();
  }

  private static ModelException unsuitable(String cause) {
    return new ModelException(
        "New breaks need regimes that are written alike, as in mu[j] ~ normal(0, 1) for j in 1:3,"
            + " and that no equation sums over."
            + cause);
  }

  /** The population draws only parameters that have one number for each regime. */
  private void requireAllInRegimes() {
    Set<String> known = Draws.columns(model.graph()).stream().collect(Collectors.toSet());
    List<Block> drawn = extended.graph().labels().orElseThrow().blocks();
    for (Block block : extended.graph().freeBlocks()) {
      if (block.isParameter()
          && !known.contains(block.elementName(block.size() - 1))
          && !drawn.contains(block)
          && !allDates.cuts().contains(block)) {
        throw unsuitable(" %s has more than one number for each regime.".formatted(block.family()));
      }
    }
  }

  /** Regimes that have not begun must not change the density of the sample. */
  private void requireSamePast(State draw) {
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(seed);
    double own = draw.logLikelihood();
    double other = scenario(draw, new int[0], random).logLikelihood();
    if (Math.abs(own - other) > TOLERANCE * (1 + Math.abs(own))) {
      throw unsuitable("");
    }
  }

  private int regimes(State draw) {
    return dates.selector().map(count -> (int) draw.get(count)).orElse(dates.cuts().size() + 1);
  }

  private BreakHazard hazard(int regimes) {
    return new BreakHazard(regimes, model.rows(), dates.minDuration());
  }

  /** Gives a state of the extended model a draw's values. */
  private void copy(State draw, State state) {
    Map<String, Block> own = Maps.uniqueIndex(model.graph().blocks(), Block::name);
    for (Block block : extended.graph().blocks()) {
      Block same = own.get(block.name());
      if (same != null && block.kind() == Block.Kind.PATH) {
        System.arraycopy(draw.path(same), 0, state.editPath(block), 0, block.size());
      } else if (same != null) {
        for (int i = 0; i < Math.min(same.size(), block.size()); i++) {
          state.set(block.coordinate(i), draw.get(same, i));
        }
      }
    }
  }

  /** A draw as a state of the extended model, with new regimes from some steps ahead on. */
  private State scenario(State draw, int[] steps, UniformRandomProvider random) {
    State state = extended.graph().newState();
    copy(draw, state);
    int regimes = regimes(draw);
    population.draw(state, regimes, random);
    int end = dates.firstDate() + model.rows() - 1;
    for (int j = regimes - 1, k = 0; j < allDates.cuts().size(); j++, k++) {
      state.set(allDates.cuts().get(j), k < steps.length ? end + steps[k] : BreakLaw.ABSENT);
    }
    return state;
  }

  /** The mixture for one draw, given how the filter of a model and its state is made. */
  private Filter mixture(State draw, int length, BiFunction<Dynamics, State, Filter> filter) {
    // A stream of its own for each draw, since filters are made without one.
    UniformRandomProvider random =
        RandomSource.XO_SHI_RO_256_PP.create(31 * seed + Arrays.hashCode(draw.coordinates()));
    int room = length - model.table().size();
    int regimes = regimes(draw);
    BreakHazard hazard = hazard(regimes);
    double calm = hazard.survival(room);
    List<Filter> filters = new ArrayList<>(List.of(filter.apply(model.dynamics(), draw)));
    double[] weights = new double[room > 0 ? 1 + scenarios : 1];
    weights[0] = calm;
    for (int s = 1; s < weights.length; s++) {
      double level = (s - random.nextDouble()) / scenarios;
      int[] steps = hazard.draw(room, level, allDates.cuts().size() - dates.cuts().size(), random);
      filters.add(filter.apply(extended.dynamics(), scenario(draw, steps, random)));
      weights[s] = (1 - calm) / scenarios;
    }
    int reported = outline.regimes().count() - 1;
    return new FilterMixture(filters, weights, regime -> regime < regimes ? regime : reported);
  }

  @Override
  public Outline outline() {
    return outline;
  }

  @Override
  public Filter start(State parameters, int length) {
    return mixture(parameters, length, (own, state) -> own.start(state, length));
  }

  @Override
  public Filter startGiven(State draw, int length) {
    return mixture(draw, length, (own, state) -> own.startGiven(state, length));
  }

  @Override
  public Filter after(State draw, Rows data, int length) {
    return mixture(draw, length, (own, state) -> own.after(state, data, length));
  }

  @Override
  public Filter filter(State parameters, Rows data, int length, UniformRandomProvider random) {
    return mixture(parameters, length, (own, state) -> own.filter(state, data, length, random));
  }
}
