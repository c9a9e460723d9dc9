/** Simulated futures: filters at the last known row, the inputs' futures, and the paths. */
@Internal
@NullMarked
package regimen.forecast.paths;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
