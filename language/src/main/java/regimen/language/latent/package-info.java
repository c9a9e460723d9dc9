/** What structure a model's continuous latent series have. */
@Internal
@NullMarked
package regimen.language.latent;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
