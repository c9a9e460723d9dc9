/** Least squares, with the search for thresholds and break dates and the tests of them. */
@Internal
@NullMarked
package regimen.classical.regression;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
