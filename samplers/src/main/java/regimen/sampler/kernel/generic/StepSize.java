package regimen.sampler.kernel.generic;

import regimen.sampler.kernel.Adaptation;

/** A scale that is tuned toward an acceptance rate by stochastic approximation. */
public final class StepSize {
  private static final double LEAST_GAIN = 0.03;

  private final double rate;
  private final double largest;
  private double value;
  private int steps;

  public StepSize(double initial, double rate) {
    this(initial, rate, Double.MAX_VALUE);
  }

  public StepSize(double initial, double rate, double largest) {
    this.value = initial;
    this.rate = rate;
    this.largest = largest;
  }

  /** The best acceptance rate of a random walk (Gelman, Roberts and Gilks 1996). */
  static double bestRate(int dimension) {
    return dimension == 1 ? 0.44 : 0.23;
  }

  public double value() {
    return value;
  }

  public void tune(double chance) {
    double gain = Math.max(LEAST_GAIN, 2 / Math.sqrt(++steps));
    value = Math.min(largest, value * Math.exp(gain * (chance - rate)));
  }

  /** Saves or restores the tuned value. */
  public void checkpoint(Adaptation adaptation) {
    value = adaptation.keep(value);
  }
}
