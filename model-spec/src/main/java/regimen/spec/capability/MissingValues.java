package regimen.spec.capability;

import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Block;
import regimen.spec.Internal;
import regimen.spec.State;
import regimen.spec.series.Filter;
import regimen.spec.series.Rows;

/**
 * Says "Some cells of my observed series are unknown, and a latent block holds them". Gaps are
 * numbered by row and then by series. Rows count the presample, whose gaps have a prior of their
 * own.
 */
@Internal
public interface MissingValues extends Capability {
  Block block();

  int row(int gap);

  /** A gap's place among the observed series. */
  int series(int gap);

  int presample();

  /** The rows, with the state's values in the gaps as they are now. */
  Rows rows(State state);

  /**
   * A filter before the first row that knows the state's other latent series, and takes rows as
   * they come.
   */
  Filter start(State state);

  /** A draw from the prior of a gap in the presample. */
  double drawPresample(int gap, UniformRandomProvider random);
}
