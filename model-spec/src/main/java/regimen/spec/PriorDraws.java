package regimen.spec;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.capability.IndependentLaw;
import regimen.spec.capability.LatentFilter;
import regimen.spec.capability.MarkovLaw;

/** Draws states from a model's prior, and finds dispersed starting points. */
public final class PriorDraws {
  private static final int DRAW_ATTEMPTS = 5_000_000;
  private static final int START_ATTEMPTS = 20_000;
  private static final int LIKELIHOOD_ATTEMPTS = 200;
  private static final int RESCUE_PERIOD = 20;
  private static final int MAX_DOUBLINGS = 10;

  private PriorDraws() {}

  /**
   * Draws every free block once, ignoring constraints, and tells whether they all hold. The chance
   * that they do is the constant that renormalises the joint prior.
   */
  public static boolean attempt(State state, UniformRandomProvider random) {
    for (int f = 0; f < state.model().priors().size(); f++) {
      if (!((Prior) state.factor(f)).draw(state, random)) {
        return false;
      }
    }
    return meetsConstraints(state);
  }

  /** Draws every free parameter, and returns an unbiased estimate of that constant. */
  public static double weighted(State state, UniformRandomProvider random) {
    return weighted(state, priorsOf(state), random);
  }

  private static double weighted(State state, List<Prior> priors, UniformRandomProvider random) {
    double weight = 1;
    for (int f = 0; f < priors.size() && weight > 0; f++) {
      weight *= priors.get(f).drawWeighted(state, random);
    }
    return weight > 0 && meetsConstraints(state) ? weight : 0;
  }

  /** Gives the same estimates, without drawing the blocks that they do not depend on. */
  public static DoubleSupplier weights(Model model, UniformRandomProvider random) {
    State state = model.newState();
    List<Prior> needed = priorsOf(state).stream().filter(p -> mayMatter(p, model)).toList();
    return () -> weighted(state, needed, random);
  }

  private static boolean mayMatter(Prior prior, Model model) {
    IntStream readers = Arrays.stream(model.factorsOf(prior.targets()));
    return !(prior instanceof IndependentLaw)
        || readers.filter(f -> !model.isLikelihood(f)).count() > 1;
  }

  private static List<Prior> priorsOf(State state) {
    return IntStream.range(0, state.model().priors().size())
        .mapToObj(f -> (Prior) state.factor(f))
        .filter(prior -> !(prior instanceof MarkovLaw))
        .filter(prior -> !prior.targets().stream().allMatch(Block::isLatent))
        .toList();
  }

  private static boolean meetsConstraints(State state) {
    return state.model().constraints().stream().allMatch(c -> c.holds().test(state));
  }

  /** An exact draw from the constrained prior, by rejection. */
  public static void draw(State state, UniformRandomProvider random) {
    for (int i = 0; i < DRAW_ATTEMPTS; i++) {
      if (attempt(state, random)) {
        return;
      }
      if (i == 0) {
        requireFixedValuesAllowed(state);
      }
    }
    throw new ModelException(
        "The priors almost never meet the constraints, so they cannot be drawn from."
            + " Move the priors into the allowed region, or fix the parameters.");
  }

  /**
   * Moves a state to a random point of positive posterior density.
   *
   * @throws ModelException naming the factor that rules out every point tried
   */
  public static void start(State state, UniformRandomProvider random) {
    Model model = state.model();
    Collection<Block> redraw = model.blocks();
    int failed = 0;
    int likelihoodFailures = 0;
    for (int i = 0; i < START_ATTEMPTS && likelihoodFailures < LIKELIHOOD_ATTEMPTS; i++) {
      redraw(state, redraw, random);
      if (i % RESCUE_PERIOD == RESCUE_PERIOD - 1
          && model.factors().get(failed) instanceof Constraint constraint) {
        rescue(state, constraint, i / RESCUE_PERIOD % (MAX_DOUBLINGS + 1), random);
      }
      failed = firstWithoutMass(state);
      if (failed >= 0 && model.isLikelihood(failed)) {
        state
            .capability(LatentFilter.class)
            .ifPresent(each -> each.startWithinSupport(state, random));
        failed = firstWithoutMass(state);
      }
      if (failed < 0) {
        return;
      }
      likelihoodFailures += model.isLikelihood(failed) ? 1 : 0;
      redraw = model.factors().get(failed).blocks();
      if (redraw.stream().allMatch(model::isFixed)) {
        break;
      }
    }
    Factor culprit = state.factor(failed);
    throw new ModelException(
        ("Impossible start: '%s' rules out every value tried for %s. Check"
                    + " their priors and fixed values.")
                .formatted(culprit.name(), Block.names(culprit.blocks()))
            + culprit.whyZero(state).map(why -> "\n" + why).orElse(""));
  }

  private static void redraw(State state, Collection<Block> blocks, UniformRandomProvider random) {
    for (int f = 0; f < state.model().priors().size(); f++) {
      Prior prior = (Prior) state.factor(f);
      if (!Collections.disjoint(prior.blocks(), blocks) && !prior.start(state, random)) {
        return;
      }
    }
  }

  private static int firstWithoutMass(State state) {
    for (int f = 0; f < state.model().factors().size(); f++) {
      if (state.logDensity(f) == Double.NEGATIVE_INFINITY) {
        return f;
      }
    }
    return -1;
  }

  /**
   * Helps with a constraint that prior draws seldom meet. Many ordered regimes are sorted. Other
   * values become the mean of 2^doublings draws, since the priors' centre is often allowed: a long
   * autoregression is stationary near zero.
   */
  private static void rescue(
      State state, Constraint constraint, int doublings, UniformRandomProvider random) {
    Model model = state.model();
    List<Block> moved = new ArrayList<>(constraint.blocks());
    moved.removeIf(block -> block.kind() != Block.Kind.REAL || model.isFixed(block));
    int[] coordinates = Block.coordinates(moved);
    boolean ordering =
        model.labels().filter(labels -> labels.ordered().equals(constraint.blocks())).isPresent();
    int draws = ordering ? 1 : 1 << doublings;
    double[] values = new double[coordinates.length];
    for (int i = 0; i < draws; i++) {
      redraw(state, constraint.blocks(), random);
      Arrays.setAll(values, k -> values[k] + state.get(coordinates[k]) / draws);
    }
    if (ordering) {
      Arrays.sort(values);
    }
    for (int k = 0; k < values.length; k++) {
      state.set(coordinates[k], values[k]);
    }
  }

  private static void requireFixedValuesAllowed(State state) {
    Model model = state.model();
    for (int f = 0; f < model.factors().size() && !model.isLikelihood(f); f++) {
      Factor factor = model.factors().get(f);
      if (factor.blocks().stream().allMatch(model::isFixed)
          && state.logDensity(f) == Double.NEGATIVE_INFINITY) {
        throw new ModelException("The fixed values break the condition '" + factor.name() + "'.");
      }
    }
  }
}
