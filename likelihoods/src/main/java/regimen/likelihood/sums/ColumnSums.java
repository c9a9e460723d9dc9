package regimen.likelihood.sums;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import regimen.likelihood.Equation;
import regimen.likelihood.memory.RowSums;
import regimen.likelihood.start.PastEffects;
import regimen.spec.Block;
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
  // Those of the layout, then any of a sampled past, then the response.
  private final double[][] columns;
  private final double[][] filtered;
  private final @Nullable PastEffects past;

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
    int length = centred.design().length();
    int rank = equation.sampledPast().map(Block::size).orElse(0);
    past = rank == 0 ? null : PastEffects.ofEach(equation, length);
    columns = new double[layout.size() + rank + 1][length];
    filtered = Arrays.copyOf(columns, layout.size() + 1);
    filtered[layout.size()] = columns[columns.length - 1];
  }

  @Override
  public List<Column> layout(int regime, int terms) {
    return pathDependent ? layout : SumSource.super.layout(regime, terms);
  }

  @Override
  public void fill(State state, SumsOfSquares sums) {
    History actual = histories.apply(state);
    boolean filtersSwitch =
        !pathDependent
            && (equation.memory().filter(filter -> filter.d().switches()).isPresent()
                || Equation.anySwitches(equation.ar())
                || Equation.anySwitches(equation.ma())
                || (past != null && equation.sigma2().switches()));
    for (int j = 0; j < constant.size(); j++) {
      if (j == 0 || filtersSwitch) {
        push(state, pathDependent ? actual : constant.get(j));
      }
      CrossProducts.over(columns, actual, j, sums.group(j));
    }
  }

  /** Takes every column through the stages. They are valid until the next call. */
  @CanIgnoreReturnValue
  double[][] push(State state, History history) {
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
    memory.ofInput(levels, state, history, filtered[layout.size()]);
    new ArmaStage(equation, state).apply(filtered, history.path());
    if (past != null) {
      past.use(state);
      double sd = Math.sqrt(state.get(equation.sigma2().in(history.path()[0])));
      double[][] effects = past.onShocks(history.path());
      for (int j = 0; j < effects.length; j++) {
        double[] column = columns[layout.size() + j];
        Arrays.fill(column, 0);
        RowSums.addOne(effects[j], -sd, column, 0, column.length);
      }
    }
    return columns;
  }
}
