/** The fifth pass: from the steps of a density to those of its gradient, in reverse mode. */
@Internal
@NullMarked
package regimen.language.differentiate;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
