/**
 * The equation over a whole series at once: the tuned routes, each tested equal to the causal step.
 */
@NullMarked
package regimen.likelihood.sums;

import org.jspecify.annotations.NullMarked;
