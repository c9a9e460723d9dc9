/** A written model as a graph: its priors, constraints and likelihoods, and their capabilities. */
@Internal
@NullMarked
package regimen.language.graph;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
