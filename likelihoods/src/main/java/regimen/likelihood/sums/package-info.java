/**
 * The equation over a whole series at once: the tuned routes, each tested equal to the causal step.
 */
@Internal
@NullMarked
package regimen.likelihood.sums;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
