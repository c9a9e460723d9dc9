package regimen.language.regime;

import static regimen.language.tree.Sequences.joined;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.language.tree.Arithmetic;
import regimen.spec.Block;
import regimen.spec.Factor;
import regimen.spec.Runs;
import regimen.spec.State;
import regimen.spec.capability.Counts;
import regimen.spec.capability.MarkovLaw;
import regimen.spec.prior.Variates;

/** The probability of a path under a {@link TransitionMatrix}. */
final class MarkovPath extends PathPrior implements MarkovLaw, Counts {
  private final TransitionMatrix matrix;
  private final List<Block> blocks;
  private final Supplier<Tables.Frame> frame;
  private final double[] first;
  private final double[][] transitions;
  private final int[][] counts;
  private byte[] counted = {};

  MarkovPath(Chains chains, TransitionMatrix matrix, Block path) {
    this(chains, matrix, path, joined(List.of(path), matrix.tables.blocks()));
  }

  private MarkovPath(Chains chains, TransitionMatrix matrix, Block path, List<Block> blocks) {
    super(chains, path);
    this.matrix = matrix;
    this.blocks = blocks;
    frame = Suppliers.memoize(matrix.tables::newFrame);
    first = new double[regimes()];
    transitions = new double[regimes()][regimes()];
    counts = new int[regimes()][regimes()];
  }

  @Override
  public String name() {
    return path() + " ~ Markov chain";
  }

  @Override
  public List<Block> blocks() {
    return blocks;
  }

  @Override
  public Factor forChain() {
    return new MarkovPath(chains, matrix, path(), blocks);
  }

  @Override
  public void probabilities(State state, double[] start, double[][] moves) {
    frame.get().run(state::get);
    for (int to = 0; to < start.length; to++) {
      start[to] = probability(matrix.first[to]);
      for (int from = 0; from < start.length; from++) {
        moves[from][to] = probability(matrix.moves[from][to]);
      }
    }
  }

  private double probability(int table) {
    double value = frame.get().values(table)[0];
    return value > 0 ? value : 0;
  }

  @Override
  public double logDensity(State state) {
    count(state);
    probabilities(state, first, transitions);
    double sum = Math.log(first[counted[0]]);
    for (int from = 0; from < counts.length; from++) {
      for (int to = 0; to < counts.length; to++) {
        sum += Arithmetic.xlogy(counts[from][to], transitions[from][to]);
      }
    }
    return sum;
  }

  private void count(State state) {
    byte[] regimes = state.path(path());
    if (!Arrays.equals(regimes, counted)) {
      counted = regimes.clone();
      Runs.countTransitions(regimes, counts);
    }
  }

  @Override
  public boolean draw(State state, UniformRandomProvider random) {
    probabilities(state, first, transitions);
    byte[] regimes = state.editPath(path());
    double[] law = first;
    for (int t = 0; t < regimes.length; t++) {
      if (Doubles.max(law) == 0) {
        return false;
      }
      regimes[t] = (byte) Variates.categorical(law, law.length, random);
      law = transitions[regimes[t]];
    }
    return true;
  }

  @Override
  public List<Block> probabilities() {
    return List.copyOf(matrix.uses.keySet());
  }

  @Override
  public void addCounts(State state, Block probability, double[] sums) {
    count(state);
    for (TransitionMatrix.Use use : matrix.uses.getOrDefault(probability, List.of())) {
      sums[use.count()] += counts[use.from()][use.to()];
    }
  }

  /** False: they may also decide the first regime, and enter other transitions in any way. */
  @Override
  public boolean countsAreAll() {
    return false;
  }
}
