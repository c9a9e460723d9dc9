package regimen.diagnostics.check;

import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.diagnostics.audit.Agreement;
import regimen.diagnostics.audit.States;
import regimen.spec.Block;
import regimen.spec.Model;
import regimen.spec.ModelException;
import regimen.spec.PriorDraws;
import regimen.spec.State;

/**
 * Draws parameters from the prior and data given them. The parameters are then an exact draw from
 * the posterior of those data, also when some data sets are discarded.
 */
final class JointDraw {
  private static final int ATTEMPTS = 10_000;

  private JointDraw() {}

  /** The true state, in the model of its own data. */
  static State of(Experiment experiment, UniformRandomProvider random) {
    State drawn = experiment.model().newState();
    for (int i = 0; i < ATTEMPTS; i++) {
      PriorDraws.draw(drawn, random);
      Optional<State> truth = withNewData(experiment, drawn, random);
      if (truth.isPresent()) {
        return truth.get();
      }
    }
    throw new ModelException(
        "Nearly every data set simulated from the priors is discarded, so nothing can be checked."
            + " Give the model priors under which it is stable.");
  }

  /** A state of the experiment's own model, moved to a model of data simulated from it. */
  static Optional<State> withNewData(
      Experiment experiment, State drawn, UniformRandomProvider random) {
    return experiment.simulate(drawn, random).map(model -> moved(drawn, model));
  }

  private static State moved(State drawn, Model model) {
    if (!layout(model).equals(layout(drawn.model()))) {
      throw new ModelException(
          "The model of simulated data has %s, but the experiment's has %s. They must be the same."
              .formatted(layout(model), layout(drawn.model())));
    }
    State state = States.fresh(drawn, model);
    for (int f = 0; f < model.factors().size() && !model.isLikelihood(f); f++) {
      // A latent series is drawn along with the data, so its law may read their earlier rows.
      boolean latent = model.factors().get(f).blocks().stream().anyMatch(Block::isLatent);
      if (!latent && !Agreement.close(state.logDensity(f), drawn.logDensity(f))) {
        throw new ModelException(
            "The prior '%s' changes with the simulated data. A check needs priors that do not."
                .formatted(model.factors().get(f).name()));
      }
    }
    return state;
  }

  private static String layout(Model model) {
    return model.blocks().stream()
            .map(block -> block.name() + " of size " + block.size())
            .collect(Collectors.joining(", ", "blocks ", " in "))
        + model.factors().size()
        + " factors";
  }
}
