/**
 * The graph of a panel: one copy of a model's graph for each unit, joined at the blocks that they
 * share. Given those, the units are independent.
 */
@Internal
@NullMarked
package regimen.spec.panel;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
