/**
 * Value at risk and expected shortfall: their losses, and the tests of their hits, on plain arrays
 * in time order. A statistic that the data cannot define is NaN.
 */
@NullMarked
package regimen.forecast.risk;

import org.jspecify.annotations.NullMarked;
