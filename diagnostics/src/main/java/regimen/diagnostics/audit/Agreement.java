package regimen.diagnostics.audit;

import java.util.Locale;
import java.util.Optional;

/** Compares two ways to compute one log density. */
public final class Agreement {
  // Relative. Loose enough for sums of squares that cancel, and far below any statistical effect.
  private static final double TOLERANCE = 1e-6;

  private Agreement() {}

  public static boolean close(double claimed, double plain) {
    return (Double.isFinite(claimed) && Double.isFinite(plain))
        ? Math.abs(claimed - plain) <= TOLERANCE * (1 + Math.abs(plain))
        : Double.isFinite(claimed) == Double.isFinite(plain);
  }

  /** How the two differ, if they do. */
  public static Optional<String> violation(String what, double claimed, double plain) {

    return close(claimed, plain)
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT, "%s is %.9g, but the plain density gives %.9g", what, claimed, plain));
  }
}
