package regimen.sampler.modes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import regimen.sampler.kernel.Adaptation;
import regimen.spec.Block;
import regimen.spec.Model;

/**
 * The typical parameters of each hidden regime, by which a draw whose regimes have changed places
 * can be told (after Celeux 1998). Each parameter has a Student law in each regime, with the median
 * and spread of some draws, which are renumbered in turn to fit those laws. Immutable.
 */
public final class RegimeProfiles {
  private static final double DEGREES = 3;
  private static final int ROUNDS = 6;
  private static final double SD_IN_MEDIAN_DEVIATIONS = 1.4826;

  /** The scale on which a parameter's regimes are compared. */
  private enum Scale {
    PLAIN,
    LOG,
    LOGIT
  }

  /** One parameter, by its coordinate in each regime. */
  public static final class Feature {
    private final int[] coordinates;
    private final Scale scale;

    private Feature(int[] coordinates, Scale scale) {
      this.coordinates = coordinates;
      this.scale = scale;
    }

    /** Blocks with an element for each regime. Scales, such as variances, go by their logs. */
    public static Feature of(Model model, List<Block> family) {
      boolean positive = model.support(family.get(0)).isScale();
      return new Feature(Block.coordinates(family), positive ? Scale.LOG : Scale.PLAIN);
    }

    /** The chance of staying in each regime, from the rows of a transition matrix. */
    public static Feature staying(List<Block> rows) {
      return new Feature(
          IntStream.range(0, rows.size()).map(j -> rows.get(j).coordinate(j)).toArray(),
          Scale.LOGIT);
    }

    /** Its value in each regime of a draw, which is given by coordinate. */
    public double[] values(IntToDoubleFunction draw) {
      double[] values = new double[coordinates.length];
      for (int j = 0; j < values.length; j++) {
        double x = draw.applyAsDouble(coordinates[j]);
        values[j] = scale == Scale.PLAIN ? x : Math.log(scale == Scale.LOG ? x : x / (1 - x));
      }
      return values;
    }
  }

  private final List<Feature> features;
  private final int regimes;
  // As [feature][regime]. A spread of zero leaves the feature out.
  private final double[][] centres;
  private final double[][] spreads;

  private RegimeProfiles(List<Feature> features) {
    this.features = List.copyOf(features);
    regimes = features.get(0).coordinates.length;
    centres = new double[features.size()][regimes];
    spreads = new double[features.size()][regimes];
  }

  /**
   * Fits the profiles to draws of all coordinates. Without draws they tell nothing apart.
   *
   * @param key the feature that numbers the profiles by its rise; −1 keeps the draws' numbering
   */
  public static RegimeProfiles fit(List<Feature> features, List<double[]> draws, int key) {
    RegimeProfiles profiles = new RegimeProfiles(features);
    List<double[][]> values = new ArrayList<>();
    draws.forEach(draw -> values.add(profiles.values(c -> draw[c])));
    if (key >= 0) {
      values.replaceAll(draw -> renumbered(draw, rising(draw[key])));
    }
    for (int round = 0; round < ROUNDS && !values.isEmpty(); round++) {
      profiles.measure(values);
      values.replaceAll(draw -> renumbered(draw, profiles.order(draw, 0)));
    }
    if (key >= 0 && !values.isEmpty()) {
      int[] order = rising(profiles.centres[key]);
      values.replaceAll(draw -> renumbered(draw, order));
      profiles.measure(values);
    }
    return profiles;
  }

  private void measure(List<double[][]> draws) {
    double[] x = new double[draws.size()];
    for (int f = 0; f < centres.length; f++) {
      for (int j = 0; j < regimes; j++) {
        for (int n = 0; n < x.length; n++) {
          x[n] = draws.get(n)[f][j];
        }
        double median = StatUtils.percentile(x, 50);
        Arrays.setAll(x, n -> Math.abs(x[n] - median));
        centres[f][j] = median;
        spreads[f][j] = SD_IN_MEDIAN_DEVIATIONS * StatUtils.percentile(x, 50);
      }
    }
  }

  /**
   * For each profile, the regime of a draw that matches it. Two regimes change places only if that
   * raises their log density by more than a margin.
   */
  public int[] order(IntToDoubleFunction draw, double margin) {
    return order(values(draw), margin);
  }

  private int[] order(double[][] values, double margin) {
    int[] order = IntStream.range(0, regimes).toArray();
    for (int pass = 1; pass < regimes; pass++) {
      for (int j = 1; j < regimes; j++) {
        for (int i = 0; i < j; i++) {
          int first = order[i];
          int second = order[j];
          double kept = misfit(values, first, i) + misfit(values, second, j);
          if (kept - misfit(values, second, i) - misfit(values, first, j) > margin) {
            order[i] = second;
            order[j] = first;
          }
        }
      }
    }
    return order;
  }

  private double misfit(double[][] values, int regime, int profile) {
    double sum = 0;
    for (int f = 0; f < values.length; f++) {
      double z = (values[f][regime] - centres[f][profile]) / spreads[f][profile];
      sum += Double.isFinite(z) ? (DEGREES + 1) / 2 * Math.log1p(z * z / DEGREES) : 0;
    }
    return sum;
  }

  /** How far apart two profiles lie in a feature, in standard deviations of the difference. */
  public double separation(int feature, int first, int second) {
    return Math.abs(centres[feature][first] - centres[feature][second])
        / Math.hypot(spreads[feature][first], spreads[feature][second]);
  }

  /** Saves the profiles, or returns those that were saved. */
  public RegimeProfiles keep(Adaptation adaptation) {
    RegimeProfiles kept = new RegimeProfiles(features);
    for (int f = 0; f < centres.length; f++) {
      kept.centres[f] = centres[f].clone();
      kept.spreads[f] = spreads[f].clone();
      adaptation.keep(kept.centres[f]);
      adaptation.keep(kept.spreads[f]);
    }
    return kept;
  }

  private double[][] values(IntToDoubleFunction draw) {
    double[][] values = new double[features.size()][];
    Arrays.setAll(values, f -> features.get(f).values(draw));
    return values;
  }

  private static int[] rising(double[] values) {
    return IntStream.range(0, values.length)
        .boxed()
        .sorted(Comparator.comparingDouble(j -> values[j]))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private static double[][] renumbered(double[][] values, int[] order) {
    double[][] moved = new double[values.length][order.length];
    for (int f = 0; f < values.length; f++) {
      for (int j = 0; j < order.length; j++) {
        moved[f][j] = values[f][order[j]];
      }
    }
    return moved;
  }
}
