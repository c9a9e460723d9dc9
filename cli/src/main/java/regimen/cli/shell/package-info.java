/** What every command has: its arguments, its terminal, its text and its exit status. */
@NullMarked
package regimen.cli.shell;

import org.jspecify.annotations.NullMarked;
