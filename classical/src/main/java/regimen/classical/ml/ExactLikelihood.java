package regimen.classical.ml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import regimen.spec.HamiltonFilter;
import regimen.spec.ModelException;
import regimen.spec.State;
import regimen.spec.capability.Emissions;
import regimen.spec.capability.MarkovLaw;
import regimen.spec.capability.MissingValues;
import regimen.spec.panel.Units;

/** The log-likelihood at a state's values, with any gaps and Markov regimes summed out. */
final class ExactLikelihood {
  private ExactLikelihood() {}

  /**
   * A function of the state as it is when asked.
   *
   * @throws ModelException if the likelihood can only be estimated
   */
  static DoubleSupplier of(State state) {
    Optional<Units> panel = state.capability(Units.class);
    if (panel.isPresent()) {
      List<DoubleSupplier> units = new ArrayList<>();
      panel.get().units().forEach(unit -> units.add(new OfUnit(panel.get(), units.size(), state)));
      return () -> units.stream().mapToDouble(DoubleSupplier::getAsDouble).sum();
    }
    MissingValues.Integral gaps =
        state.capability(MissingValues.class).map(MissingValues::integral).orElse(null);
    if (gaps != null) {
      if (!gaps.isExactGivenPresample()) {
        throw new ModelException(
            "Later rows depend on the missing values, and not in a linear Gaussian way (or there"
                + " are many hundreds), so the likelihood can only be estimated. Use 'fit', or"
                + " --missing drop.");
      }
      return () -> gaps.logLikelihoodGivenPresample(state);
    }
    Optional<MarkovLaw> chain = state.capability(MarkovLaw.class);
    if (chain.isEmpty()) {
      return state::logLikelihood;
    }
    String inexact = "The likelihood is a sum over every path of regimes. Use 'fit'.";
    HamiltonFilter filter =
        new HamiltonFilter(
            chain.get(),
            state.capability(Emissions.class).orElseThrow(() -> new ModelException(inexact)));
    return () -> filter.filter(state, 1);
  }

  /** One unit's term, which is computed again only when its own parameters have moved. */
  private static final class OfUnit implements DoubleSupplier {
    private final Units units;
    private final int unit;
    private final State panel;
    private final DoubleSupplier likelihood;
    private double[] coordinates = {};
    private double value;

    OfUnit(Units units, int unit, State panel) {
      this.units = units;
      this.unit = unit;
      this.panel = panel;
      likelihood = of(units.stateOf(unit, panel));
    }

    @Override
    public double getAsDouble() {
      double[] now = units.stateOf(unit, panel).coordinates();
      if (now.length == 0 || !Arrays.equals(now, coordinates)) {
        coordinates = now;
        value = likelihood.getAsDouble();
      }
      return value;
    }
  }
}
