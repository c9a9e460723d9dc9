package regimen.likelihood;

import java.util.Arrays;
import regimen.spec.Internal;
import regimen.spec.State;

/**
 * The factor h by which GARCH or GJR scales a regime's variance. With s the last squared shock over
 * its regime's sigma2, h = 1 − arch − garch − leverage/2 + arch·s + leverage·s·[shock < 0] +
 * garch·(last h). A constant variance is the case where all three are zero.
 */
@Internal
public record VarianceLaw(double constant, double arch, double leverage, double garch) {
  /** The value of s·[shock < 0] that, with s and the last h at 1, makes the first h equal 1. */
  public static final double NEUTRAL_FALL = 0.5;

  public static VarianceLaw[] byRegime(Equation equation, State state) {
    VarianceLaw[] laws = new VarianceLaw[equation.regimes().count()];
    Arrays.setAll(
        laws,
        j -> equation.garch().map(law -> of(law, state, j)).orElse(new VarianceLaw(1, 0, 0, 0)));
    return laws;
  }

  private static VarianceLaw of(Equation.Garch law, State state, int regime) {
    double leverage = law.leverage().map(p -> state.get(p.in(regime))).orElse(0.0);
    return of(state.get(law.arch().in(regime)), state.get(law.garch().in(regime)), leverage);
  }

  public static VarianceLaw of(double arch, double garch, double leverage) {
    return new VarianceLaw(1 - arch - garch - leverage / 2, arch, leverage, garch);
  }

  public double next(double square, double fallSquare, double last) {
    return constant + arch * square + leverage * fallSquare + garch * last;
  }
}
