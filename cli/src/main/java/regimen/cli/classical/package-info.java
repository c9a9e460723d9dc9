/** The commands that need no sampler: {@code describe}, {@code estimate} and {@code realized}. */
@NullMarked
package regimen.cli.classical;

import org.jspecify.annotations.NullMarked;
