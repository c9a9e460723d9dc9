package regimen.spec.prior;

import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Interval;
import regimen.spec.ModelException;

/** A law restricted to a closed interval and renormalised. */
public final class Truncated implements Distribution {
  // Inversion costs about as much as a few thousand draws of the base law.
  private static final double REJECTION_MASS = 0.001;

  private final Distribution base;
  private final Interval support;
  // The greatest value that is cut off below.
  private final double floor;
  private final double mass;
  private final double logMass;

  Truncated(Distribution base, Interval bounds) {
    this.base = base;
    support = base.support().intersect(bounds);
    floor = base.isDiscrete() ? Math.ceil(support.lower()) - 1 : support.lower();
    mass = support.width() >= 0 ? base.mass(floor, support.upper()) : 0;
    logMass = Math.log(mass);
    if (!(mass > 0)) {
      String ends = LawArguments.text(bounds.lower()) + " and " + LawArguments.text(bounds.upper());
      throw new ModelException(base + " has no mass between " + ends + ".");
    }
  }

  /** The law before any truncation. */
  public static Distribution baseOf(Distribution law) {
    return law instanceof Truncated truncated ? baseOf(truncated.base) : law;
  }

  @Override
  public double logDensity(double x) {
    return support.contains(x) ? base.logDensity(x) - logMass : Double.NEGATIVE_INFINITY;
  }

  @Override
  public double logDensitySlope(double x) {
    return base.logDensitySlope(x);
  }

  @Override
  public double cdf(double x) {
    return x <= floor ? 0 : x >= support.upper() ? 1 : base.mass(floor, x) / mass;
  }

  @Override
  public double survival(double x) {
    return x <= floor ? 1 : x >= support.upper() ? 0 : base.mass(x, support.upper()) / mass;
  }

  @Override
  public Interval support() {
    return support;
  }

  @Override
  public double draw(UniformRandomProvider random) {
    while (mass > REJECTION_MASS) {
      double x = base.draw(random);
      if (support.contains(x)) {
        return x;
      }
    }
    double x = invert(1 - random.nextDouble());
    return base.isDiscrete() ? Math.rint(x) : x;
  }

  /** Bisects the doubles in their own order, so it needs no scale and ends within 64 steps. */
  private double invert(double probability) {
    long low = rank(Math.max(floor, -Double.MAX_VALUE));
    long high = rank(Math.min(support.upper(), Double.MAX_VALUE));
    while (low + 1 < high) {
      long middle = (low >> 1) + (high >> 1) + (low & high & 1);
      if (cdf(unrank(middle)) < probability) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return unrank(high);
  }

  private static long rank(double x) {
    return (long) Math.signum(x) * Double.doubleToLongBits(Math.abs(x));
  }

  private static double unrank(long rank) {
    return Long.signum(rank) * Double.longBitsToDouble(Math.abs(rank));
  }

  @Override
  public boolean isDiscrete() {
    return base.isDiscrete();
  }

  @Override
  public String toString() {
    return "truncated(%s, %s, %s)"
        .formatted(base, LawArguments.text(support.lower()), LawArguments.text(support.upper()));
  }
}
