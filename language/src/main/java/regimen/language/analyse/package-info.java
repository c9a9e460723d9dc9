/**
 * The third pass: which rows each rule covers, the order of computing, what follows from the data
 * alone, and where the density jumps. It refuses what cannot be computed.
 */
@Internal
@NullMarked
package regimen.language.analyse;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
