/** Scores models of different series as forecasts of one variance proxy. */
@Internal
@NullMarked
package regimen.forecast.proxy;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
