package regimen.sampler.modes;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import regimen.sampler.kernel.generic.Ellipsoid;

/** The distinct local maxima found so far, up to a renumbering of regimes. Not thread-safe. */
final class Maxima {
  // Units of log density below the highest maximum, from which no width can make up the mass.
  private static final double HOPELESS = 12;
  private static final double HOPELESS_PER_DIMENSION = 2;
  // Two maxima are one unless the log density dips by this much between them.
  private static final double LEAST_DIP = 0.5;
  private static final int DIP_PROBES = 7;
  private static final double VALLEY = Math.log(4);
  private static final int RIDGE_PROBES = 15;
  private static final int MOST_RESTARTS = 4;
  private static final double SETTLED = 0.05;

  private final Renumberings renumberings;
  private final double[] spreads;
  private final List<Maximum> found = new ArrayList<>();

  Maxima(Renumberings renumberings, double[] spreads) {
    this.renumberings = renumberings;
    this.spreads = spreads;
  }

  Maxima copy() {
    Maxima copy = new Maxima(renumberings, spreads);
    copy.found.addAll(found);
    return copy;
  }

  Renumberings renumberings() {
    return renumberings;
  }

  List<Maximum> all() {
    return found;
  }

  /** The maximum of greatest mass, if there is any. */
  @Nullable Maximum main() {
    Maximum main = null;
    for (Maximum each : found) {
      main = main == null || each.logMass() > main.logMass() ? each : main;
    }
    return main;
  }

  /** Those with a normal approximation, by falling mass. */
  List<Maximum> byMass() {
    List<Maximum> ranked = new ArrayList<>(found);
    ranked.removeIf(each -> each.normal() == null);
    ranked.sort((first, second) -> Double.compare(second.logMass(), first.logMass()));
    return ranked;
  }

  /** Climbs, keeps the maximum if it is new, and returns it; nothing if the start has no mass. */
  @Nullable Maximum climb(MarginalPosterior posterior, Start start) {
    Maximum main = main();
    double[] widths = main == null ? spreads : main.widths();
    Ascent ascent = new Ascent(posterior, start.point(), spreads, widths);
    if (ascent.value() == Double.NEGATIVE_INFINITY) {
      return null;
    }
    if (main == null) {
      ascent.rescale();
    }
    if (start.held() >= 0) {
      ascent.climbHolding(start.held());
    }
    Ellipsoid guess = start.correlated() && main != null ? main.normal() : null;
    // Units that suit the start may not suit the end, so it goes on in new ones until it settles.
    for (int n = 0; n <= MOST_RESTARTS; n++) {
      double before = ascent.value();
      if (ascent.climb(n == 0 ? guess : null, (point, value) -> attractor(point, value) != null)) {
        return attractor(ascent.point(), ascent.value());
      }
      ascent.rescale();
      if (n > 0 && ascent.value() < before + SETTLED) {
        break;
      }
    }
    Maximum joined = joined(posterior, ascent.point(), ascent.value());
    if (joined != null) {
      return joined;
    }
    double hopeless = HOPELESS + HOPELESS_PER_DIMENSION * spreads.length;
    if (main != null && ascent.value() < main.height() - hopeless) {
      double none = Double.NEGATIVE_INFINITY;
      return add(
          posterior, new Maximum(ascent.point(), ascent.value(), ascent.widths(), null, none));
    }
    return add(posterior, polished(posterior, ascent));
  }

  /** BFGS may stall on a narrow ridge, which Newton's steps go on to climb. */
  private static Maximum polished(MarginalPosterior posterior, Ascent ascent) {
    for (int n = 0; ; n++) {
      double[] point = ascent.point();
      double height = ascent.value();
      Ellipsoid normal = ascent.normal();
      ascent.climb(normal, (at, value) -> false);
      if (n == MOST_RESTARTS || ascent.value() < height + SETTLED) {
        double logMass = posterior.logDensity(point) + normal.logVolume();
        return new Maximum(point, height, ascent.widths(), normal, logMass);
      }
      ascent.rescale();
    }
  }

  /** Takes in a maximum, and returns the one that now stands for it. */
  @CanIgnoreReturnValue
  Maximum add(MarginalPosterior posterior, Maximum maximum) {
    if (found.contains(maximum)) {
      return maximum;
    }
    Maximum known = attractor(maximum.point(), maximum.height());
    known = known != null ? known : joined(posterior, maximum.point(), maximum.height());
    if (known != null) {
      return known;
    }
    found.removeIf(
        lower ->
            lower.height() < maximum.height()
                && isJoined(posterior, lower.point(), lower.height(), maximum));
    found.add(maximum);
    return maximum;
  }

  private @Nullable Maximum attractor(double[] point, double value) {
    for (int r = 0; r < renumberings.count(); r++) {
      double[] renumbered = renumberings.apply(r, point);
      for (Maximum each : found) {
        if (each.attracts(renumbered, value)) {
          return each;
        }
      }
    }
    return null;
  }

  /** A maximum at least as high that no valley parts from a point. */
  private @Nullable Maximum joined(MarginalPosterior posterior, double[] point, double value) {
    for (Maximum each : found) {
      if (each.height() >= value && isJoined(posterior, point, value, each)) {
        return each;
      }
    }
    return null;
  }

  /** Probes the straight line to the nearest copy of a maximum, most closely at the lower end. */
  private boolean isJoined(MarginalPosterior posterior, double[] low, double value, Maximum high) {
    double[] end = nearestCopy(high.point(), low);
    for (int n = 1; n <= DIP_PROBES; n++) {
      double share = Math.pow(n / (DIP_PROBES + 1.0), 2);
      double[] between = new double[low.length];
      for (int i = 0; i < low.length; i++) {
        between[i] = low[i] + share * (end[i] - low[i]);
      }
      if (!(posterior.objective(between) > value - LEAST_DIP)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Whether a ridge, which may be curved, leads from one maximum to another without falling to a
   * quarter of the lower one's density, on either scale. Both must have a normal approximation.
   */
  boolean areConnected(MarginalPosterior posterior, Maximum first, Maximum second) {
    Maximum low = first.height() < second.height() ? first : second;
    double[] end = nearestCopy((first.equals(low) ? second : first).point(), low.point());
    double[] gap = MathArrays.ebeSubtract(end, low.point());
    double[] across = MathArrays.ebeDivide(gap, Objects.requireNonNull(low.normal()).variances());
    double[] point = low.point();
    double natural = Math.min(posterior.logNaturalDensity(point), posterior.logNaturalDensity(end));
    for (int n = 1; n <= RIDGE_PROBES; n++) {
      double[] step = MathArrays.ebeSubtract(end, point);
      point = MathArrays.ebeAdd(point, MathArrays.scale(1.0 / (RIDGE_PROBES + 2 - n), step));
      Ascent ascent = new Ascent(posterior, point, spreads, low.widths());
      ascent.climbHolding(across);
      point = ascent.point();
      if (ascent.value() < low.height() - VALLEY
          || posterior.logNaturalDensity(point) < natural - VALLEY) {
        return false;
      }
    }
    return true;
  }

  private double[] nearestCopy(double[] point, double[] other) {
    double[] nearest = point;
    double least = Double.POSITIVE_INFINITY;
    for (int r = 0; r < renumberings.count(); r++) {
      double[] copy = renumberings.apply(r, point);
      double distance = 0;
      for (int i = 0; i < copy.length; i++) {
        distance += Math.pow((copy[i] - other[i]) / spreads[i], 2);
      }
      nearest = distance < least ? copy : nearest;
      least = Math.min(least, distance);
    }
    return nearest;
  }
}
