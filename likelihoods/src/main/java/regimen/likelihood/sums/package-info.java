/** The equation over a whole series at once: tuned routes, each tested against the causal step. */
@Internal
@NullMarked
package regimen.likelihood.sums;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
