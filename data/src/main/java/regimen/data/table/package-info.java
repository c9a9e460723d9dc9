/**
 * From a file's bytes to a table of text with its rows in time order. Internal: it may change in
 * any version.
 */
@NullMarked
package regimen.data.table;

import org.jspecify.annotations.NullMarked;
