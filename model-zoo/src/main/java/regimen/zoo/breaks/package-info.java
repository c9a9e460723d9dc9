/** Dynamics of change-point models in which new breaks may follow the sample. */
@Internal
@NullMarked
package regimen.zoo.breaks;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
