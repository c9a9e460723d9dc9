/** From the keys of the built-in equation to a graph with default priors. */
@NullMarked
package regimen.zoo.keyed;

import org.jspecify.annotations.NullMarked;
