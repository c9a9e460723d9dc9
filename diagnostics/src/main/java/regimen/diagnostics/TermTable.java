package regimen.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import regimen.diagnostics.evidence.ObservedLikelihood;
import regimen.sampler.Posterior;
import regimen.spec.Block;
import regimen.spec.Model;
import regimen.spec.Parallel;
import regimen.spec.State;

/**
 * The one-step log predictive terms of thinned draws, with any latent path summed out. Rows are
 * taken in blocks, so memory does not grow with rows times draws.
 */
final class TermTable {
  private static final int MOST_CELLS = 8_000_000;
  // A particle filter costs some fifty times as much for each row as an exact likelihood.
  private static final int MOST_FILTERED_CELLS = 2_000_000;
  // Latent series take a thousand particles.
  private static final int MOST_LATENT_CELLS = 400_000;
  private static final int LEAST_DRAWS = 400;
  private static final int MOST_DRAWS = 4000;

  private final ThinnedDraws draws;
  private final Model scored;
  private final BiConsumer<State, State> carry;
  private final int rows;
  private final boolean exact;
  private final long seed;
  private final int threads;

  /** Scores the rows of {@code scored}, to whose states {@code carry} takes each draw. */
  TermTable(
      Posterior posterior, Model scored, BiConsumer<State, State> carry, long seed, int threads) {
    this.scored = scored;
    this.carry = carry;
    this.seed = seed;
    this.threads = threads;
    ObservedLikelihood likelihood = ObservedLikelihood.of(scored.newState());
    rows = likelihood.rows();
    exact = likelihood.isExact();
    boolean latent = scored.blocks().stream().anyMatch(Block::isLatent);
    int affordable = (exact ? MOST_CELLS : latent ? MOST_LATENT_CELLS : MOST_FILTERED_CELLS) / rows;
    draws = ThinnedDraws.of(posterior, Math.max(LEAST_DRAWS, Math.min(MOST_DRAWS, affordable)));
  }

  ThinnedDraws draws() {
    return draws;
  }

  int rows() {
    return rows;
  }

  boolean isExact() {
    return exact;
  }

  /** Summarises each row from {@code first} on, and adds their terms to each draw's total. */
  <T> List<T> scan(int first, double[] totals, Function<double[][], T> summary) {
    return scan(first, totals, summary, MOST_CELLS / draws.size());
  }

  <T> List<T> scan(int first, double[] totals, Function<double[][], T> summary, int blockRows) {
    List<T> summaries = new ArrayList<>();
    for (int from = first; from < rows; from += blockRows) {
      double[][] block = block(from, Math.min(rows, from + blockRows));
      Arrays.setAll(totals, draw -> totals[draw] + Arrays.stream(block[draw]).sum());
      IntFunction<T> ofRow = row -> summary.apply(draws.byChain(draw -> block[draw][row]));
      summaries.addAll(Parallel.map(threads, block[0].length, ofRow));
    }
    return summaries;
  }

  private double[][] block(int from, int to) {
    double[][] block = new double[draws.size()][];
    int workers = Math.min(threads, block.length);
    Parallel.forEach(
        workers,
        workers,
        worker -> {
          State drawn = draws.model().newState();
          State state = scored.newState();
          ObservedLikelihood likelihood = ObservedLikelihood.of(state);
          double[] terms = new double[rows];
          for (int draw = worker; draw < block.length; draw += workers) {
            draws.load(draw, drawn);
            carry.accept(drawn, state);
            likelihood.terms(random(draw), terms);
            block[draw] = Arrays.copyOfRange(terms, from, to);
          }
        });
    return block;
  }

  /** A stream for each draw, so that neither threads nor blocks change its terms. */
  UniformRandomProvider random(int draw) {
    return RandomSource.XO_SHI_RO_256_PP.create(seed * 0x2545F4914F6CDD1DL + draw);
  }
}
