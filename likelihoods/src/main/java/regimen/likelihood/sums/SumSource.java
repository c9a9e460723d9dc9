package regimen.likelihood.sums;

import java.util.ArrayList;
import java.util.List;
import regimen.likelihood.Equation;
import regimen.spec.Block;
import regimen.spec.State;
import regimen.spec.capability.SumsOfSquares;

/** One way to the sums of squares of a Gaussian equation. */
public interface SumSource {
  /** Empty sums in this source's layout, with one group for each regime. */
  SumsOfSquares newSums();

  void fill(State state, SumsOfSquares sums);

  /** Sums in which each regime's group has one column for each term. */
  static SumsOfSquares separateGroups(CentredDesign centred) {
    Equation equation = centred.design().equation();
    List<SumsOfSquares.Group> groups = new ArrayList<>();
    for (int j = 0; j < equation.regimes().count(); j++) {
      int regime = j;
      List<Block> blocks = equation.terms().stream().map(t -> t.coefficient().in(regime)).toList();
      groups.add(
          new SumsOfSquares.Group(
              Block.coordinates(blocks), centred.origin(), equation.sigma2().in(j).coordinate(0)));
    }
    return new SumsOfSquares(groups);
  }
}
