package regimen.classical.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import regimen.classical.RegimeTest;
import regimen.spec.Parallel;
import regimen.spec.prior.Variates;

/**
 * Hansen's (1999) F tests, with his heteroskedastic fixed-regressor bootstrap: a replicate is the
 * null's fit plus its residuals times standard normals, and the cuts and delay are searched again.
 *
 * <p>Data and replicates get the same search. It adds the best cut, then moves each cut in turn to
 * its best place. That is exhaustive for one free cut.
 */
public record RegimeTests(
    SwitchingRegression regression, List<Arrangement> arrangements, int replications, long seed) {
  private static final int MOST_PASSES = 3;

  /** One regime against the model's number. */
  public Optional<RegimeTest> linearity() {
    return test(1, regimes(), regression.pooledResiduals(), y -> search(y).againstOne());
  }

  /** The model's number of regimes against one more, at the same delay; none if it cannot fit. */
  public Optional<RegimeTest> remaining(double[] residuals) {
    return test(regimes(), regimes() + 1, residuals, y -> search(y).withOneMore());
  }

  private int regimes() {
    return arrangements.get(0).count() + 1;
  }

  private Optional<RegimeTest> test(
      int fewer, int more, double[] residuals, ToDoubleFunction<double[]> statistic) {
    double[] y = regression.response();
    double observed = statistic.applyAsDouble(y);
    if (!Double.isFinite(observed)) {
      return Optional.empty();
    }
    long[] seeds = RandomSource.SPLIT_MIX_64.create(seed).longs(replications).toArray();
    IntFunction<Double> bootstrap =
        n -> {
          UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(seeds[n]);
          double[] replicate = new double[y.length];
          Arrays.setAll(replicate, t -> y[t] + residuals[t] * (Variates.normal(random) - 1));
          return statistic.applyAsDouble(replicate);
        };
    double share =
        Parallel.map(Runtime.getRuntime().availableProcessors(), replications, bootstrap).stream()
            // A replicate whose first cuts leave no room for another has no statistic.
            .filter(value -> !Double.isNaN(value))
            .mapToDouble(value -> value >= observed ? 1 : 0)
            .average()
            .orElse(Double.NaN);
    return Optional.of(new RegimeTest(fewer, more, observed, share, replications));
  }

  private Search search(double[] y) {
    return arrangements.stream()
        .map(arrangement -> new Search(arrangement, regression.sums(arrangement, y)))
        .min(Comparator.comparingDouble(search -> search.least))
        .orElseThrow();
  }

  /** Cuts that are added one at a time to those that the model fixes. */
  private static final class Search {
    private final Arrangement arrangement;
    private final SplitSums sums;
    private final List<Integer> cuts = new ArrayList<>();
    private final int held;
    private double least;

    Search(Arrangement arrangement, SplitSums sums) {
      this.arrangement = arrangement;
      this.sums = sums;
      int[] earliest = arrangement.earliest().orElseThrow();
      IntStream.range(0, earliest.length)
          .filter(j -> !arrangement.isFree(j))
          .forEach(j -> cuts.add(earliest[j]));
      held = cuts.size();
      least = sums.of(sorted());
      while (cuts.size() < earliest.length && Double.isFinite(least)) {
        add();
      }
    }

    /** The F statistic of these cuts against none. */
    double againstOne() {
      return statistic(sums.of(new int[0]));
    }

    /** Adds a cut, and returns its F statistic. */
    double withOneMore() {
      double before = least;
      add();
      return statistic(before);
    }

    private double statistic(double fewer) {
      return arrangement.rows() * (fewer - least) / least;
    }

    private void add() {
      insert();
      int free = cuts.size() - held;
      // The oldest free cut is always the one moved, so they take turns until none gains.
      for (int moves = 0, settled = 1;
          settled < free && moves < MOST_PASSES * free && Double.isFinite(least);
          moves++) {
        double before = least;
        cuts.remove(held);
        insert();
        settled = least < before ? 1 : settled + 1;
      }
    }

    private void insert() {
      int[] others = sorted();
      int[] trial = new int[others.length + 1];
      System.arraycopy(others, 0, trial, 1, others.length);
      least = Double.POSITIVE_INFINITY;
      int best = 0;
      int slot = 0;
      for (int position : arrangement.gaps()) {
        for (; slot < others.length && others[slot] < position; slot++) {
          trial[slot] = others[slot];
        }
        trial[slot] = position;
        boolean room =
            (slot == 0 || position - others[slot - 1] >= arrangement.fewest())
                && (slot == others.length || others[slot] - position >= arrangement.fewest());
        double sum = room ? sums.of(trial) : Double.POSITIVE_INFINITY;
        if (sum < least) {
          least = sum;
          best = position;
        }
      }
      cuts.add(best);
    }

    private int[] sorted() {
      return cuts.stream().mapToInt(Integer::intValue).sorted().toArray();
    }
  }
}
