/** The report of one fit: its findings in words, and its figures. */
@Internal
@NullMarked
package regimen.report.fit;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
