/** How a backtest estimates its windows, scores its forecasts and keeps its folder. */
@NullMarked
package regimen.forecast.backtest;

import org.jspecify.annotations.NullMarked;
