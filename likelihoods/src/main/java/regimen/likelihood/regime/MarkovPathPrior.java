package regimen.likelihood.regime;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Block;
import regimen.spec.Factor;
import regimen.spec.Prior;
import regimen.spec.Runs;
import regimen.spec.State;
import regimen.spec.capability.Counts;
import regimen.spec.capability.MarkovLaw;
import regimen.spec.prior.Variates;

/** The probability of a path under a {@link MarkovChain}. */
sealed class MarkovPathPrior implements Prior, MarkovLaw {
  final MarkovChain chain;
  final int[] transitions;
  private byte[] counted = {};

  MarkovPathPrior(MarkovChain chain) {
    this.chain = chain;
    transitions = new int[chain.count() * chain.count()];
  }

  @Override
  public String name() {
    return path() + " ~ Markov chain from its stationary distribution";
  }

  @Override
  public List<Block> blocks() {
    return Stream.concat(Stream.of(path()), chain.parameters().stream()).toList();
  }

  @Override
  public List<Block> targets() {
    return List.of(path());
  }

  @Override
  public Factor forChain() {
    return chain.prior();
  }

  @Override
  public double logDensity(State state) {
    count(state);
    double[][] matrix = chain.matrix(state);
    double sum = Math.log(chain.stationary(state)[counted[0]]);
    for (int k = 0; k < transitions.length; k++) {
      if (transitions[k] > 0) {

        sum += transitions[k] * Math.log(matrix[k / regimes()][k % regimes()]);
      }
    }
    return sum;
  }

  @Override
  public boolean draw(State state, UniformRandomProvider random) {
    byte[] regimes = state.editPath(path());
    double[][] matrix = chain.matrix(state);
    double[] law = chain.stationary(state);
    for (int t = 0; t < regimes.length; t++) {
      regimes[t] = (byte) Variates.categorical(law, law.length, random);
      law = matrix[regimes[t]];
    }
    return true;
  }

  @Override
  public Block path() {
    return chain.path();
  }

  @Override
  public int regimes() {
    return chain.count();
  }

  @Override
  public void probabilities(State state, double[] first, double[][] matrix) {
    System.arraycopy(chain.stationary(state), 0, first, 0, first.length);
    double[][] rows = chain.matrix(state);
    for (int from = 0; from < matrix.length; from++) {
      System.arraycopy(rows[from], 0, matrix[from], 0, matrix.length);
    }
  }

  /** The same where the rows of the matrix are blocks. */
  static final class Counted extends MarkovPathPrior implements Counts {
    Counted(MarkovChain chain) {
      super(chain);
    }

    @Override
    public List<Block> probabilities() {
      return chain.parameters();
    }

    @Override
    public void addCounts(State state, Block probability, double[] counts) {
      count(state);
      int from = chain.parameters().indexOf(probability);
      for (int to = 0; to < counts.length; to++) {
        counts[to] += transitions[from * counts.length + to];
      }
    }

    /** False: the rows also decide the law of the first regime. */
    @Override
    public boolean countsAreAll() {
      return false;
    }
  }

  void count(State state) {
    byte[] regimes = state.path(path());
    if (Arrays.equals(regimes, counted)) {
      return;
    }
    counted = regimes.clone();
    Arrays.fill(transitions, 0);
    for (int start = 0; start < regimes.length; ) {
      int end = Runs.end(regimes, start);
      int from = regimes[start];
      transitions[from * regimes() + from] += end - start - 1;
      if (end < regimes.length) {
        transitions[from * regimes() + regimes[end]]++;
      }
      start = end;
    }
  }
}
