/**
 * The fractional filter (1−L)^d in time linear in the length of the series: whole-series, step by
 * step, and by interpolation in d for series that never change.
 */
@Internal
@NullMarked
package regimen.likelihood.memory;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
