package regimen.forecast.paths;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.forecast.Ensemble;
import regimen.likelihood.Observations;
import regimen.spec.ModelException;
import regimen.spec.State;
import regimen.spec.series.Dynamics;
import regimen.spec.series.Filter;
import regimen.spec.series.Rows;
import regimen.zoo.SeriesModel;

/**
 * All that is known at the last observed row: a filter for each draw of the parameters, and its
 * importance weight for the rows that came after the fit. Not thread-safe.
 */
public final class FilteredDraws {
  private final Ensemble ensemble;
  private final List<Filter> filters = new ArrayList<>();
  private final double[] logWeights;

  /** The end of the fitted rows, with room for so many more, observed or simulated. */
  public FilteredDraws(Ensemble ensemble, int room, UniformRandomProvider random) {
    this.ensemble = ensemble;
    Dynamics dynamics = model().dynamics();
    Rows fitted = model().table();
    State state = model().graph().newState();
    for (Consumer<State> draw : ensemble.draws()) {
      draw.accept(state);
      filters.add(
          ensemble.withPaths()
              ? dynamics.after(state, fitted, fitted.size() + room)
              : dynamics.filter(state, fitted, fitted.size() + room, random));
    }
    logWeights = new double[filters.size()];
  }

  public SeriesModel model() {
    return ensemble.model();
  }

  public Ensemble ensemble() {
    return ensemble;
  }

  public int draws() {
    return filters.size();
  }

  /** Moves on by one observed row: that of this index in some data. */
  public void absorb(Observations data, int index, UniformRandomProvider random) {
    double[] row = data.rows(model().outline().columns()).row(index);
    for (int i = 0; i < logWeights.length; i++) {
      if (logWeights[i] > Double.NEGATIVE_INFINITY) {
        double density = filters.get(i).observe(row, random);
        logWeights[i] += Double.isNaN(density) ? Double.NEGATIVE_INFINITY : density;
      }
    }
  }

  /** The effective share of the draws under their exact weights: 1 if the weights are equal. */
  public double effectiveShare() {
    return ImportanceWeights.effectiveShare(logWeights, 1);
  }

  /**
   * Simulates the future in antithetic pairs, which systematic resampling shares out among the
   * filters and their components.
   *
   * @param inputs the future of each other column that the horizon needs
   */
  public SimulatedPaths simulate(
      int horizon, int pairs, Map<String, ColumnPaths> inputs, UniformRandomProvider random) {
    double[] weights = ImportanceWeights.usable(logWeights);
    SimulatedPaths paths = new SimulatedPaths(model().outline(), horizon, 2 * pairs);
    PathSimulator writer = new PathSimulator(paths, inputs, random);
    double offset = random.nextDouble();
    double[] reached = {0};
    for (int i = 0; i < weights.length; i++) {
      double share = pairs * weights[i];
      if (share > 0) {
        Filter mixture = filters.get(i);
        mixture.components(
            (filter, weight) -> {
              reached[0] += share * weight;
              writer.write(filter, Math.min(pairs, (int) (reached[0] + offset)));
            });
      }
    }
    if (writer.written() < paths.size()) {
      throw new ModelException("The model gives the data no probability, so it cannot forecast.");
    }
    return paths;
  }
}
