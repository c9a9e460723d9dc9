/** Finds the parameters in which normal laws are linear, and gives their sums of squares. */
@Internal
@NullMarked
package regimen.language.regression;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
