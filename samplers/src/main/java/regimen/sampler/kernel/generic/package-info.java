/** Slice and Metropolis kernels that need only a density, and their fitted proposals. */
@Internal
@NullMarked
package regimen.sampler.kernel.generic;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
