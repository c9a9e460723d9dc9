/**
 * Written models: from equations as text to a graph with capabilities, and dynamics. {@link
 * regimen.language.Program} is the way in. The compiler is a line of passes, each in a package:
 * {@code syntax}, {@code resolve}, {@code analyse}, {@code lower}, {@code differentiate} and {@code
 * generate}, with {@code interpret} as the plain twin of the last three.
 */
@NullMarked
package regimen.language;

import org.jspecify.annotations.NullMarked;
