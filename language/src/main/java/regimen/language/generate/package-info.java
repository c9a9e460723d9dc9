/** The last pass: from steps to bytecode. No name or other text of a model gets this far. */
@Internal
@NullMarked
package regimen.language.generate;

import org.jspecify.annotations.NullMarked;
import regimen.spec.Internal;
