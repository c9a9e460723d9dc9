/** What a page is made of: text, tables, and figures as data for Apache ECharts to draw. */
@NullMarked
package regimen.report.page;

import org.jspecify.annotations.NullMarked;
