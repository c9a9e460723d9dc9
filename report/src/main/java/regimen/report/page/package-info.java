/** What a page is made of: text, tables, and figures as data for Apache ECharts to draw. */
@Internal
@NullMarked
package regimen.report.page;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
