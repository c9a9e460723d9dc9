/** Finds the modes of a posterior, weighs them, and moves chains between them. */
@Internal
@NullMarked
package regimen.sampler.modes;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
