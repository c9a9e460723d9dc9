/** The laws of written models: each as a distribution, and as a log density to be compiled. */
@Internal
@NullMarked
package regimen.language.law;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
