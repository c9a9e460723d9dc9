/** The unknown start: the law of the unobserved past, and what it adds to the observed rows. */
@Internal
@NullMarked
package regimen.likelihood.start;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
