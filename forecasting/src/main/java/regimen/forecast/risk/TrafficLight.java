package regimen.forecast.risk;

import java.util.Locale;
import org.apache.commons.math3.distribution.BinomialDistribution;

/**
 * The zones of the Basel Committee (1996), by the probability that a right model has no more hits.
 * In 250 days at 1%, yellow starts at 5 hits and red at 10.
 */
public enum TrafficLight {
  /** Below 95%, or no hit at all. */
  GREEN,
  /** From 95%. */
  YELLOW,
  /** From 99.99%. */
  RED;

  /** The number of latest forecasts that the Committee counts. */
  public static final int DAYS = 250;

  /** The zone of so many hits in n independent forecasts of a tail with this probability. */
  public static TrafficLight of(int hits, int n, double probability) {
    double below = new BinomialDistribution(null, n, probability).cumulativeProbability(hits);
    return hits == 0 || below < 0.95 ? GREEN : below < 0.9999 ? YELLOW : RED;
  }

  /** Its name in files. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
