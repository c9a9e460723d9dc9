package regimen.sampler.kernel.generic;

import regimen.sampler.kernel.Adaptation;

/** The mean of a kernel's acceptance probabilities since warm-up. */
public final class MeanAcceptance {
  private double sum;
  private long count;

  public void add(double chance) {
    sum += chance;
    count++;
  }

  /** NaN before the first proposal. */
  public double value() {
    return sum / count;
  }

  public void checkpoint(Adaptation adaptation) {
    sum = adaptation.keep(sum);
    count = adaptation.keep(count);
  }
}
