/** The no-U-turn sampler, its metric, and the gradients that it moves on. */
@Internal
@NullMarked
package regimen.sampler.kernel.gradient;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
