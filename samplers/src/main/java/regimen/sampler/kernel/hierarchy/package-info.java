/** Non-centred forms of hierarchical priors, which straighten their funnels. */
@Internal
@NullMarked
package regimen.sampler.kernel.hierarchy;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
