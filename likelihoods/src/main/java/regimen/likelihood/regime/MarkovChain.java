package regimen.likelihood.regime;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import regimen.likelihood.BoundPart;
import regimen.likelihood.Observations;
import regimen.likelihood.RegimeProcess;
import regimen.likelihood.part.RegimeModel;
import regimen.likelihood.part.Row;
import regimen.spec.Block;
import regimen.spec.ModelException;
import regimen.spec.Prior;
import regimen.spec.State;
import regimen.spec.prior.Variates;

/**
 * Regimes that follow a first-order Markov chain from its stationary distribution (Hamilton 1989).
 * It is both the regime process and the prior of the path.
 *
 * @param parameters the rows of the transition matrix, or the parameters of a plug-in's rule for it
 */
public record MarkovChain(
    Block path,
    int count,
    List<Block> parameters,
    @Nullable BoundPart<RegimeModel.Latent.Step> rule)
    implements RegimeProcess {
  private static final Observations NO_DATA = Observations.of(new double[0]);

  /** A chain on a path block, with one simplex block for each row of its transition matrix. */
  public MarkovChain(Block path, List<Block> rows) {
    this(path, rows.size(), List.copyOf(rows), null);
  }

  /** A chain whose transition matrix a plug-in computes from its parameters. */
  public MarkovChain(Block path, int count, BoundPart<RegimeModel.Latent.Step> rule) {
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
   * never subtracts. Of several closed classes it takes the last.
   */
  public double[] stationary(State state) {
    double[][] p = matrix(state);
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
}
