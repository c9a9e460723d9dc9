/** What is shown of the draws: each estimand with its statistics, the warnings, and their JSON. */
@Internal
@NullMarked
package regimen.runs.summary;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
