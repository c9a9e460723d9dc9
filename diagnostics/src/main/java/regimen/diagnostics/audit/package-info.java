/** Compares what factors claim through their capabilities with their plain densities. */
@Internal
@NullMarked
package regimen.diagnostics.audit;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
