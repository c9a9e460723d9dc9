package regimen.forecast.paths;

import java.util.List;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import regimen.spec.prior.Distribution;
import regimen.spec.series.Filter;
import regimen.spec.series.RowLaw;

/**
 * Fills in simulated paths. Where a law is symmetric, the second path of a pair takes the first
 * one's shock with its sign turned, which makes the mean of a linear model exact.
 */
final class PathSimulator {
  private final SimulatedPaths paths;
  private final UniformRandomProvider random;
  private final ColumnPaths[] inputs;
  private final int[] places;
  private final int primary;
  private final double[] row;
  // The last path's shocks and their laws, as [series][step].
  private final double[][] shocks;
  private final @Nullable Distribution[][] shapes;
  private int written;

  PathSimulator(
      SimulatedPaths paths, Map<String, ColumnPaths> inputs, UniformRandomProvider random) {
    this.paths = paths;
    this.random = random;
    this.inputs = inputs.values().toArray(ColumnPaths[]::new);
    List<String> columns = paths.outline().columns();
    places = inputs.keySet().stream().mapToInt(columns::indexOf).toArray();
    primary = paths.outline().primary();
    row = new double[columns.size()];
    shocks = new double[paths.values().length][paths.horizon()];
    shapes = new Distribution[shocks.length][paths.horizon()];
  }

  /** Simulates from one filter until so many pairs have been written in all. */
  void write(Filter filter, int pairs) {
    if (written < 2 * pairs) {
      double[] skeleton = run(filter.copy(), false);
      for (; written < 2 * pairs; written++) {
        run(filter.copy(), true);
        paths.skeletons()[written] = skeleton;
      }
    }
  }

  int written() {
    return written;
  }

  private double[] run(Filter filter, boolean shocked) {
    double[] y = new double[paths.horizon()];
    for (int step = 0; step < y.length; step++) {
      setInputs(false, step);
      RowLaw law = filter.drawStates(row, random);
      for (int k = 0; k < shocks.length; k++) {
        row[k] = shocked ? draw(law.of(k, row), k, step) : centre(law.of(k, row));
      }
      y[step] = row[primary];
      setInputs(true, step);
      filter.advance(row);
      paths.regimes()[step][filter.regime()] += shocked ? 1 : 0;
    }
    return y;
  }

  private double draw(Distribution law, int series, int step) {
    Distribution shape = law.symmetricShape().orElse(null);
    double value;
    if (shape == null) {
      value = law.draw(random);
    } else {
      boolean mirrored = written % 2 == 1 && shape.equals(shapes[series][step]);
      shocks[series][step] = mirrored ? -shocks[series][step] : shape.draw(random);
      value = law.mean() + Math.sqrt(law.variance()) * shocks[series][step];
    }
    shapes[series][step] = shape;
    paths.laws()[series][step][written] = law;
    paths.values()[series][step][written] = value;
    return value;
  }

  /** The value without a shock: the mean, as nearly as the law allows. */
  private double centre(Distribution law) {
    double mean = law.mean();
    return Double.isNaN(mean) ? law.draw(random) : law.isDiscrete() ? Math.rint(mean) : mean;
  }

  private void setInputs(boolean afterY, int step) {
    for (int i = 0; i < inputs.length; i++) {
      if (inputs[i].followsY() == afterY) {
        row[places[i]] = inputs[i].value(written, step, row[primary]);
      }
    }
  }
}
