/** Latent series of whole numbers, alone or beside continuous ones: their moves and their sum. */
@Internal
@NullMarked
package regimen.sampler.kernel.switching;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
