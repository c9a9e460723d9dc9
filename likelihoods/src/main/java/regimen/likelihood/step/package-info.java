/** The equation one row at a time: its causal step, and the filter that commands see. */
@Internal
@NullMarked
package regimen.likelihood.step;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
