/** Results as text: laid out for a terminal, or as CSV, Markdown or LaTeX. */
@NullMarked
package regimen.cli.text;

import org.jspecify.annotations.NullMarked;
