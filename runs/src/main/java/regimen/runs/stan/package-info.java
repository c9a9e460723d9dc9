/** Chains in CmdStan's CSV layout: our own chain files, and those of other programs. */
@Internal
@NullMarked
package regimen.runs.stan;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
