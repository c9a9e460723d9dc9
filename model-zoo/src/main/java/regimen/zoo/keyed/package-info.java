/** From the keys of the built-in equation to a graph with default priors. */
@Internal
@NullMarked
package regimen.zoo.keyed;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
