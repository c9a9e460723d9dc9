/** The commands about a model before it is fitted: listing, explaining, checking, simulating. */
@NullMarked
package regimen.cli.model;

import org.jspecify.annotations.NullMarked;
