package regimen.forecast.paths;

import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import regimen.spec.ModelException;
import regimen.spec.State;
import regimen.spec.prior.Distribution;
import regimen.spec.series.Filter;
import regimen.spec.series.MixtureLaw;
import regimen.spec.series.RowLaw;
import regimen.spec.series.Rows;
import regimen.zoo.SeriesModel;
import regimen.zoo.gaps.Gaps;

/**
 * Adds up, over draws of the parameters, each modelled row's law given the rows before it. Latent
 * states and missing values are summed out by the model's filter. Not thread-safe.
 */
public final class OneStepLaws {

  // What is summed for each cell. Moments are taken about the cell's value, so they do not cancel.
  private static final int WEIGHT = 0;
  private static final int ERROR = 1;
  private static final int SQUARE = 2;
  private static final int CDF = 3;
  private static final int MASS = 4;

  private final SeriesModel model;
  private final Rows table;
  private final int presample;
  private final double[][][] sums;
  private long evaluated;
  private @Nullable ModelException failure;

  public OneStepLaws(SeriesModel model) {
    this.model = model;
    table = model.table();
    presample = model.outline().presample();
    sums = new double[model.outline().observed().size()][MASS + 1][table.size() - presample];
  }

  /** Filters the data at one draw. From a row to which it gives no density, it adds nothing. */
  public void add(State draw, UniformRandomProvider random) {
    Filter filter = model.dynamics().start(draw, table.size());
    for (int t = 0; t < presample; t++) {
      filter.advance(table.row(t));
    }
    try {
      for (int t = presample; t < table.size(); t++) {
        record(t, filter, random);
        if (!Double.isFinite(filter.observe(table.row(t), random))) {
          return;
        }
      }
    } catch (ModelException outsideDomain) {
      failure = failure == null ? outsideDomain : failure;
    }
  }

  /** Adds the draws of another. */
  public void add(OneStepLaws other) {
    for (int k = 0; k < sums.length; k++) {
      for (int part = 0; part < sums[k].length; part++) {
        for (int t = 0; t < sums[k][part].length; t++) {
          sums[k][part][t] += other.sums[k][part][t];
        }
      }
    }
    failure = failure == null ? other.failure : failure;
  }

  /** The number of laws evaluated so far, each component of a mixture included. */
  public long evaluated() {
    return evaluated;
  }

  /** Whether an observed series lacks its value in a modelled row. */
  public boolean isGap(int series, int row) {
    return Gaps.isGap(model.data(), model.outline().observed().get(series), presample + row);
  }

  /** The value in a modelled row, or the stand-in of a gap. */
  public double value(int series, int row) {
    return table.row(presample + row)[series];
  }

  public double mean(int series, int row) {
    return value(series, row) + average(series, ERROR, row);
  }

  public double variance(int series, int row) {
    double error = average(series, ERROR, row);
    return Math.max(0, average(series, SQUARE, row) - error * error);
  }

  /** The distribution function at the value, less a share of its step there if it has one. */
  public double transform(int series, int row, double share) {
    double u = average(series, CDF, row) - share * average(series, MASS, row);
    return Math.max(0, Math.min(1, u));
  }

  private double average(int series, int part, int row) {
    if (sums[series][WEIGHT][row] == 0) {
      String reason = failure == null ? "An earlier row has no density." : failure.getMessage();
      throw new ModelException(
          "No draw gives row %d a predictive law. %s".formatted(presample + row + 1, reason));
    }
    return sums[series][part][row] / sums[series][WEIGHT][row];
  }

  /** Records a row's laws. A later series is conditioned on a draw of any earlier one's gap. */
  private void record(int t, Filter filter, UniformRandomProvider random) {
    double[] row = table.row(t);
    RowLaw joint = filter.next(row);
    for (int k = 0; k < sums.length; k++) {
      Distribution law = joint.of(k, row);
      record(sums[k], t - presample, law, row[k]);
      row[k] = isGap(k, t - presample) ? law.draw(random) : row[k];
    }
  }

  private void record(double[][] cells, int row, Distribution law, double value) {
    double error = law.mean() - value;
    cells[WEIGHT][row]++;
    cells[ERROR][row] += error;
    cells[SQUARE][row] += law.variance() + error * error;
    cells[CDF][row] += law.cdf(value);
    cells[MASS][row] += law.isDiscrete() ? Math.exp(law.logDensity(value)) : 0;
    evaluated += law instanceof MixtureLaw mixture ? mixture.size() : 1;
  }
}
