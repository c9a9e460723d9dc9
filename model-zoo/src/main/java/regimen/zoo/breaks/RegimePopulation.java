package regimen.zoo.breaks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Block;
import regimen.spec.Constraint;
import regimen.spec.Model;
import regimen.spec.ModelException;
import regimen.spec.Prior;
import regimen.spec.RegimeLabels;
import regimen.spec.State;
import regimen.spec.Unconstrained;
import regimen.spec.prior.Variates;

/**
 * The law that new regimes draw their parameters from. A parameter with a hierarchical prior
 * follows that prior, given a draw's hyperparameters. The others are jointly normal on the
 * unconstrained scale, with the mean and the covariance of the sample's regimes over all the draws:
 * their own priors are vague, and would forecast explosions. The model's constraints truncate both.
 */
final class RegimePopulation {
  private static final int MOST_POINTS = 2000;
  private static final int ATTEMPTS = 1000;

  private final Model extended;
  private final int first;
  private final List<List<Block>> families;
  private final List<List<Block>> pooled;
  private final List<Prior> hierarchical;
  // For each new regime, the scale of its pooled parameters.
  private final List<Unconstrained> scales = new ArrayList<>();
  private final double[] mean;
  private final double[][] root;

  /**
   * Learns from the regimes of some draws.
   *
   * @param extended the model with new regimes, numbered from {@code first}
   * @param draws each gives a draw as a state of that model, and returns its number of regimes
   */
  RegimePopulation(Model extended, int first, List<ToIntFunction<State>> draws) {
    this.extended = extended;
    this.first = first;
    RegimeLabels labels = extended.labels().orElseThrow();
    families = labels.switching();
    Set<Block> added = new HashSet<>();
    families.forEach(family -> added.addAll(family.subList(first, family.size())));
    List<Prior> own =
        extended.priors().stream().filter(prior -> added.containsAll(prior.targets())).toList();
    pooled =
        families.stream()
            .filter(family -> !extended.isFixed(family.get(first)))
            .filter(
                family ->
                    !own.contains(extended.priorOf(family.get(first)))
                        || (family.get(first).isContinuous() && !hasParents(family.get(first))))
            .toList();
    hierarchical =
        own.stream()
            .filter(p -> pooled.stream().noneMatch(family -> family.contains(p.targets().get(0))))
            .toList();
    for (int j = first; j < labels.count(); j++) {
      int regime = j;
      scales.add(new Unconstrained(extended, pooled.stream().map(f -> f.get(regime)).toList()));
    }
    double[][] points = points(draws);
    mean = new double[pooled.size()];
    Arrays.setAll(mean, i -> Arrays.stream(points).mapToDouble(p -> p[i]).average().orElse(0));
    root = root(points);
  }

  private boolean hasParents(Block block) {
    Prior prior = extended.priorOf(block);
    return prior.blocks().stream()
        .anyMatch(other -> !prior.targets().contains(other) && !extended.isFixed(other));
  }

  /** The pooled parameters of each regime of evenly spaced draws. */
  private double[][] points(List<ToIntFunction<State>> draws) {
    State state = extended.newState();
    List<double[]> points = new ArrayList<>();
    for (int k = 0; k < draws.size(); k += 1 + draws.size() / MOST_POINTS) {
      int regimes = draws.get(k).applyAsInt(state);
      for (int j = 0; j < regimes; j++) {
        copy(pooled, j, first, state);
        double[] point = new double[pooled.size()];
        if (Double.isFinite(scales.get(0).read(state, point))) {
          points.add(point);
        }
      }
    }
    if (points.isEmpty()) {
      throw new ModelException(
          "New breaks need regimes whose parameters lie inside the bounds of their priors.");
    }
    return points.toArray(double[][]::new);
  }

  /** Rows whose cross products are the covariance, which may be singular. */
  private double[][] root(double[][] points) {
    if (mean.length == 0) {
      return new double[0][];
    }
    double[][] centred = new double[points.length][];
    Arrays.setAll(
        centred,
        n ->
            MathArrays.scale(
                1 / Math.sqrt(points.length), MathArrays.ebeSubtract(points[n], mean)));
    SingularValueDecomposition parts =
        new SingularValueDecomposition(MatrixUtils.createRealMatrix(centred));
    return parts.getS().multiply(parts.getVT()).getData();
  }

  private static void copy(List<List<Block>> some, int from, int to, State state) {
    some.forEach(family -> state.set(family.get(to), state.get(family.get(from))));
  }

  /** Draws the new regimes of a state, and moves them up to follow its own, which are so many. */
  void draw(State state, int regimes, UniformRandomProvider random) {
    // A prior may give all the new regimes at once, so each is taken from a draw of its own.
    State trial = extended.newState();
    trial.copyFrom(state);
    for (int j = first; j < first + scales.size(); j++) {
      int regime = j;
      List<Block> own = families.stream().map(family -> family.get(regime)).toList();
      List<Constraint> limits =
          extended.constraints().stream()
              .filter(c -> !Collections.disjoint(c.blocks(), own))
              .toList();
      for (int attempt = 0; !propose(trial, regime, limits, random); attempt++) {
        if (attempt == ATTEMPTS) {
          throw new ModelException(
              "New regimes almost never meet the model's conditions on " + Block.names(own) + ".");
        }
      }
      own.forEach(block -> state.set(block, trial.get(block)));
    }
    for (int k = 0; k < scales.size(); k++) {
      copy(families, first + k, regimes + k, state);
    }
  }

  private boolean propose(
      State trial, int regime, List<Constraint> limits, UniformRandomProvider random) {
    double[] point = mean.clone();
    for (double[] direction : root) {
      double length = Variates.normal(random);
      Arrays.setAll(point, i -> point[i] + length * direction[i]);
    }
    scales.get(regime - first).write(point, trial);
    return hierarchical.stream()
            .allMatch(
                prior ->
                    ((Prior) trial.factor(extended.factors().indexOf(prior))).draw(trial, random))
        && limits.stream().allMatch(limit -> limit.holds().test(trial));
  }
}
