/** The ways to compute {@code memory(z, d)}, each in a time that is linear in the rows. */
@Internal
@NullMarked
package regimen.language.memory;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
