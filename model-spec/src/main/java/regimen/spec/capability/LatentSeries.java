package regimen.spec.capability;

import java.util.List;
import java.util.Optional;
import regimen.spec.Block;
import regimen.spec.State;

/**
 * Says "My targets are continuous latent series, and only nearby rows interact". It is offered by
 * their prior. Every factor that reads them must offer their {@link Gradient}, from which a
 * Gaussian approximation of their full conditional is built. A wrong reach or memory makes sampling
 * slow, never inexact.
 */
public interface LatentSeries extends Capability {

  /** {@linkplain Block#isLatent Latent} blocks without bounds, which all end at the same row. */
  List<Block> series();

  /**
   * The greatest distance between two rows of the series in one term of any factor: 1 for an AR(1)
   * that is observed with noise. With a {@link #memory}, only the other factors count, and it is 0.
   */
  int reach();

  /** Whether the full conditional is exactly Gaussian, so that the series integrate out exactly. */
  boolean isGaussian();

  /**
   * For one series whose prior is Gaussian with long memory, that prior. Empty at every state or
   * none.
   */
  default Optional<Memory> memory(State state) {
    return Optional.empty();
  }

  /**
   * The prior x[t] ~ normal(c[t] + Σ w[k]·x[t−k], sd[t]), with nothing before the first element.
   * The weight at lag k ≥ 1 is lags[k−1], where that exists, plus Σ sizes[m]·rates[m]^(k−1). The
   * intercepts c are not needed.
   */
  interface Memory {
    double[] lags();

    double[] rates();

    double[] sizes();

    double sd(int element);
  }
}
