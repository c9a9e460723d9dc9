/** A study's tables: every result, and their summaries over replications. */
@Internal
@NullMarked
package regimen.study.table;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
