package regimen.classical;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import regimen.classical.regression.Arrangement;
import regimen.classical.regression.SplitSums;
import regimen.likelihood.Equation;
import regimen.likelihood.Parameter;
import regimen.spec.ModelException;
import regimen.spec.Parallel;
import regimen.spec.State;
import regimen.spec.series.Rows;
import regimen.zoo.SeriesModel;
import regimen.zoo.gaps.Gaps;

/**
 * The procedure of Dufrénot, Guégan and Péguin-Feissolle (2008) for fractional noise whose d
 * depends on a threshold. Rows are arranged by the falling threshold variable, and GPH's t-ratio is
 * computed for ever longer heads of that series. The threshold is where a broken line fits those
 * ratios best. Each regime's d is then GPH on its rows in time order. One regime gives plain GPH.
 */
public final class FiSetar {
  private static final int FIRST_HEAD = 32;
  private static final int MOST_HEADS = 6000;
  private static final int SIDE = 3;

  private final SeriesModel model;
  private final double bandwidth;
  private final double[] y;
  private final State state;
  private double chow = Double.NaN;

  private FiSetar(SeriesModel model, double bandwidth) {
    this.model = model;
    this.bandwidth = bandwidth;
    Rows table = model.gaps().map(Gaps::blanked).orElseGet(model::table);
    y =
        GappedSeries.bridged(
            IntStream.range(model.outline().presample(), table.size())
                .mapToDouble(t -> table.row(t)[0])
                .toArray());
    state = model.graph().newState();
  }

  public static MemoryFit fit(SeriesModel model) {
    return fit(model, Gph.BANDWIDTH);
  }

  /**
   * The fit with ⌊n^bandwidth⌋ frequencies in each regression. A straight line bridges each hole.
   */
  public static MemoryFit fit(SeriesModel model, double bandwidth) {
    if (model.panel().isPresent()) {
      return SeparateUnits.of(model)
          .orElseThrow(
              () ->
                  new ModelException(
                      "GPH estimates each unit alone, so none can share a parameter. Use --method"
                          + " ml."))
          .byPeriodogram(unit -> fit(unit, bandwidth));
    }
    if (model.gaps().isPresent() && model.outline().regimes().count() > 1) {
      throw new ModelException(
          "GPH with regimes splices rows from different times anyway, so gaps have no place in it."
              + " Pass --missing drop.");
    }
    if (!model.hasEquation() || !suits(model)) {
      throw new ModelException(
          ("GPH cannot fit %s. It needs fractional noise about a constant level, with no other"
                  + " terms: 'arfima', or 'fi-setar' with two regimes, one delay and a d that"
                  + " switches.")
              .formatted(model.recipe().name()));
    }
    return new FiSetar(model, bandwidth).run();
  }

  private static boolean suits(SeriesModel model) {
    Equation equation = model.equation();
    int count = equation.regimes().count();
    return equation.memory().isPresent()
        && equation.level().stream().allMatch(term -> term.regressor().isConstant())
        && equation.drift().isEmpty()
        && equation.ar().isEmpty()
        && equation.ma().isEmpty()
        && equation.isGaussian()
        && (count == 1
            || (count == 2
                && model.recipe().delays().size() == 1
                && equation.memory().orElseThrow().d().switches()))
        && !equation.isExtended();
  }

  /**
   * The autocorrelations from lag 1 of the paper's equation 7: the autocovariances of fractional
   * noises with unit shocks, weighted by their regimes' shares. None unless every d is below 0.5.
   */
  public static List<Double> mixtureAutocorrelations(double[] d, double[] shares, int lags) {
    if (!Arrays.stream(d).allMatch(value -> value < 0.5)) {
      return List.of();
    }
    double[] mixture = new double[lags + 1];
    for (int j = 0; j < d.length; j++) {
      double covariance = Math.exp(Gamma.logGamma(1 - 2 * d[j]) - 2 * Gamma.logGamma(1 - d[j]));
      for (int k = 0; k <= lags; k++) {
        mixture[k] += shares[j] * covariance;
        covariance *= (k + d[j]) / (k + 1 - d[j]);
      }
    }
    return Arrays.stream(mixture).skip(1).mapToObj(covariance -> covariance / mixture[0]).toList();
  }

  private MemoryFit run() {
    Gph whole = checked(y, "the series");
    int count = model.equation().regimes().count();
    List<PointEstimate> threshold = new ArrayList<>();
    if (count > 1) {
      Arrangement arrangement = Arrangement.of(model, FIRST_HEAD).get(0);
      if (arrangement.isFree(0)) {
        int cut = locate(arrangement);
        arrangement.apply(new int[] {cut}, state);
        threshold.add(
            new PointEstimate(arrangement.block(0).name(), arrangement.value(cut), Double.NaN));
      }
    }
    byte[] assignment = new byte[y.length];
    model.equation().regimes().assign(state, assignment);
    List<PointEstimate> parameters = new ArrayList<>();
    List<Gph> regimes = new ArrayList<>();
    List<Integer> rows = new ArrayList<>();
    Parameter d = model.equation().memory().orElseThrow().d();
    for (int j = 0; j < count; j++) {
      int regime = j;
      double[] own =
          IntStream.range(0, y.length)
              .filter(t -> assignment[t] == regime)
              .mapToDouble(t -> y[t])
              .toArray();
      Gph gph = checked(own, "regime " + (j + 1));
      regimes.add(gph);
      rows.add(own.length);
      if (!model.graph().isFixed(d.in(j))) {
        state.set(d.in(j), gph.d());
        parameters.add(new PointEstimate(d.in(j).name(), gph.d(), gph.se()));
      }
    }
    parameters.addAll(threshold);
    double[] shares = rows.stream().mapToDouble(size -> size / (double) y.length).toArray();
    return new MemoryFit(
        List.copyOf(parameters),
        whole,
        count > 1 ? List.copyOf(regimes) : List.of(),
        count > 1 ? List.copyOf(rows) : List.of(),
        chow,
        mixtureAutocorrelations(d.values(state, count), shares, Description.LAGS));
  }

  private int locate(Arrangement arrangement) {
    int n = y.length;
    // Tied rows stay in time order.
    int[] order = arrangement.order();
    double[] arranged =
        IntStream.range(0, n)
            .boxed()
            .sorted(Comparator.comparingDouble(p -> -arrangement.value(p)))
            .mapToDouble(p -> y[order[p]])
            .toArray();
    int stride = 1 + (n - FIRST_HEAD) / MOST_HEADS;
    IntFunction<Gph> ofHead =
        i -> Gph.of(Arrays.copyOf(arranged, FIRST_HEAD + i * stride), bandwidth);
    int threads = Runtime.getRuntime().availableProcessors();
    List<Gph> fits = Parallel.map(threads, 1 + (n - FIRST_HEAD) / stride, ofHead);
    double[] all = fits.stream().mapToDouble(gph -> gph.d() / gph.se()).toArray();
    int[] defined = IntStream.range(0, all.length).filter(i -> Double.isFinite(all[i])).toArray();
    int[] heads = Arrays.stream(defined).map(i -> FIRST_HEAD + i * stride).toArray();
    double[][] line = {
      Arrays.stream(heads).mapToDouble(head -> 1).toArray(),
      Arrays.stream(heads).mapToDouble(head -> head - n / 2.0).toArray()
    };
    double[] ratios = Arrays.stream(defined).mapToDouble(i -> all[i]).toArray();
    int[] inTurn = IntStream.range(0, ratios.length).toArray();
    SplitSums sums = new SplitSums(line, 2, new double[0][], ratios, inTurn);
    double least = Double.POSITIVE_INFINITY;
    int best = -1;
    for (int cut : arrangement.gaps()) {
      int found = Arrays.binarySearch(heads, n - cut);
      int before = found >= 0 ? found + 1 : -found - 1;
      double sum =
          before >= SIDE && before <= heads.length - SIDE ? sums.of(new int[] {before}) : least;
      if (sum < least) {
        least = sum;
        best = cut;
      }
    }
    if (best < 0) {
      throw new ModelException(
          ("%d rows give too few t-ratios on both sides of any"
                  + " threshold. Use more rows, or fix r[1].")
              .formatted(n));
    }
    chow = (sums.of(new int[0]) - least) / 2 / (least / (ratios.length - 4));
    return best;
  }

  private Gph checked(double[] values, String what) {
    Gph gph = Gph.of(values, bandwidth);
    if (Double.isNaN(gph.d())) {
      throw new ModelException(
          ("GPH is undefined for the %d rows of %s: they are too"
                  + " few for the bandwidth, constant or periodic.")
              .formatted(values.length, what));
    }
    return gph;
  }
}
