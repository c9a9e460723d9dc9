package regimen.sampler.modes;

/**
 * Where a climb begins, and how.
 *
 * @param correlated whether its first steps follow the main maximum's correlations, and so its
 *     ridges, rather than the slope alone
 * @param held a coordinate that stays where it is until the others have adjusted to it, or −1
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Start(double[] point, boolean correlated, int held) {
  static Start at(double[] point) {
    return new Start(point, false, -1);
  }
}
