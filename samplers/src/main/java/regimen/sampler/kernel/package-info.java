/** What a kernel is, what it sees of a model, and how it bids for blocks. */
@NullMarked
package regimen.sampler.kernel;

import org.jspecify.annotations.NullMarked;
