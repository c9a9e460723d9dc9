package regimen.sampler.kernel.path;

/**
 * The change in the log-likelihood when a segment of the path is replaced. It may leave distant
 * rows out, but must depend on the two paths alone and change its sign when they are swapped.
 */
interface SurrogateLikelihood {
  /** Notes that the rows of a segment, counted from 0, are settled for the next one's sake. */
  default void pass(int segment, byte[] path, int from, int to) {}

  /** The change for a proposal that differs at rows {@code first} and {@code last}, and between. */
  double change(int segment, byte[] path, byte[] proposal, int from, int first, int last);

  /** Notes that the last proposal is now the path. */
  default void accept() {}
}
