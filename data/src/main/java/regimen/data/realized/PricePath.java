package regimen.data.realized;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import regimen.data.cell.TimeOfDay;
import regimen.data.stats.SecondMoments;

/** One day's log prices: the first, and the last in each second that has any. */
final class PricePath {
  private int[] seconds = new int[16];
  private double[] prices = new double[16];
  private int size;

  /** Adds a price at a time in nanoseconds, which is no earlier than the last. */
  void add(long time, double price) {
    // Rounding up keeps the last price at or before every whole second.
    int second = (int) ((time + TimeOfDay.NANOS - 1) / TimeOfDay.NANOS);
    if (size < 2 || seconds[size - 1] != second) {
      size++;
    }
    if (size > seconds.length) {
      seconds = Arrays.copyOf(seconds, size + size / 2);
      prices = Arrays.copyOf(prices, seconds.length);
    }
    seconds[size - 1] = second;
    prices[size - 1] = price;
  }

  int size() {
    return size;
  }

  int second(int index) {
    return seconds[index];
  }

  double logPrice(int index) {
    return Math.log(prices[index]);
  }

  /** The seconds from the first price to the last. */
  int span() {
    return seconds[size - 1] - seconds[0];
  }

  /** The returns from each stored price to the next. */
  double[] returns() {
    return IntStream.range(1, size).mapToDouble(i -> change(i - 1, i)).toArray();
  }

  /**
   * The returns from the first price to the last, through the previous tick at each time between
   * them that is {@code origin} plus a multiple of {@code every}.
   */
  double[] returns(int origin, int every) {
    DoubleStream.Builder returns = DoubleStream.builder();
    int last = 0;
    for (int time = seconds[0] + every - Math.floorMod(seconds[0] - origin, every);
        time < seconds[size - 1];
        time += every) {
      int tick = last;
      while (seconds[tick + 1] <= time) {
        tick++;
      }
      returns.add(change(last, tick));
      last = tick;
    }
    return returns.add(change(last, size - 1)).build().toArray();
  }

  /** The mean realized variance of so many evenly staggered grids. */
  double subsampledVariance(int origin, int every, int grids) {
    return IntStream.range(0, grids)
        .mapToDouble(
            k -> SecondMoments.laggedProducts(returns(origin + k * every / grids, every), 0))
        .average()
        .orElseThrow();
  }

  double change(int from, int to) {
    return Math.log(prices[to] / prices[from]);
  }
}
