/** How long a fit samples, whether memory holds it, and where its checkpoints come in. */
@NullMarked
package regimen.runs.sampling;

import org.jspecify.annotations.NullMarked;
