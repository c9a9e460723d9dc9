/** Sets text, tables and equations for pdfLaTeX. */
@Internal
@NullMarked
package regimen.report.latex;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
