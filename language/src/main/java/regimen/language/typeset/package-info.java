/** Equations as a paper would print them. */
@Internal
@NullMarked
package regimen.language.typeset;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
