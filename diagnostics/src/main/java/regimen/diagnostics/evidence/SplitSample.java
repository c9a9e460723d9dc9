package regimen.diagnostics.evidence;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import regimen.diagnostics.Convergence;
import regimen.sampler.Posterior;
import regimen.spec.Block;
import regimen.spec.Interval;
import regimen.spec.Parallel;

/**
 * The posterior draws as points, split into a half to which proposals are fitted and a half on
 * which estimators are evaluated. Densities are computed in parallel, from the seed alone.
 */
final class SplitSample {
  private static final int MOST_POINTS = 4000;
  static final int MOST_ENUMERATED = 50_000;
  private static final int CHUNK = 100;

  /** A law that can be drawn from, with its normalised density. */
  record Proposal(
      Function<UniformRandomProvider, double[]> draw, ToDoubleFunction<double[]> logDensity) {}

  private final List<Block> sortedBy;
  private final long seed;
  private final int threads;
  private final MarginalDensity density;
  private final double[][] fitting;
  private final double[][][] evaluation;
  private double[][] densities = {};

  SplitSample(Posterior posterior, long seed, int threads) {

    this.seed = seed;
    this.threads = threads;
    sortedBy = MarginalDensity.sortedBy(posterior);
    density = new MarginalDensity(posterior, sortedBy);
    int chains = posterior.chains().size();
    int half = posterior.chains().get(0).size() / 2;
    int each = Math.min(half, Math.max(1, MOST_POINTS / chains));
    UniformRandomProvider random = stream(-1);
    fitting = new double[chains * each][];
    evaluation = new double[chains][each][];
    for (int c = 0; c < chains; c++) {
      for (int n = 0; n < each; n++) {
        int draw = (int) ((long) n * half / each);
        fitting[c * each + n] = density.pointOf(c, draw, random);
        evaluation[c][n] = density.pointOf(c, half + draw, random);
      }
    }
  }

  /** The generator for a numbered purpose. */
  UniformRandomProvider stream(long number) {
    return RandomSource.XO_SHI_RO_256_PP.create(
        RandomSource.SPLIT_MIX_64.create(seed).nextLong() + number);
  }

  MarginalDensity density() {
    return density;
  }

  double[][] fitting() {
    return fitting;
  }

  /** A function of the evaluation half's points and log densities, as [chain][draw]. */
  double[][] overDraws(ToDoubleBiFunction<double[], Double> f) {
    int each = evaluation[0].length;
    if (densities.length == 0) {
      Task task = (own, i, random) -> own.at(evaluation[i / each][i % each], 1, random);
      double[] flat = inParallel(0, evaluation.length * each, task);
      densities = new double[evaluation.length][];
      Arrays.setAll(densities, c -> Arrays.copyOfRange(flat, c * each, (c + 1) * each));
    }
    double[][] values = new double[evaluation.length][each];
    for (int c = 0; c < values.length; c++) {
      for (int n = 0; n < each; n++) {
        values[c][n] = f.applyAsDouble(evaluation[c][n], densities[c][n]);
      }
    }
    return values;
  }

  /** A function of the points and log densities of a proposal's draws in a range. */
  double[] overProposal(
      Proposal proposal, int from, int to, ToDoubleBiFunction<double[], Double> f) {
    Task task =
        (own, i, random) -> {
          double[] point = proposal.draw().apply(random);
          return f.applyAsDouble(point, own.at(point, 1, random));
        };
    return inParallel(from, to, task);
  }

  /** The log of the density's sum, where its points are whole numbers and few enough to visit. */
  OptionalDouble enumerate() {
    List<Interval> ranges = density.lattice().orElse(List.of());
    int[] sizes =
        ranges.stream()
            .mapToInt(r -> (int) (Math.floor(r.upper()) - Math.ceil(r.lower()) + 1))
            .toArray();
    double count = Arrays.stream(sizes).asDoubleStream().reduce(1, (a, b) -> a * b);
    if (ranges.isEmpty() || count > MOST_ENUMERATED || !density.isExact()) {
      return OptionalDouble.empty();
    }
    Task visit =
        (own, index, random) -> {
          double[] point = new double[sizes.length];
          for (int i = 0, rest = index; i < point.length; rest /= sizes[i++]) {
            point[i] = Math.ceil(ranges.get(i).lower()) + rest % sizes[i];
          }
          return own.at(point, 1, random);
        };
    return OptionalDouble.of(
        LogMean.of(inParallel(0, (int) count, visit)).value() + Math.log(count));
  }

  /** The largest R-hat of the points' coordinates, over both halves. */
  double rhat() {
    int each = evaluation[0].length;
    double largest = 1;
    for (int i = 0; i < density.dimension(); i++) {
      double[][] chains = new double[evaluation.length][2 * each];
      for (int c = 0; c < chains.length; c++) {
        for (int n = 0; n < each; n++) {
          chains[c][n] = fitting[c * each + n][i];
          chains[c][each + n] = evaluation[c][n][i];
        }
      }
      largest = Math.max(largest, Convergence.of(chains).rhat());
    }
    return largest;
  }

  private interface Task {
    double run(MarginalDensity own, int index, UniformRandomProvider random);
  }

  private double[] inParallel(int from, int to, Task task) {
    double[] values = new double[to - from];
    Parallel.forEach(
        threads,
        (values.length + CHUNK - 1) / CHUNK,
        number -> {
          int start = from + number * CHUNK;
          MarginalDensity own = new MarginalDensity(density, sortedBy);
          UniformRandomProvider random = stream(start);
          for (int i = start; i < Math.min(to, start + CHUNK); i++) {
            values[i - from] = task.run(own, i, random);
          }
        });
    return values;
  }
}
