/** The reports that rank models: of a comparison, and of a backtest. */
@Internal
@NullMarked
package regimen.report.comparison;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
