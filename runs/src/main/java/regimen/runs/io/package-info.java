/** How every module writes its files: whole or not at all, as JSON or CSV, under a lock. */
@Internal
@NullMarked
package regimen.runs.io;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
