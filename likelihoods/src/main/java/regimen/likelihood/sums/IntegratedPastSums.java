package regimen.likelihood.sums;

import static regimen.spec.capability.SumsOfSquares.Group.index;

import java.util.Arrays;
import java.util.stream.Stream;
import regimen.likelihood.Equation;
import regimen.likelihood.start.PastEffects;
import regimen.spec.State;
import regimen.spec.capability.SumsOfSquares;

/**
 * Sums of squares of an equation with one regime, with its unknown past integrated out. The shocks
 * from a zero start have covariance sigma2·(I + A·A′), where A holds the past's few effects. The
 * density of the presample's rows is divided out, so they are conditioned on.
 */
public final class IntegratedPastSums implements SumSource {
  private final Equation equation;
  private final int length;
  private final History history;
  private final ColumnSums zeroStart;
  private final PastEffects past;

  public IntegratedPastSums(CentredDesign centred) {
    equation = centred.design().equation();
    length = centred.design().length();
    history = History.constant(centred.design()).get(0);
    zeroStart = new ColumnSums(centred, state -> history);
    past = PastEffects.ofEach(equation, length);
  }

  @Override
  public void fill(State state, SumsOfSquares sums) {
    past.use(state);
    double[][] effects = past.onShocks(history.path());
    double[][] columns =
        Stream.of(effects, zeroStart.push(state, history))
            .flatMap(Arrays::stream)
            .toArray(double[][]::new);
    int rank = effects.length;
    double[] early = new double[index(columns.length, 0)];
    CrossProducts.add(columns, columns.length, equation.start(), equation.presample(), early);
    double[] all = early.clone();
    CrossProducts.add(columns, columns.length, equation.presample(), length, all);
    sums.setLogJacobian(
        0.5 * (eliminate(early, rank, columns.length) - eliminate(all, rank, columns.length)));
    SumsOfSquares.Group group = sums.group(0);
    group.setCount(length - equation.presample());
    for (int i = rank; i < columns.length; i++) {
      for (int j = rank; j <= i; j++) {
        group.products()[index(i - rank, j - rank)] = all[index(i, j)] - early[index(i, j)];
      }
    }
  }

  /** Integrates out the coefficients of the first columns, and returns log|I + A′A|. */
  private static double eliminate(double[] products, int rank, int width) {
    double logDeterminant = 0;
    for (int k = 0; k < rank; k++) {
      double pivot = 1 + products[index(k, k)];
      logDeterminant += Math.log(pivot);
      for (int i = k + 1; i < width; i++) {
        double slope = products[index(i, k)] / pivot;
        for (int j = k + 1; j <= i; j++) {
          products[index(i, j)] -= slope * products[index(j, k)];
        }
      }
    }
    return logDeterminant;
  }
}
