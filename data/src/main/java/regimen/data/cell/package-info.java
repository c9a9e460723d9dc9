/** The numbers, dates and names in single cells. Internal: it may change in any version. */
@NullMarked
package regimen.data.cell;

import org.jspecify.annotations.NullMarked;
