/** Gibbs draws from conjugate full conditionals, and those blocks integrated out. */
@NullMarked
package regimen.sampler.kernel.conjugate;

import org.jspecify.annotations.NullMarked;
