/** What a factor can offer beyond its log density. Samplers and models meet only here. */
@NullMarked
package regimen.spec.capability;

import org.jspecify.annotations.NullMarked;
