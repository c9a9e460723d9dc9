package regimen.sampler.kernel;

/**
 * The change in the log-likelihood when a stretch of the path is replaced. It may leave distant
 * rows out, but must depend on the two paths alone and change its sign when they are swapped.
 */
interface StretchJudge {
  /** Notes that the rows of a stretch, counted from 0, are settled for the next one's sake. */
  void pass(int stretch, byte[] path, int from, int to);

  /** The change for a proposal that differs at rows {@code first} and {@code last}, and between. */
  double change(int stretch, byte[] path, byte[] proposal, int from, int first, int last);

  /** Notes that the last proposal is now the path. */
  void accept();
}
