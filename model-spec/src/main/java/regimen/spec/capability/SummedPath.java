package regimen.spec.capability;

import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.State;

/**
 * Says "My target is a path that the likelihood has summed out, and here is a draw of it". No
 * density depends on the path, which is drawn at the end of each sweep for the results alone.
 */
public interface SummedPath extends Capability {
  /** Draws the path from its law given the parameters and the data. */
  void drawGivenData(State state, UniformRandomProvider random);
}
