/**
 * How much a posterior owes to its priors, and to a past that was taken as zero, from the draws
 * alone. Start from {@link regimen.diagnostics.sensitivity.PowerScaling}.
 */
@NullMarked
package regimen.diagnostics.sensitivity;

import org.jspecify.annotations.NullMarked;
