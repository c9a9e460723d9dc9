/**
 * Regimes in written models. Thresholds and change points become series that follow from their
 * cuts. Latent chains are summed out where they matter for a few rows only, and else are sampled.
 */
@Internal
@NullMarked
package regimen.language.regime;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
