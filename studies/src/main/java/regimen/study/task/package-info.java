/** What a cell does, with its options, and the JSON in which cells and outcomes travel. */
@NullMarked
package regimen.study.task;

import org.jspecify.annotations.NullMarked;
