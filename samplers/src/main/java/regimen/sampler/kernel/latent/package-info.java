/** Continuous latent series: their Gaussian approximation, their moves, and their integral. */
@Internal
@NullMarked
package regimen.sampler.kernel.latent;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
