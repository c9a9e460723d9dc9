package regimen.forecast;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.data.Series;
import regimen.likelihood.Observations;
import regimen.runs.FitResult;
import regimen.runs.RunFolder;
import regimen.runs.SavedChain;
import regimen.spec.Block;
import regimen.spec.Draws;
import regimen.spec.Internal;
import regimen.spec.ModelException;
import regimen.spec.State;
import regimen.spec.series.Dynamics;
import regimen.zoo.Panel;
import regimen.zoo.SeriesModel;
import regimen.zoo.breaks.NewBreaks;

/** The parameter values that a forecast averages over: a posterior's draws, or one estimate. */
public final class Ensemble {
  /** How the values were found. */
  public enum Update {
    /** The window was fitted afresh. */
    FIT,
    /** The window was fitted afresh, but the fit failed its checks of convergence. */
    UNCONVERGED,
    /** Chains went on from the last window. */
    WARM,
    /** The values of an earlier fit were conditioned on the rows since. */
    CONDITIONED
  }

  private static final int MOST_DRAWS = 4000;

  private final SeriesModel model;
  private final List<Consumer<State>> draws;
  private final boolean withPaths;
  private final Update update;
  private final boolean newBreaks;

  private Ensemble(
      SeriesModel model, List<Consumer<State>> draws, boolean withPaths, Update update) {
    this(model, draws, withPaths, update, false);
  }

  private Ensemble(
      SeriesModel model,
      List<Consumer<State>> draws,
      boolean withPaths,
      Update update,
      boolean newBreaks) {
    this.newBreaks = newBreaks;
    this.model = model;
    this.draws = draws;
    this.withPaths = withPaths;
    this.update = update;
  }

  /** One value of the parameters, which is copied. A latent path is filtered from the data. */
  public static Ensemble at(SeriesModel model, State estimate) {
    State copy = model.graph().newState();
    copy.copyFrom(estimate);
    return new Ensemble(model, List.of(state -> state.copyFrom(copy)), false, Update.FIT);
  }

  /** The whole draws of a fit. */
  public static Ensemble of(FitResult fit) {
    Update update = fit.summary().converged() ? Update.FIT : Update.UNCONVERGED;
    return of(fit.model(), fit.posterior().chains(), update);
  }

  /** The whole draws of a saved run. */
  public static Ensemble of(RunFolder run) {
    List<Consumer<State>> draws = new ArrayList<>();
    run.chains().forEach(chain -> addWhole(chain.size(), chain.pathStride(), chain::load, draws));
    return sampled(run.model(), draws, hasConverged(run) ? Update.FIT : Update.UNCONVERGED);
  }

  /** The draws of one unit of a panel's run. */
  @Internal
  public static Ensemble of(RunFolder run, String unit) {
    Panel panel =
        run.model()
            .panel()
            .orElseThrow(() -> new ModelException("The run is no panel, so it has no units."));
    List<Consumer<State>> draws = new ArrayList<>();
    for (SavedChain chain : run.chains()) {
      BiConsumer<Integer, State> load =
          (draw, own) -> {
            State all = run.model().graph().newState();
            chain.load(draw, all);
            panel.read(unit, all, own);
          };
      addWhole(chain.size(), chain.pathStride(), load, draws);
    }
    return sampled(panel.model(unit), draws, hasConverged(run) ? Update.FIT : Update.UNCONVERGED);
  }

  private static boolean hasConverged(RunFolder run) {
    try {
      return new ObjectMapper()
          .readTree(run.folder().resolve("summary.json").toFile())
          .path("converged")
          .asBoolean();
    } catch (IOException e) {
      return false;
    }
  }

  @Internal
  public static Ensemble of(SeriesModel model, List<Draws> chains, Update update) {
    List<Consumer<State>> draws = new ArrayList<>();
    chains.forEach(chain -> addWhole(chain.size(), chain.pathStride(), chain::load, draws));
    return sampled(model, draws, update);
  }

  private static Ensemble sampled(SeriesModel model, List<Consumer<State>> draws, Update update) {
    boolean fixed = model.graph().freeBlocks().stream().allMatch(b -> b.kind() == Block.Kind.PATH);
    return fixed
        ? at(model, model.graph().newState())
        : new Ensemble(model, draws, true, update).thinned(MOST_DRAWS);
  }

  private static void addWhole(
      int size, int stride, BiConsumer<Integer, State> chain, List<Consumer<State>> draws) {
    IntStream.iterate(0, draw -> draw < size, draw -> draw + stride)
        .forEach(draw -> draws.add(state -> chain.accept(draw, state)));
  }

  /** The values of each unit of a panel, by its name. */
  @Internal
  public Map<String, Ensemble> byUnit() {
    Panel panel = model.panel().orElseThrow();
    Map<String, Ensemble> units = new LinkedHashMap<>();
    panel
        .names()
        .forEach(
            name ->
                units.put(
                    name, new Ensemble(panel.model(name), new ArrayList<>(), withPaths, update)));
    State all = model.graph().newState();
    for (Consumer<State> draw : draws) {
      draw.accept(all);
      units.forEach(
          (name, unit) -> {
            State own = unit.model.graph().newState();
            panel.read(name, all, own);
            unit.draws.add(state -> state.copyFrom(own));
          });
    }
    return units;
  }

  /** The same values, marked as coming from a fit that did not converge. */
  public Ensemble unconverged() {
    return new Ensemble(model, draws, withPaths, Update.UNCONVERGED, newBreaks);
  }

  /** The same values, for forecasts in which a change-point model's last regime may end. */
  @Internal
  public Ensemble withNewBreaks() {
    return new Ensemble(model, draws, withPaths, update, NewBreaks.suits(model));
  }

  /** How up to so many rows after the fitted ones come about. */
  @Internal
  public Dynamics dynamics(int room, UniformRandomProvider random) {
    return newBreaks ? NewBreaks.of(model, draws, room, random.nextLong()) : model.dynamics();
  }

  public SeriesModel model() {
    return model;
  }

  void requireBoundTo(Series series) {
    if (!Arrays.equals(series.values(), model.data().column(Observations.Y))) {
      throw new ModelException("The series is not the one that the model was bound to.");
    }
  }

  /** The first draw, or the estimate. */
  @Internal
  public State first() {
    State state = model.graph().newState();
    draws.get(0).accept(state);
    return state;
  }

  /** At most so many draws, evenly spaced. */
  @Internal
  public Ensemble thinned(int most) {
    int count = Math.min(most, draws.size());
    List<Consumer<State>> kept =
        IntStream.range(0, count)
            .mapToObj(i -> draws.get((int) ((long) i * draws.size() / count)))
            .toList();
    return new Ensemble(model, kept, withPaths, update, newBreaks);
  }

  /** Each moves a state of the model to one draw. */
  @Internal
  public List<Consumer<State>> draws() {
    return draws;
  }

  /** Whether the draws come with their latent paths, if the model has any. */
  @Internal
  public boolean withPaths() {
    return withPaths;
  }

  @Internal
  public Update update() {
    return update;
  }
}
