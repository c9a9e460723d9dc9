/** Moves of thresholds and break dates. */
@Internal
@NullMarked
package regimen.sampler.kernel.cuts;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
