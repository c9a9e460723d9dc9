/** How long a fit samples, whether memory holds it, and where its checkpoints come in. */
@Internal
@NullMarked
package regimen.runs.sampling;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
