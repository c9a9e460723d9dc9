package regimen.likelihood.regime;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import regimen.likelihood.BoundPart;
import regimen.likelihood.Observations;
import regimen.likelihood.RegimeProcess;
import regimen.likelihood.part.RegimeModel.Latent;
import regimen.likelihood.part.Row;
import regimen.spec.Block;
import regimen.spec.Factor;
import regimen.spec.ModelException;
import regimen.spec.Prior;
import regimen.spec.Runs;
import regimen.spec.State;
import regimen.spec.capability.Counts;
import regimen.spec.capability.MarkovLaw;
import regimen.spec.prior.Variates;

/**
 * Regimes that follow a first-order Markov chain from its stationary distribution (Hamilton 1989).
 * It is both the regime process and the prior of the path.
 *
 * @param parameters the rows of the transition matrix, or the parameters of a plug-in's rule for it
 */
public record MarkovChain(
    Block path, int count, List<Block> parameters, @Nullable BoundPart<Latent.Step> rule)
    implements RegimeProcess {
  private static final Observations NO_DATA = Observations.of(new double[0]);

  /** A chain on a path block, with one simplex block for each row of its transition matrix. */
  public MarkovChain(Block path, List<Block> rows) {
    this(path, rows.size(), List.copyOf(rows), null);
  }

  /** A chain whose transition matrix a plug-in computes from its parameters. */
  public MarkovChain(Block path, int count, BoundPart<Latent.Step> rule) {
    this(path, count, rule.parameters().stream().map(p -> p.in(0)).toList(), rule);
  }

  /** The law of the path given the transition matrix. */
  public Prior prior() {
    return rule == null ? new MarkovPathPrior.Counted(this) : new MarkovPathPrior(this);
  }

  @Override
  public List<Block> blocks() {
    return List.of(path);
  }

  @Override
  public void assign(State state, byte[] regimes) {
    System.arraycopy(state.path(path), 0, regimes, 0, regimes.length);
  }

  @Override
  public int next(
      State state, Observations data, int row, int previous, UniformRandomProvider random) {
    return Variates.categorical(
        previous < 0 ? stationary(state) : matrix(state)[previous], count, random);
  }

  public double[] stationary(State state) {
    return stationary(matrix(state));
  }

  double[][] matrix(State state) {
    double[][] matrix = new double[count][count];
    Row values = rule == null ? null : rule.view(state, 0, NO_DATA).at(0);
    for (int from = 0; from < count; from++) {
      for (int to = 0; to < count; to++) {
        matrix[from][to] =
            rule == null || values == null
                ? state.get(parameters.get(from), to)
                : rule.step().transition(values, from, to, count);
      }
      if (rule != null
          && (Doubles.min(matrix[from]) < 0
              || !(Math.abs(Arrays.stream(matrix[from]).sum() - 1) < 1e-9))) {
        throw new ModelException(
            "A plug-in's transitions from regime %d are %s, which are no probabilities."
                .formatted(from, Arrays.toString(matrix[from])));
      }
    }
    return matrix;
  }

  /**
   * The stationary distribution, by the elimination of Grassmann, Taksar and Heyman (1985), which
   * never subtracts, and overwrites the matrix. Of several closed classes it takes the last.
   */
  public static double[] stationary(double[][] p) {
    int base = p.length - 1;
    for (; base > 0; base--) {
      double leaving = 0;
      for (int j = 0; j < base; j++) {
        leaving += p[base][j];
      }
      if (leaving == 0) {
        break;
      }
      for (int i = 0; i < base; i++) {
        p[i][base] /= leaving;
        for (int j = 0; j < base; j++) {
          p[i][j] += p[i][base] * p[base][j];
        }
      }
    }
    double[] shares = new double[p.length];
    shares[base] = 1;
    double total = 1;
    for (int k = base + 1; k < shares.length; k++) {
      for (int i = base; i < k; i++) {
        shares[k] += shares[i] * p[i][k];
      }
      total += shares[k];
    }
    for (int k = 0; k < shares.length; k++) {
      shares[k] /= total;
    }
    return shares;
  }

  /** The probability of a path under a {@link MarkovChain}. */
  private static sealed class MarkovPathPrior implements Prior, MarkovLaw {
    final MarkovChain chain;
    final int[][] transitions;
    private byte[] counted = {};

    MarkovPathPrior(MarkovChain chain) {
      this.chain = chain;
      transitions = new int[chain.count()][chain.count()];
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
      for (int from = 0; from < matrix.length; from++) {
        for (int to = 0; to < matrix.length; to++) {
          if (transitions[from][to] > 0) {
            sum += transitions[from][to] * Math.log(matrix[from][to]);
          }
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
          counts[to] += transitions[from][to];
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
      Runs.countTransitions(regimes, transitions);
    }
  }
}
