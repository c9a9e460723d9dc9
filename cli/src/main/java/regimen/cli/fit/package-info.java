/** The commands that sample posteriors, and those that judge and compare them. */
@NullMarked
package regimen.cli.fit;

import org.jspecify.annotations.NullMarked;
