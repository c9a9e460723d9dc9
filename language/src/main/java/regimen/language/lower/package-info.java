/** The fourth pass: from rules to steps, which are loops and assignments on flat arrays. */
@Internal
@NullMarked
package regimen.language.lower;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
