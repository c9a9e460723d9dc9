/** Joins the passes to a chain's state: the blocks of the parameters, and code that reads them. */
@Internal
@NullMarked
package regimen.language.bind;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
