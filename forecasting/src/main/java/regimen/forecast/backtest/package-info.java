/** How a backtest estimates its windows, scores its forecasts and keeps its folder. */
@Internal
@NullMarked
package regimen.forecast.backtest;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
