/** The rows of a panel's units on their common calendar. */
@Internal
@NullMarked
package regimen.runs.panel;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
