/** A written model one row at a time, for forecasts, simulation and residuals. */
@Internal
@NullMarked
package regimen.language.dynamics;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
