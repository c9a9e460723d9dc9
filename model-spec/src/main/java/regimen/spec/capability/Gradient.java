package regimen.spec.capability;

import java.util.List;
import regimen.spec.Block;
import regimen.spec.State;

/** Says "My log density is differentiable in these blocks, and here is its gradient". */
public interface Gradient extends Capability {

  /** The continuous blocks in which the density has no jump. A kink, as in |x|, is allowed. */
  List<Block> differentiable();

  /**
   * Adds {@code weight} times the partial derivatives of the log density to {@code gradient}, which
   * is indexed by the state's coordinates. Entries of other blocks may receive anything.
   *
   * @return the log density, unweighted; where it is not finite, the gradient means nothing
   */
  double addGradient(State state, double weight, double[] gradient);
}
