/** Reads a study file, reads or simulates its data, and lays out its cells. */
@Internal
@NullMarked
package regimen.study.grid;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
