package regimen.forecast.paths;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
 * states are summed out by the model's filter, and missing values by particles. Not thread-safe.
 */
public final class OneStepLaws {
  private static final int PARTICLES_AFTER_A_GAP = 32;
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
    Filter first = model.dynamics().start(draw, table.size());
    Rows completed = model.table(draw);
    for (int t = 0; t < presample; t++) {
      first.advance(completed.row(t));
    }
    List<Filter> filters = List.of(first);
    double[] logWeights = {0};
    for (int t = presample; t < table.size() && isAlive(logWeights); t++) {
      if (hasGap(t)) {
        filters = resampled(filters, logWeights, random);
        logWeights = new double[filters.size()];
      }
      absorb(t, filters, logWeights, random);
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

  private boolean hasGap(int t) {
    for (int k = 0; k < sums.length; k++) {
      if (isGap(k, t - presample)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isAlive(double[] logWeights) {
    return Arrays.stream(logWeights).anyMatch(Double::isFinite);
  }

  /** Records a row's laws, draws its gaps, and weighs each particle by its observed values. */
  private void absorb(int t, List<Filter> filters, double[] logs, UniformRandomProvider random) {
    double[][] rows = new double[logs.length][];
    Arrays.setAll(rows, i -> table.row(t));
    RowLaw[] joint = new RowLaw[logs.length];
    for (int k = 0; k < sums.length && isAlive(logs); k++) {
      double[] weights = ImportanceWeights.normalised(logs, 1);
      boolean gap = isGap(k, t - presample);
      for (int i = 0; i < logs.length; i++) {
        if (Double.isFinite(logs[i])) {
          try {
            joint[i] = k == 0 ? filters.get(i).next(rows[i]) : joint[i];
            Distribution law = joint[i].of(k, rows[i]);
            record(sums[k], t - presample, law, rows[i][k], weights[i]);
            if (gap) {
              rows[i][k] = law.draw(random);
            } else if (logs.length > 1) {
              double density = law.logDensity(rows[i][k]);
              logs[i] += Double.isNaN(density) ? Double.NEGATIVE_INFINITY : density;
            }
          } catch (ModelException outsideDomain) {
            failure = failure == null ? outsideDomain : failure;
            logs[i] = Double.NEGATIVE_INFINITY;
          }
        }
      }
    }
    for (int i = 0; i < logs.length; i++) {
      if (Double.isFinite(logs[i]) && !Double.isFinite(filters.get(i).observe(rows[i], random))) {
        logs[i] = Double.NEGATIVE_INFINITY;
      }
    }
  }

  private void record(double[][] cells, int row, Distribution law, double value, double weight) {
    double error = law.mean() - value;
    cells[WEIGHT][row] += weight;
    cells[ERROR][row] += weight * error;
    cells[SQUARE][row] += weight * (law.variance() + error * error);
    cells[CDF][row] += weight * law.cdf(value);
    cells[MASS][row] += law.isDiscrete() ? weight * Math.exp(law.logDensity(value)) : 0;
    evaluated += law instanceof MixtureLaw mixture ? mixture.size() : 1;
  }

  /** Equally weighted copies, by systematic resampling. */
  private static List<Filter> resampled(
      List<Filter> filters, double[] logWeights, UniformRandomProvider random) {
    double[] weights = ImportanceWeights.normalised(logWeights, 1);
    List<Filter> copies = new ArrayList<>();
    double reached = random.nextDouble();
    for (int i = 0; i < weights.length; i++) {
      reached += PARTICLES_AFTER_A_GAP * weights[i];
      while (copies.size() < Math.min(PARTICLES_AFTER_A_GAP, (int) reached)) {
        copies.add(filters.get(i).copy());
      }
    }
    return copies;
  }
}
