package regimen.data.realized;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import regimen.data.stats.SecondMoments;

/** One symbol's day while its rows are being read. */
final class OpenDay {
  private static final int SUBGRIDS = 5;

  private final LocalDate date;
  private final double previousClose;
  private final boolean median;
  private final PricePath path = new PricePath();
  private double[] tied = new double[1];
  private int ties;
  private long time;
  private long latest;
  private long stamps;

  /**
   * A day with no prices yet.
   *
   * @param previousClose a log price, or NaN
   * @param median whether prices of one time give their median, rather than the last of them
   */
  OpenDay(LocalDate date, double previousClose, boolean median) {
    this.date = date;
    this.previousClose = previousClose;
    this.median = median;
  }

  LocalDate date() {
    return date;
  }

  /** The number of distinct times that have a price. */
  long stamps() {
    return stamps;
  }

  /** Moves the clock to a row's time, unless that is earlier. */
  boolean reach(long rowTime) {
    latest = Math.max(latest, rowTime);
    return latest == rowTime;
  }

  /** Adds a price at the clock's time, and says whether it is the first at that time. */
  boolean add(double price) {
    boolean first = ties == 0 || time != latest;
    if (first) {
      settle();
      stamps++;
    }
    time = latest;
    ties = median ? ties + 1 : 1;
    tied = ties > tied.length ? Arrays.copyOf(tied, 2 * ties) : tied;
    tied[ties - 1] = price;
    return first;
  }

  /** The last log price so far; that of an earlier day if this one has none. */
  double close() {
    settle();
    return path.size() == 0 ? previousClose : path.logPrice(path.size() - 1);
  }

  /** The day's measures; none if it has under three prices, or under two returns on the grid. */
  Optional<TradingDay> measure(String symbol, Grid grid, int bartlettLags) {
    settle();
    double[] r = path.size() < 3 ? new double[0] : path.returns(grid.open(), grid.every());
    if (r.length < 2) {
      return Optional.empty();
    }
    double variance = SecondMoments.laggedProducts(r, 0);
    double bipower =
        Math.PI / 2 * SecondMoments.laggedProducts(Arrays.stream(r).map(Math::abs).toArray(), 1);
    RealizedKernel kernel = new RealizedKernel(path, grid.open());
    Map<Measure, Double> values = new EnumMap<>(Measure.class);
    values.put(Measure.RV, variance);
    values.put(
        Measure.RV_SUB,
        path.subsampledVariance(grid.open(), grid.every(), Math.min(SUBGRIDS, grid.every())));
    values.put(Measure.BV, bipower);
    values.put(Measure.JUMP, Math.max(0, variance - bipower));
    values.put(Measure.RS_DOWN, Arrays.stream(r).filter(x -> x < 0).map(x -> x * x).sum());
    values.put(Measure.RS_UP, Arrays.stream(r).filter(x -> x > 0).map(x -> x * x).sum());
    values.put(Measure.RQ, r.length / 3.0 * Arrays.stream(r).map(x -> x * x * x * x).sum());
    values.put(Measure.RV_BARTLETT, RealizedKernel.bartlett(r, bartlettLags));
    values.put(Measure.RK_PARZEN, kernel.parzen());
    values.put(Measure.RK_TH, kernel.tukeyHanning());
    values.put(Measure.RET, path.change(0, path.size() - 1));
    values.put(Measure.OVERNIGHT, path.logPrice(0) - previousClose);
    double coverage = path.span() / (double) (grid.close() - grid.open());
    return Optional.of(
        new TradingDay(date, symbol, r.length, coverage, Collections.unmodifiableMap(values)));
  }

  private void settle() {
    if (ties > 0) {
      Arrays.sort(tied, 0, ties);
      path.add(time, (tied[(ties - 1) / 2] + tied[ties / 2]) / 2);
      ties = 0;
    }
  }
}
