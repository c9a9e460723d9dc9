/** Threshold, Markov and change-point regimes, and the priors of what decides them. */
@Internal
@NullMarked
package regimen.likelihood.regime;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
