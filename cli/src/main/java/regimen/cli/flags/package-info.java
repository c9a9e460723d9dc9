/** Groups of flags that several commands share. */
@NullMarked
package regimen.cli.flags;

import org.jspecify.annotations.NullMarked;
