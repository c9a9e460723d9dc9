/**
 * Fits a model to a series, and keeps the result in a folder that stands alone.
 *
 * <p>{@link regimen.runs.Fit} samples and summarises, {@link regimen.runs.RunDestination} writes a
 * run, and {@link regimen.runs.RunFolder} reads it back. This package is the API; the work is done
 * in {@code sampling}, {@code summary}, {@code folder}, {@code stan} and {@code io}.
 */
@NullMarked
package regimen.runs;

import org.jspecify.annotations.NullMarked;
