/** The commands {@code forecast} and {@code backtest}. */
@NullMarked
package regimen.cli.forecast;

import org.jspecify.annotations.NullMarked;
