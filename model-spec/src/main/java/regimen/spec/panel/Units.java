package regimen.spec.panel;

import java.util.List;
import regimen.spec.State;
import regimen.spec.capability.Capability;

/** Says "I am a product over units, which are independent given the blocks that they share". */
public interface Units extends Capability {

  List<Unit> units();

  /** The modelled rows of all of them. */
  int rows();

  /**
   * This chain's state of one unit, brought to the panel's values. Different units' states may be
   * used on different threads.
   */
  State stateOf(int unit, State panel);
}
