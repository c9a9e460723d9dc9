package regimen.forecast;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableDoubleArray;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import regimen.forecast.risk.Tail;
import regimen.forecast.score.PosteriorErrors;
import regimen.spec.Internal;

/**
 * One forecast of a backtest, beside its outcome.
 *
 * @param origin the number of rows known
 * @param standardised the modelled outcome, less the window's mean, over its standard deviation
 * @param regimes the model's number of regimes at this origin; zero for an average
 * @param weight the model's weight in the average; NaN if there is none
 * @param atoms quantiles on a grid, kept only for averaging
 * @param tails one for each level that the backtest was asked for, rising
 */
public record Scored(
    int origin,
    int horizon,
    Quantity quantity,
    double actual,
    double mean,
    double sd,
    double q5,
    double median,
    double q95,
    double logScore,
    double crps,
    double standardised,
    PosteriorErrors errors,
    Ensemble.Update update,
    int regimes,
    double weight,
    ImmutableDoubleArray atoms,
    List<Tail> tails) {

  /** A forecast without tails. */
  public Scored(
      int origin,
      int horizon,
      Quantity quantity,
      double actual,
      double mean,
      double sd,
      double q5,
      double median,
      double q95,
      double logScore,
      double crps,
      double standardised,
      PosteriorErrors errors,
      Ensemble.Update update,
      int regimes,
      double weight,
      ImmutableDoubleArray atoms) {
    this(
        origin,
        horizon,
        quantity,
        actual,
        mean,
        sd,
        q5,
        median,
        q95,
        logScore,
        crps,
        standardised,
        errors,
        update,
        regimes,
        weight,
        atoms,
        List.of());
  }

  /** A point forecast, which has no distribution. */
  @Internal
  public static Scored point(
      int origin, int horizon, Quantity quantity, double actual, double forecast) {
    double none = Double.NaN;
    return new Scored(
        origin,
        horizon,
        quantity,
        actual,
        forecast,
        none,
        none,
        none,
        none,
        none,
        none,
        none,
        PosteriorErrors.NONE,
        Ensemble.Update.FIT,
        0,
        none,
        ImmutableDoubleArray.of());
  }

  /** The same forecast, where so many more rows lie before it. */
  @Internal
  public Scored movedBy(int rows) {
    int moved = origin + rows;
    double z = standardised;
    return new Scored(
        moved, horizon, quantity, actual, mean, sd, q5, median, q95, logScore, crps, z, errors,
        update, regimes, weight, atoms, tails);
  }

  @Internal
  public Scored weighing(double share) {
    double z = standardised;
    return new Scored(
        origin, horizon, quantity, actual, mean, sd, q5, median, q95, logScore, crps, z, errors,
        update, regimes, share, atoms, tails);
  }

  @Internal
  public void write(DataOutput out) throws IOException {
    // A forecast with tails starts with their negative count, which no origin can be.
    if (!tails.isEmpty()) {
      out.writeInt(-tails.size());
    }
    for (Tail tail : tails) {
      out.writeDouble(tail.level());
      out.writeDouble(tail.quantile());
      out.writeDouble(tail.shortfall());
    }
    for (int whole : new int[] {origin, horizon, regimes, atoms.length()}) {
      out.writeInt(whole);
    }
    out.writeUTF(quantity.name());
    out.writeUTF(update.name());
    double[] numbers = {actual, mean, sd, q5, median, q95, logScore, crps, standardised};
    double[] spread = {errors.mseMode(), errors.mseMedian(), errors.meMode(), errors.meMedian()};
    for (double number : Doubles.concat(numbers, spread, atoms.toArray())) {
      out.writeDouble(number);
    }
  }

  @Internal
  public static Scored read(DataInput in) throws IOException {
    int first = in.readInt();
    List<Tail> tails = new ArrayList<>();
    while (tails.size() < -first) {
      tails.add(new Tail(in.readDouble(), in.readDouble(), in.readDouble()));
    }
    int origin = first < 0 ? in.readInt() : first;
    int horizon = in.readInt();
    int regimes = in.readInt();
    int atomCount = in.readInt();
    Quantity quantity = Quantity.valueOf(in.readUTF());
    Ensemble.Update update = Ensemble.Update.valueOf(in.readUTF());
    double[] x = doubles(in, 9);
    PosteriorErrors errors =
        new PosteriorErrors(in.readDouble(), in.readDouble(), in.readDouble(), in.readDouble());
    double weight = Double.NaN;
    ImmutableDoubleArray atoms = ImmutableDoubleArray.copyOf(doubles(in, atomCount));
    return new Scored(
        origin,
        horizon,
        quantity,
        x[0],
        x[1],
        x[2],
        x[3],
        x[4],
        x[5],
        x[6],
        x[7],
        x[8],
        errors,
        update,
        regimes,
        weight,
        atoms,
        List.copyOf(tails));
  }

  private static double[] doubles(DataInput in, int count) throws IOException {
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      values[i] = in.readDouble();
    }
    return values;
  }
}
