/** Moves of break dates and of their number, which take each regime's parameters along. */
@Internal
@NullMarked
package regimen.sampler.kernel.breaks;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
