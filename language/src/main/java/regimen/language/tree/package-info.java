/** The resolved tree that the later passes share: variables, rules and terms of single numbers. */
@Internal
@NullMarked
package regimen.language.tree;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
