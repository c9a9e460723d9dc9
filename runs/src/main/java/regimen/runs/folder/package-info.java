/** The files of a run folder, and how they are committed together and taken up again. */
@Internal
@NullMarked
package regimen.runs.folder;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
