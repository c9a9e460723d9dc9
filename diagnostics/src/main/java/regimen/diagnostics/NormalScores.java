package regimen.diagnostics;

import org.apache.commons.math3.special.Erf;

/** Replaces each of S split draws by Φ⁻¹((rank − 3/8) / (S + 1/4)). Ties share their mean rank. */
final class NormalScores {
  private final Chains chains;
  private final int count;

  // By twice the rank, which is whole even for ties. Filled on demand; symmetry gives the rest.
  private final double[] lowerScores;

  NormalScores(Chains chains) {
    this.chains = chains;
    this.count = 2 * (chains.length() / 2) * chains.count();
    this.lowerScores = new double[count + 2];
  }

  /** The split chains of scores, given the sorted draws of these chains or a function of them. */
  Chains of(SortedDraws sorted) {
    double[] scores = new double[sorted.size()];
    int ranked = 0;
    int start = 0;
    while (start < scores.length) {
      int end = start;
      int tied = 0;
      while (end < scores.length && sorted.value(end) == sorted.value(start)) {
        tied += chains.survivesSplit(sorted.origin(end++)) ? 1 : 0;
      }
      double score = tied == 0 ? 0 : score(2 * ranked + tied + 1);
      while (start < end) {
        scores[sorted.origin(start++)] = score;
      }
      ranked += tied;
    }
    return new Chains(scores, chains.length()).split();
  }

  private double score(int twiceRank) {
    int lower = Math.min(twiceRank, 2 * (count + 1) - twiceRank);
    if (lowerScores[lower] == 0) {
      double probability = (lower / 2.0 - 0.375) / (count + 0.25);
      lowerScores[lower] = Math.sqrt(2) * Erf.erfInv(2 * probability - 1);
    }
    return lower == twiceRank ? lowerScores[lower] : -lowerScores[lower];
  }
}
