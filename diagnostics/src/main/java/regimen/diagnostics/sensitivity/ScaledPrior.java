package regimen.diagnostics.sensitivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import regimen.spec.Block;
import regimen.spec.Derived;
import regimen.spec.Model;
import regimen.spec.Prior;
import regimen.spec.State;
import regimen.spec.panel.Unit;
import regimen.spec.panel.Units;

/**
 * A prior that states a belief, rather than a level of the model. The laws of latent states are
 * levels of the model, and so are laws whose parameters the data can only learn through them.
 *
 * @param parameters the names under which its targets are reported
 */
record ScaledPrior(List<String> parameters, ToDoubleFunction<State> logDensity) {

  /** Those of a state's model. A panel's units each have their own. */
  static List<ScaledPrior> of(State state) {
    Model model = state.model();
    List<ScaledPrior> all = new ArrayList<>();
    Units panel = state.capability(Units.class).orElse(null);
    add(model, model, block -> block, own -> own, panel != null, all);
    for (int u = 0; panel != null && u < panel.units().size(); u++) {
      Unit unit = panel.units().get(u);
      int index = u;
      add(
          model,
          unit.conditional(),
          unit::inPanel,
          whole -> panel.stateOf(index, whole),
          false,
          all);
    }
    return all;
  }

  private static void add(
      Model whole,
      Model part,
      UnaryOperator<Block> inWhole,
      UnaryOperator<State> stateOfPart,
      boolean sharedOnly,
      List<ScaledPrior> all) {
    for (int f = 0; f < part.priors().size(); f++) {
      Prior prior = part.priors().get(f);
      List<Block> targets = prior.targets().stream().map(inWhole).toList();
      boolean ofParameters =
          targets.stream()
              .allMatch(
                  b -> b.isParameter() && !b.isAuxiliary() && (!sharedOnly || b.unit().isEmpty()));
      boolean hierarchical =
          prior.blocks().stream()
              .filter(b -> !prior.targets().contains(b) && !whole.isFixed(inWhole.apply(b)))
              .anyMatch(
                  b -> Arrays.stream(part.factorsOf(List.of(b))).noneMatch(part::isLikelihood));
      if (ofParameters && !hierarchical) {
        int factor = f;
        all.add(
            new ScaledPrior(
                targets.stream()
                    .map(b -> whole.shownFor(b).map(Derived::name).orElse(b.name()))
                    .toList(),
                state -> stateOfPart.apply(state).logDensity(factor)));
      }
    }
  }
}
