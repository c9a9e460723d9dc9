package regimen.data.realized;

import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import regimen.data.cell.TimeOfDay;
import regimen.data.stats.SecondMoments;

/** One symbol's day while its rows are being read. */
final class OpenDay {
  private static final int SUBGRIDS = 5;

  // An outage takes a tenth of the trading hours, and is far longer than the day's usual pause.
  private static final double OUTAGE_SHARE = 0.1;
  private static final int TIMES_THE_USUAL_PAUSE = 5;

  private final LocalDate date;
  private final double previousClose;
  private final boolean median;
  private final PricePath path = new PricePath();
  private double[] tied = new double[1];
  private int ties;
  private long time;
  private long latest = Long.MIN_VALUE;
  private int offset;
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

  /**
   * Moves the clock to a row's time, unless that is earlier. Where the offset from UTC changes, the
   * day keeps that of its first price, so that no hour is repeated or skipped.
   */
  boolean reach(long rowTime, int rowOffset) {
    long utc = rowTime - rowOffset * TimeOfDay.NANOS;
    offset = stamps == 0 ? rowOffset : offset;
    latest = Math.max(latest, utc);
    return latest == utc;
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

  /** The hours of a measured day's longest pause between prices, if that is an outage. */
  Optional<String> outage(Grid grid) {
    int[] pauses =
        IntStream.range(1, path.size()).map(i -> path.second(i) - path.second(i - 1)).toArray();
    int longest =
        IntStream.range(0, pauses.length)
            .reduce((a, b) -> pauses[b] > pauses[a] ? b : a)
            .orElseThrow();
    int usual = Arrays.stream(pauses).sorted().toArray()[(pauses.length - 1) / 2];
    return pauses[longest]
            > Math.max(OUTAGE_SHARE * (grid.close() - grid.open()), TIMES_THE_USUAL_PAUSE * usual)
        ? Optional.of("from " + clock(longest) + " to " + clock(longest + 1))
        : Optional.empty();
  }

  private LocalTime clock(int index) {
    return LocalTime.MIDNIGHT.plusSeconds(path.second(index));
  }

  private void settle() {
    if (ties > 0) {
      Arrays.sort(tied, 0, ties);
      path.add(time + offset * TimeOfDay.NANOS, (tied[(ties - 1) / 2] + tied[ties / 2]) / 2);
      ties = 0;
    }
  }
}
