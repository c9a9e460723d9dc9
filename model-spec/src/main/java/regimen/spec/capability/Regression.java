package regimen.spec.capability;

import java.util.List;
import regimen.spec.Block;
import regimen.spec.State;

/** Says "I am Gaussian and linear in these blocks, and here are my sums of squares". */
public interface Regression extends Capability {
  /** The blocks in which the residuals are jointly linear. */
  List<Block> coefficients();

  /** The scalar blocks that enter only as the variance of a group of residuals. */
  List<Block> variances();

  /** The sums given all other blocks, valid until the second next call with different values. */
  SumsOfSquares sums(State state);

  /** Whether {@link #sums} takes a time that does not grow with the data. */
  boolean constantTime();
}
