/** The tables of each kind of folder, as a paper lays them out. */
@Internal
@NullMarked
package regimen.report.tables;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
