/**
 * From a file or a pipe to its text: unpacking, decoding and the limits on size. Internal: it may
 * change in any version.
 */
@NullMarked
package regimen.data.source;

import org.jspecify.annotations.NullMarked;
