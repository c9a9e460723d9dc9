/** Makes the missing cells of observed series unknowns of any bound model, through its filters. */
@Internal
@NullMarked
package regimen.zoo.gaps;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
