/** Draws figures as SVG and PDF, and writes their data as CSV, with no browser. */
@Internal
@NullMarked
package regimen.report.draw;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
