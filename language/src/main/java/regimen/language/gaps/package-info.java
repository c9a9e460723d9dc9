/** The equations of a model whose observed series have missing values. */
@Internal
@NullMarked
package regimen.language.gaps;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
