/**
 * A time-series model as commands see it. Forecasts, residuals, simulation and reports work from a
 * model's {@link regimen.spec.series.Dynamics}, and never from the form of its equations.
 */
@NullMarked
package regimen.spec.series;

import org.jspecify.annotations.NullMarked;
