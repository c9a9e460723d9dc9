/** Moves of thresholds and break dates. */
@NullMarked
package regimen.sampler.kernel.cuts;

import org.jspecify.annotations.NullMarked;
