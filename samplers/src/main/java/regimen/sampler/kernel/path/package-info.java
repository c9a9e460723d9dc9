/** Draws of a Markov regime path, and moves of the parameters together with it. */
@Internal
@NullMarked
package regimen.sampler.kernel.path;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
