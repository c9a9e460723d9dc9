package regimen.likelihood.sums;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import regimen.likelihood.Equation;
import regimen.likelihood.memory.RowSums;
import regimen.spec.State;
import regimen.spec.capability.SumsOfSquares;

/**
 * Sums of squares for any Gaussian equation, in O(n): the shocks are linear in the level's and the
 * drift's coefficients, so each coefficient's regressor is pushed through the stages as y is.
 */
public final class ColumnSums implements SumSource {
  private static final int EVERY_REGIME = -1;

  private final CentredDesign centred;
  private final Equation equation;
  private final Function<State, History> histories;
  private final MemoryStage memory;
  private final boolean pathDependent;
  private final List<History> constant;
  // Each term's regressor, in every regime or zero outside one.
  private final List<Column> layout = new ArrayList<>();
  private final double[][] columns;

  public ColumnSums(CentredDesign centred, Function<State, History> histories) {
    this.centred = centred;
    this.histories = histories;
    equation = centred.design().equation();
    memory = new MemoryStage(centred);
    pathDependent = equation.isPathDependent();
    constant = History.constant(centred.design());
    List<Equation.Term> terms = equation.terms();
    for (int i = 0; i < terms.size(); i++) {
      boolean split = pathDependent && terms.get(i).coefficient().switches();
      for (int j = 0; j < (split ? constant.size() : 1); j++) {
        layout.add(new Column(i, split ? j : EVERY_REGIME));
      }
    }
    columns = new double[layout.size() + 1][centred.design().length()];
  }

  @Override
  public List<Column> layout(int regime, int terms) {
    return pathDependent ? layout : SumSource.super.layout(regime, terms);
  }

  @Override
  public void fill(State state, SumsOfSquares sums) {
    History actual = histories.apply(state);
    ArmaStage arma = new ArmaStage(equation, state);
    boolean filtersSwitch =
        !pathDependent
            && (equation.memory().filter(filter -> filter.d().switches()).isPresent()
                || Equation.anySwitches(equation.ar())
                || Equation.anySwitches(equation.ma()));
    for (int j = 0; j < constant.size(); j++) {
      if (j == 0 || filtersSwitch) {
        push(state, pathDependent ? actual : constant.get(j), arma);
      }
      CrossProducts.over(columns, actual, j, sums.group(j));
    }
  }

  private void push(State state, History history, ArmaStage arma) {
    int levels = equation.level().size();
    for (int c = 0; c < layout.size(); c++) {
      int term = layout.get(c).term();
      int regime = layout.get(c).regime();
      double[] regressor = centred.design().columns()[term];
      if (term >= levels && regime == EVERY_REGIME) {
        System.arraycopy(regressor, 0, columns[c], 0, regressor.length);
      } else if (term >= levels) {
        MemoryStage.mask(regressor, history, regime, columns[c]);
      } else if (regime == EVERY_REGIME) {
        memory.ofInput(term, state, history, columns[c]);
      } else if (regime == constant.size() - 1 && centred.isInterpolated()) {
        // The regimes' columns add up to the whole regressor's, which is cheap to interpolate.
        memory.ofInput(term, state, history, columns[c]);
        for (int other = c - regime; other < c; other++) {
          RowSums.addOne(columns[other], -1, columns[c], 0, regressor.length);
        }
      } else {
        memory.ofInputIn(regime, term, state, history, columns[c]);
      }
    }
    memory.ofInput(levels, state, history, columns[layout.size()]);
    arma.apply(columns, history.path());
  }
}
