package regimen.likelihood;

import regimen.spec.Internal;
import regimen.spec.State;

/** A regime process whose rows can be ordered so that each regime is one block (Tsay 1989). */
@Internal
public interface Arranged extends RegimeProcess {
  /** Identifies the order that holds in a state. */
  int arrangement(State state);

  /** The modelled rows in an arrangement's order. */
  int[] order(int arrangement);

  /** The number of rows in regimes 0 to {@code regime}. */
  int boundary(State state, int regime);
}
