/**
 * Results for people: one self-contained HTML page for a fit, a comparison or a backtest.
 *
 * <p>Java computes what each figure shows. A script in the page draws it with Apache ECharts.
 */
@NullMarked
package regimen.report;

import org.jspecify.annotations.NullMarked;
