package regimen.sampler.kernel.breaks;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import regimen.sampler.kernel.Adaptation;
import regimen.spec.Block;
import regimen.spec.Model;
import regimen.spec.State;
import regimen.spec.capability.Pointwise;

/**
 * Approximates the posterior of a regime's parameters for any range of rows, in a time that does
 * not grow with the data: by a Newton step from the best of some {@link RowExpansion}s. It needs
 * nothing of the likelihood but its rows' densities. The fits only define a change of variables, so
 * a poor one costs efficiency and never exactness. Immutable, and shared by all chains.
 */
final class SegmentFits {
  /** Knows nothing, so parameters keep their values when their rows change. */
  static final SegmentFits NONE =
      new SegmentFits(new double[0], new double[0], List.of(), SegmentSpreads.NONE);

  private static final int MOST_EXPANSIONS = 40;
  private static final int DRAWS_VISITED = 60;
  // A segment gets an expansion of its own if the best one is so many variances from its mode.
  private static final double FAR = 3;
  private static final double RELATIVE_STEP = 0.01;
  private static final int MOST_DRAWS = 1000;

  private final double[] base;
  private final double[] scales;
  private final List<RowExpansion> expansions;
  private final SegmentSpreads spreads;

  private SegmentFits(
      double[] base, double[] scales, List<RowExpansion> expansions, SegmentSpreads spreads) {
    this.spreads = spreads;
    this.base = base;
    this.scales = scales;
    this.expansions = expansions;
  }

  /** Expands about the regimes of some draws, with the shared parameters at their means. */
  static SegmentFits of(
      Model model,
      Segmentation segmentation,
      RegimeParameters parameters,
      List<double[]> draws,
      double power) {
    State state = model.newState();
    boolean byRow =
        state.capability(Pointwise.class).filter(p -> p.rows() == segmentation.rows()).isPresent();
    if (!byRow
        || parameters.movedDimension() == 0
        || draws.isEmpty()
        || draws.get(0).length != state.coordinates().length) {
      return NONE;
    }
    List<int[]> segments = new ArrayList<>();
    List<double[]> points = new ArrayList<>();
    for (int n = 0; n < Math.min(MOST_DRAWS, draws.size()); n++) {
      // The fractional parts of multiples of the golden ratio visit all chains evenly.
      double[] draw = draws.get((int) (n * 0.6180339887498949 % 1 * draws.size()));
      state.setCoordinates(draw);
      int[] edges = segmentation.edges(state);
      for (int j = 0; j < parameters.regimes(); j++) {
        double[] point = new double[parameters.dimension()];
        if (Double.isFinite(parameters.whole(j).read(state, point))) {
          segments.add(new int[] {edges[j], edges[j + 1]});
          points.add(point);
        }
      }
    }
    for (Block block : model.freeBlocks()) {
      for (int i = 0; block.isContinuous() && block.isParameter() && i < block.size(); i++) {
        int c = block.coordinate(i);
        state.set(c, draws.stream().mapToDouble(draw -> draw[c]).average().orElseThrow());
      }
    }
    double[] scales = new double[parameters.dimension()];
    Arrays.setAll(
        scales,
        i ->
            (parameters.isBounded(i)
                ? 0.1
                : Math.sqrt(StatUtils.variance(points.stream().mapToDouble(p -> p[i]).toArray()))));
    SegmentFits fits =
        new SegmentFits(state.coordinates(), scales, new ArrayList<>(), SegmentSpreads.NONE);
    int visited = Math.min(points.size(), DRAWS_VISITED * parameters.regimes());
    for (int k = 0; k < visited && fits.expansions.size() < MOST_EXPANSIONS; k++) {
      fits.cover(segments.get(k), points.get(k), power, state, parameters);
    }
    return fits.calibrated(segments, points, power, parameters);
  }

  /** The same fits, with the spreads that some regimes' draws had about them. */
  private SegmentFits calibrated(
      List<int[]> segments, List<double[]> points, double power, RegimeParameters parameters) {
    int size = parameters.movedDimension();
    List<SegmentSpreads.Visit> visits = new ArrayList<>();
    for (int k = 0; k < points.size(); k++) {
      int from = segments.get(k)[0];
      int to = segments.get(k)[1];
      double[] own =
          Arrays.copyOfRange(points.get(k), parameters.dimension() - size, parameters.dimension());
      SegmentFit fit = fit(from, to, power, parameters);
      if (Double.isFinite(fit.distance())) {
        fit.standardise(own);
        visits.add(new SegmentSpreads.Visit(from, to, best(from, to, power), own));
      }
    }
    return new SegmentFits(
        base, scales, expansions, SegmentSpreads.of(visits, expansions.size(), size));
  }

  /** Adds an expansion near a segment's mode, unless there is one. */
  private void cover(
      int[] rows, double[] drawn, double power, State state, RegimeParameters parameters) {
    if (fit(rows[0], rows[1], power, parameters).distance() <= FAR) {
      return;
    }
    RowExpansion best = expand(drawn, state, parameters).orElse(null);
    SegmentFit first =
        best == null ? null : SegmentFit.from(best, rows[0], rows[1], power, parameters, scales);
    if (best == null || first == null) {
      return;
    }
    double atDraw = best.term(0, rows[0], rows[1], power);
    expansions.add(
        expand(first.mean(), state, parameters)
            .filter(closer -> closer.term(0, rows[0], rows[1], power) > atDraw)
            .orElse(best));
  }

  private Optional<RowExpansion> expand(double[] centre, State state, RegimeParameters parameters) {
    Pointwise likelihood = state.capability(Pointwise.class).orElseThrow();
    int[] priors = IntStream.range(0, state.model().priors().size()).toArray();
    return RowExpansion.about(
        centre,
        MathArrays.scale(RELATIVE_STEP, scales),
        point -> {
          double logPrior = 0;
          for (int j = 0; j < parameters.regimes(); j++) {
            logPrior += parameters.whole(j).write(point, state);
          }
          logPrior += state.logDensity(priors);
          double[] rows = new double[likelihood.rows()];
          if (Double.isFinite(logPrior)) {
            likelihood.logDensities(state, rows);
          }
          return Doubles.concat(rows, new double[] {logPrior / parameters.regimes()});
        });
  }

  /** The fit for the modelled rows from {@code from} up to {@code to}; for none, to the prior. */
  SegmentFit fit(int from, int to, double power, RegimeParameters parameters) {
    int best = best(from, to, power);
    SegmentFit fit =
        best < 0
            ? null
            : SegmentFit.from(expansions.get(best), from, to, power, parameters, scales);
    return fit == null
        ? SegmentFit.standard(parameters.dimension())
        : fit.with(spreads.of(from, to, best));
  }

  /** The expansion whose centre suits some rows best; negative if there is none. */
  private int best(int from, int to, double power) {
    int best = -1;
    double highest = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < expansions.size(); k++) {
      double value = expansions.get(k).term(0, from, to, power);
      if (value > highest) {
        highest = value;
        best = k;
      }
    }
    return best;
  }

  boolean isEmpty() {
    return expansions.isEmpty();
  }

  /** Saves where the expansions are, or computes them again from that. */
  SegmentFits kept(Adaptation adaptation, Model model, RegimeParameters parameters) {
    double[] own =
        Doubles.concat(expansions.stream().map(RowExpansion::centre).toArray(double[][]::new));
    double[] centres = adaptation.keepAnyLength(own);
    SegmentFits fits =
        new SegmentFits(
            adaptation.keepAnyLength(base),
            adaptation.keepAnyLength(scales),
            new ArrayList<>(),
            spreads.kept(adaptation));
    if (Arrays.equals(centres, own) && Arrays.equals(fits.base, base)) {
      return this;
    }
    State state = model.newState();
    state.setCoordinates(fits.base);
    for (int from = 0; from < centres.length; from += parameters.dimension()) {
      double[] centre = Arrays.copyOfRange(centres, from, from + parameters.dimension());
      fits.expand(centre, state, parameters).ifPresent(fits.expansions::add);
    }
    return fits;
  }
}
