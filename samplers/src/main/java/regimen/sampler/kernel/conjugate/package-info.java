/** Gibbs draws from conjugate full conditionals, and those blocks integrated out. */
@Internal
@NullMarked
package regimen.sampler.kernel.conjugate;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
