package regimen.forecast.backtest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import regimen.data.Series;
import regimen.forecast.Ensemble;
import regimen.forecast.WindowEstimator;
import regimen.runs.Fit;
import regimen.runs.FitResult;
import regimen.sampler.WarmStart;
import regimen.spec.Block;
import regimen.spec.Draws;
import regimen.spec.State;
import regimen.spec.capability.BreakLaw;
import regimen.spec.capability.Cuts;
import regimen.spec.capability.MarkovLaw;
import regimen.spec.capability.MissingValues;
import regimen.spec.prior.Variates;
import regimen.spec.series.Rows;
import regimen.zoo.Panel;
import regimen.zoo.Recipe;
import regimen.zoo.SeriesModel;

/**
 * The posterior of each window, under that window's own model and default priors. The first is
 * fitted in full. In later ones the chains go on from where they were, with paths and break dates
 * shifted along with the rows.
 */
final class WarmPosterior implements WindowEstimator {
  private static final int DISCARDED = 3;
  private static final int DRAWS_OF_A_FIT = 400;

  private final BacktestOptions options;
  private final int threads;
  private @Nullable WarmStart warm;
  private List<Draws> chains = List.of();
  private @Nullable SeriesModel last;

  WarmPosterior(BacktestOptions options, int threads) {
    this.options = options;
    this.threads = threads;
  }

  @Override
  public Ensemble estimate(
      Recipe recipe, Series window, int dropped, UniformRandomProvider random) {
    return estimate(recipe, window, unit -> dropped, random);
  }

  /** The same for a panel, each of whose units has dropped its own number of rows. */
  Ensemble estimate(
      Recipe recipe, Series window, ToIntFunction<String> dropped, UniformRandomProvider random) {
    Fit fit = Fit.of(recipe, window);
    SeriesModel model = fit.model();

    List<State> starts = last == null ? List.of() : starts(last, model, dropped, random);
    last = model;
    if (warm != null && !starts.isEmpty()) {
      chains = warm.sample(Fit.planOf(model), starts, DISCARDED, options.updateDraws, random);
      return Ensemble.of(model, chains, Ensemble.Update.WARM);
    }
    FitResult result =
        fit.settings(options.sampling).seed(random.nextLong()).threads(threads).run();
    warm = new WarmStart(result.posterior());
    chains = result.posterior().chains();
    return Ensemble.of(result).thinned(DRAWS_OF_A_FIT);
  }

  /** Each chain's latest draw that the new window allows; none if some chain has no such draw. */
  private List<State> starts(
      SeriesModel from,
      SeriesModel to,
      ToIntFunction<String> dropped,
      UniformRandomProvider random) {
    State old = from.graph().newState();
    List<State> starts = new ArrayList<>();
    for (Draws chain : chains) {
      State state = to.graph().newState();
      int stride = chain.pathStride();
      boolean allowed = false;
      for (int draw = (chain.size() - 1) / stride * stride; draw >= 0 && !allowed; draw -= stride) {
        chain.load(draw, old);
        allowed =
            to.panel().isPresent()
                ? carry(from.panel().orElseThrow(), old, to.panel().get(), state, dropped, random)
                : carry(old, state, dropped.applyAsInt(""), random);
      }
      if (!allowed) {
        return List.of();
      }
      starts.add(state);
    }
    return starts;
  }

  private static boolean carry(
      Panel from,
      State old,
      Panel to,
      State state,
      ToIntFunction<String> dropped,
      UniformRandomProvider random) {
    if (!from.names().equals(to.names())) {
      return false;
    }
    for (String unit : to.names()) {
      State before = from.model(unit).graph().newState();
      State own = to.model(unit).graph().newState();
      from.read(unit, old, before);
      if (!carry(before, own, dropped.applyAsInt(unit), random)) {
        return false;
      }
      to.write(unit, own, state);
    }
    return Double.isFinite(state.logPosterior());
  }

  /** A break that the window's start has caught up with moves on with the window. */
  private static boolean carry(State old, State state, int dropped, UniformRandomProvider random) {
    return carry(old, state, dropped, dropped, random) || carry(old, state, dropped, 0, random);
  }

  private static boolean carry(
      State old, State state, int dropped, int dateShift, UniformRandomProvider random) {
    // A written model's arrays may grow with the window.
    if (!Draws.columns(old.model()).equals(Draws.columns(state.model()))
        || sizeWithoutGaps(old) != sizeWithoutGaps(state)) {
      return false;
    }
    List<Block> cuts = state.capability(Cuts.class).map(Cuts::cuts).orElse(List.of());
    MissingValues gaps = state.capability(MissingValues.class).orElse(null);
    for (Block block : state.model().freeBlocks()) {
      if (gaps != null && block.equals(gaps.block())) {
        carryGaps(old, state, gaps, dropped, random);
      } else if (block.isLatent()) {
        // The new rows start at the last value.
        Block before = old.model().block(block.name());
        for (int i = 0; i < block.size(); i++) {
          state.set(block.coordinate(i), old.get(before, Math.min(i + dropped, block.size() - 1)));
        }
      } else if (block.kind() != Block.Kind.PATH) {
        boolean isDate = cuts.contains(block) && !block.isContinuous();
        int shift = isDate && old.get(block) != BreakLaw.ABSENT ? dateShift : 0;
        Arrays.stream(Block.coordinates(List.of(block)))
            .forEach(c -> state.set(c, old.get(c) - shift));
      }
    }
    state.capability(MarkovLaw.class).ifPresent(law -> shiftPath(old, state, law, dropped, random));
    return Double.isFinite(state.logPosterior());
  }

  private static void shiftPath(
      State old, State state, MarkovLaw law, int dropped, UniformRandomProvider random) {
    double[][] transitions = new double[law.regimes()][law.regimes()];
    law.probabilities(state, new double[law.regimes()], transitions);
    byte[] before = old.path(old.model().block(law.path().name()));
    byte[] path = state.editPath(law.path());
    System.arraycopy(before, dropped, path, 0, before.length - dropped);
    for (int t = before.length - dropped; t < path.length; t++) {
      path[t] = (byte) Variates.categorical(transitions[path[t - 1]], law.regimes(), random);
    }
  }

  private static int sizeWithoutGaps(State state) {
    return state.coordinates().length
        - state.capability(MissingValues.class).map(gaps -> gaps.block().size()).orElse(0);
  }

  /** A gap that both windows model keeps its value, and the others start afresh. */
  private static void carryGaps(
      State old, State state, MissingValues gaps, int dropped, UniformRandomProvider random) {
    state.model().priorOf(gaps.block()).start(state, random);
    Rows before = old.capability(MissingValues.class).map(its -> its.rows(old)).orElse(null);
    for (int gap = 0; before != null && gap < gaps.block().size(); gap++) {
      if (gaps.row(gap) >= gaps.presample() && gaps.row(gap) + dropped < before.size()) {
        state.set(
            gaps.block().coordinate(gap), before.row(gaps.row(gap) + dropped)[gaps.series(gap)]);
      }
    }
  }
}
