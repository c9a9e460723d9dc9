/**
 * The {@code regimen} command: a thin layer over the Java API.
 *
 * <p>To add a command, implement {@code Command} with its flags as annotated fields, reuse the
 * groups in {@code flags} that apply, and list it in {@code CommandName}. Put its tables in a
 * {@code Printout} and print that through {@code OutputFlags}, which gives them every format.
 */
@NullMarked
package regimen.cli;

import org.jspecify.annotations.NullMarked;
