/** What a cell does, with its options, and the JSON in which cells and outcomes travel. */
@Internal
@NullMarked
package regimen.study.task;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
