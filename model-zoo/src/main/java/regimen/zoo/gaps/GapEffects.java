package regimen.zoo.gaps;

import regimen.language.gaps.GapStructure;
import regimen.likelihood.Equation;
import regimen.likelihood.Observations;
import regimen.spec.series.Outline;
import regimen.zoo.SeriesModel;

/**
 * What a missing value does to the laws of other values.
 *
 * @param isRead whether any of them depends on it
 * @param isGaussian whether they are normal given the parameters, and it only adds to their means
 * @param isUnbounded whether it can be any real number
 * @param reach the number of later rows that can depend on it, or {@link #ALL_ROWS}
 * @param quietRows so many rows that an effect which is nil in all of them is over
 * @param isSteady whether its effect is the same in whichever row it lies, as long as the rows'
 *     variances are
 */
record GapEffects(
    boolean isRead,
    boolean isGaussian,
    boolean isUnbounded,
    int reach,
    int quietRows,
    boolean isSteady) {
  static final int ALL_ROWS = Integer.MAX_VALUE;

  static GapEffects ofWritten(GapStructure structure) {
    return new GapEffects(
        structure.isRead(),
        structure.isGaussian(),
        structure.isUnbounded(),
        ALL_ROWS,
        structure.quietRows().orElse(ALL_ROWS),
        false);
  }

  /** Nothing is assumed of what a plug-in adds. */
  static GapEffects ofKeyed(SeriesModel model) {
    if (!model.hasEquation() || model.equation().isExtended()) {
      return new GapEffects(true, false, false, ALL_ROWS, ALL_ROWS, false);
    }
    Equation equation = model.equation();
    Outline outline = model.outline();
    int lag =
        outline.inputs().stream()
            .filter(input -> input.column().equals(Observations.Y))
            .mapToInt(Outline.Input::lastLag)
            .max()
            .orElse(0);
    boolean lasting =
        equation.memory().isPresent() || !equation.ma().isEmpty() || equation.garch().isPresent();
    int reach = lasting ? ALL_ROWS : lag + equation.ar().size();
    boolean gaussian =
        equation.isGaussian()
            && outline.blocks(Outline.Kind.PATH).isEmpty()
            && !outline.regimes().variable().orElse("").equals(Observations.Y);
    return new GapEffects(
        reach > 0, gaussian, true, reach, ALL_ROWS, outline.regimes().count() == 1);
  }
}
