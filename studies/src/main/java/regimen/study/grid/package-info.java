/** Reads a study file, reads or simulates its data, and lays out its cells. */
@NullMarked
package regimen.study.grid;

import org.jspecify.annotations.NullMarked;
