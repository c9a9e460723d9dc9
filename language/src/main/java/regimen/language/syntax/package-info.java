/** The first pass: from the text of the equations to a syntax tree that knows its places. */
@Internal
@NullMarked
package regimen.language.syntax;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
