package regimen.sampler.modes;

import org.jspecify.annotations.Nullable;
import regimen.sampler.kernel.generic.Ellipsoid;

/**
 * A local maximum of a {@link MarginalPosterior}'s objective.
 *
 * @param widths each coordinate's standard deviation given the others, by the curvature
 * @param normal the normal approximation; none for a maximum too low to matter
 * @param logMass the log of the mass around it by Laplace's method, up to a constant
 */
@SuppressWarnings("ArrayRecordComponent") // Compared by identity of the arrays alone.
record Maximum(
    double[] point, double height, double[] widths, @Nullable Ellipsoid normal, double logMass) {
  // In squared standard deviations, beyond the dimension.
  private static final double NEAR = 15;

  /** Whether a point lies on the slope of this maximum, so that an ascent would end here. */
  boolean attracts(double[] other, double value) {
    double[] work = new double[point.length];
    double distance = 0;
    if (normal != null) {
      distance = normal.distance(other, work);
    } else {
      for (int i = 0; i < point.length; i++) {
        distance += Math.pow((other[i] - point[i]) / widths[i], 2);
      }
    }
    return distance < point.length + NEAR
        && Math.abs(height - distance / 2 - value) < 0.5 + distance / 4;
  }
}
