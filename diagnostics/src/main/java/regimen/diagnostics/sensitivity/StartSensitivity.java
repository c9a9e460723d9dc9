package regimen.diagnostics.sensitivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;
import regimen.diagnostics.ThinnedDraws;
import regimen.sampler.Posterior;
import regimen.spec.Block;
import regimen.spec.Internal;
import regimen.spec.Model;
import regimen.spec.State;

/**
 * What would become of a posterior if some standard normal values, which its model holds at zero,
 * were unknown. Let g be the score of those values at each draw, and J the information in them,
 * their prior's included. If the wider posterior is normal, they have precision K = J − Var g. A
 * parameter θ with S = Cov(θ, g) then moves by S·K⁻¹·E g, and its variance grows by S·K⁻¹·S′.
 *
 * @param shift in posterior standard deviations
 * @param widening the factor on the posterior standard deviation
 */
@Internal
public record StartSensitivity(String parameter, double shift, double widening) {
  private static final int DRAWS = 256;
  private static final int INFORMATION_DRAWS = 8;
  // The first values of a past carry nearly all of it.
  private static final int MOST_VALUES = 8;
  private static final int MOST_PASTS = 20;
  private static final double SCORE_STEP = 1e-4;
  private static final double INFORMATION_STEP = 0.1;
  // Covariances within this many standard errors of zero count as zero.
  private static final double NOISE = 4;

  /**
   * One for each column of the draws.
   *
   * @param wider the same model with auxiliary blocks for those values
   */
  public static List<StartSensitivity> of(Posterior posterior, Model wider, List<String> columns) {
    ThinnedDraws draws = ThinnedDraws.whole(posterior, DRAWS);
    List<Past> pasts = pasts(wider, draws.size());
    State narrow = posterior.model().newState();
    State state = wider.newState();
    Map<Block, Block> sources = new LinkedHashMap<>();
    wider.freeBlocks().stream()
        .filter(block -> !block.isAuxiliary())
        .forEach(block -> sources.put(block, posterior.model().block(block.name())));
    for (int n = 0; n < draws.size(); n++) {
      draws.load(n, narrow);
      sources.forEach((to, from) -> copy(narrow, from, state, to));
      for (Past past : pasts) {
        past.measure(state, n);
      }
    }
    double[][] values = columns.stream().map(draws::column).toArray(double[][]::new);
    double[] shifts = new double[values.length];
    double[] growths = new double[values.length];
    pasts.forEach(past -> past.addEffects(values, shifts, growths));
    return IntStream.range(0, values.length)
        .mapToObj(k -> new StartSensitivity(columns.get(k), shifts[k], Math.sqrt(1 + growths[k])))
        .toList();
  }

  private static List<Past> pasts(Model wider, int draws) {
    return wider.freeBlocks().stream()
        .filter(Block::isAuxiliary)
        .collect(
            Collectors.groupingBy(
                block -> List.of(block.family(), block.unit()),
                LinkedHashMap::new,
                Collectors.toCollection(ArrayList::new)))
        .values()
        .stream()
        .limit(MOST_PASTS)
        .map(blocks -> Arrays.stream(Block.coordinates(blocks)).limit(MOST_VALUES).toArray())
        .map(coordinates -> new Past(coordinates, draws))
        .toList();
  }

  private static void copy(State source, Block from, State target, Block to) {
    if (to.kind() == Block.Kind.PATH) {
      System.arraycopy(source.path(from), 0, target.editPath(to), 0, to.size());
      return;
    }
    for (int i = 0; i < to.size(); i++) {
      target.set(to.coordinate(i), source.get(from, i));
    }
  }

  /** The score and the information of one series' past. */
  private static final class Past {
    private final int[] coordinates;
    private final double[][] scores;
    private final RealMatrix information;
    private int informed;

    Past(int[] coordinates, int draws) {
      this.coordinates = coordinates;
      scores = new double[draws][coordinates.length];
      information = MatrixUtils.createRealMatrix(coordinates.length, coordinates.length);
    }

    void measure(State state, int draw) {
      double base = state.logPosterior();
      Arrays.setAll(scores[draw], i -> (moved(state, SCORE_STEP, i) - base) / SCORE_STEP);
      if (draw % Math.max(1, scores.length / INFORMATION_DRAWS) != 0) {
        return;
      }
      informed++;
      double[] single = new double[coordinates.length];
      Arrays.setAll(single, i -> moved(state, INFORMATION_STEP, i));
      for (int i = 0; i < single.length; i++) {
        for (int j = 0; j <= i; j++) {
          double bend = single[i] + single[j] - base - moved(state, INFORMATION_STEP, i, j);
          information.addToEntry(i, j, bend / (INFORMATION_STEP * INFORMATION_STEP));
          information.setEntry(j, i, information.getEntry(i, j));
        }
      }
    }

    private double moved(State state, double step, int... values) {
      for (int i : values) {
        state.set(coordinates[i], state.get(coordinates[i]) + step);
      }
      double density = state.logPosterior();
      Arrays.stream(values).forEach(i -> state.set(coordinates[i], 0));
      return density;
    }

    void addEffects(double[][] values, double[] shifts, double[] growths) {
      RealMatrix score = MatrixUtils.createRealMatrix(scores);
      if (scores.length <= NOISE * NOISE
          || !Double.isFinite(score.getFrobeniusNorm() + information.getFrobeniusNorm())) {
        return;
      }
      RealMatrix variance = new Covariance(score).getCovarianceMatrix();
      EigenDecomposition precision =
          new EigenDecomposition(information.scalarMultiply(1.0 / informed).subtract(variance));
      for (int axis = 0; axis < coordinates.length; axis++) {
        RealVector direction = precision.getEigenvector(axis);

        double[] along = score.operate(direction).toArray();
        double error = Math.sqrt(StatUtils.variance(along) / along.length);
        // K is at least the prior's precision, and is known no better than the score's variance.
        double doubt = StatUtils.variance(along) * Math.sqrt(2.0 / along.length);
        double weight = 1 / Math.max(Math.max(1, doubt), precision.getRealEigenvalue(axis));
        for (int k = 0; k < values.length; k++) {
          double slope =
              new Covariance().covariance(values[k], along)
                  / Math.sqrt(StatUtils.variance(values[k]));
          if (Math.abs(slope) > NOISE * error) {
            shifts[k] += slope * weight * StatUtils.mean(along);
            growths[k] += slope * slope * weight;
          }
        }
      }
    }
  }
}
