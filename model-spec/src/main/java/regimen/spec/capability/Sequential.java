package regimen.spec.capability;

import regimen.spec.State;

/**
 * "Given the past and a regime, here is the law of the next row." From it follows the change in the
 * density when a block of the path is replaced.
 */
public interface Sequential extends Regimes {
  /** The step at the state's parameter values. */
  CausalStep step(State state);

  /** A cheaper, slightly wrong step for proposals that are corrected. Valid until the next call. */
  default CausalStep roughStep(State state) {
    return step(state);
  }
}
