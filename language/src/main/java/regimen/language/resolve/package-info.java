/**
 * The second pass: gives each name its meaning and its shape from the data, and turns statements
 * into rules about single numbers.
 */
@Internal
@NullMarked
package regimen.language.resolve;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
