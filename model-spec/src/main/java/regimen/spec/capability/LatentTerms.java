package regimen.spec.capability;

import regimen.spec.Block;
import regimen.spec.Internal;
import regimen.spec.State;

/**
 * Says "My density is a sum with a term for each row, and a row's term reads each latent series
 * only so many rows back". Rows count the presample, and every latent series ends at the last.
 */
@Internal
public interface LatentTerms extends Capability {
  /** The reach of a series that a recursion or a long memory carries to all later rows. */
  int UNBOUNDED = Integer.MAX_VALUE;

  int rows();

  /** The longest lag at which a row's term reads a latent series; −1 if none does. */
  int reach(Block series);

  /** Fills in the terms. One without density is negative infinity. */
  void logDensities(State state, double[] logDensities);
}
