/** A study's tables: every result, and their summaries over replications. */
@NullMarked
package regimen.study.table;

import org.jspecify.annotations.NullMarked;
