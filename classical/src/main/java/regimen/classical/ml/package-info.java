/** The search for the maximum of a likelihood, and the observed information there. */
@Internal
@NullMarked
package regimen.classical.ml;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
