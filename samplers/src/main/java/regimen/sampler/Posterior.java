package regimen.sampler;

import java.util.List;
import regimen.sampler.modes.ModeSearch;
import regimen.spec.Draws;
import regimen.spec.Model;

/**
 * The kept draws of all chains, and how they were made.
 *
 * @param ladder the first chain's powers, coldest first; one entry without tempering
 * @param notes what people should know about the run, in plain words
 * @param modeSearch internal: a summary gives what it found
 */
public record Posterior(
    Model model,
    List<Draws> chains,
    int warmup,
    int thin,
    List<Double> ladder,
    List<KernelReport> kernels,
    List<String> notes,
    ModeSearch modeSearch) {

  /** Draws that were made elsewhere. Their model's modes are sought when a summary needs them. */
  public Posterior(
      Model model,
      List<Draws> chains,
      int warmup,
      int thin,
      List<Double> ladder,
      List<KernelReport> kernels,
      List<String> notes) {
    this(model, chains, warmup, thin, ladder, kernels, notes, ModeSearch.of(model, 1));
  }

  /** The draws of one of {@link Draws#columns}, as [chain][draw]. */
  public double[][] column(String name) {
    return chains.stream().map(chain -> chain.column(name)).toArray(double[][]::new);
  }

  /** Each row's probability of each regime given all the data, as [row][regime]; or no rows. */
  public double[][] regimeProbability() {
    List<int[][]> counts = chains.stream().map(Draws::regimeCounts).toList();
    int regimes = counts.get(0).length;
    double total = chains.stream().mapToLong(Draws::size).sum();
    double[][] probability = new double[regimes == 0 ? 0 : counts.get(0)[0].length][regimes];
    for (int t = 0; t < probability.length; t++) {
      for (int j = 0; j < regimes; j++) {
        for (int[][] chain : counts) {
          probability[t][j] += chain[j][t];
        }
        probability[t][j] /= total;
      }
    }
    return probability;
  }
}
