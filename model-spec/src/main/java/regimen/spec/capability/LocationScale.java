package regimen.spec.capability;

import java.util.List;
import regimen.spec.Block;
import regimen.spec.State;

/**
 * Says "I am a prior whose location or scale depends on other blocks, and here they are". Kernels
 * can then move those blocks with the standardised elements held, which is the non-centred form of
 * a hierarchical model. Wrong values make such moves slow, never inexact.
 *
 * <p>For an element whose support is the positive numbers they describe its log, and on the unit
 * interval its logit. So {@code log_normal(m, s)} gives m and s, {@code half_normal(s)} gives log s
 * and 1, and {@code beta(a, b)} gives about log(a/b) and √(1/a + 1/b).
 */
public interface LocationScale extends Capability {

  /** The real blocks that it describes. */
  List<Block> standardisable();

  /**
   * Fills in an entry for each element of those blocks, in order. The entries must depend only on
   * the factor's other blocks, and never on these.
   */
  void locationsAndScales(State state, double[] locations, double[] scales);
}
