/**
 * The plain interpreter. It is the twin of the generated code, and also does what happens seldom:
 * terms of data alone, draws, and finding the line at fault.
 */
@Internal
@NullMarked
package regimen.language.interpret;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
