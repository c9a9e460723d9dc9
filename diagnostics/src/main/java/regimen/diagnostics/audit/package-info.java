/** Compares what factors claim through their capabilities with their plain densities. */
@NullMarked
package regimen.diagnostics.audit;

import org.jspecify.annotations.NullMarked;
