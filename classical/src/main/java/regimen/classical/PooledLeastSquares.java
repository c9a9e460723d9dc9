package regimen.classical;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import regimen.classical.regression.CompleteRows;
import regimen.classical.regression.LinearFit;
import regimen.classical.regression.SwitchingRegression;
import regimen.likelihood.Equation;
import regimen.spec.Block;
import regimen.spec.ModelException;
import regimen.spec.State;
import regimen.zoo.Panel;
import regimen.zoo.SeriesModel;

/**
 * One regression on the rows of all a panel's units, which have one regime. A shared coefficient
 * has one column, and any other a column for each unit.
 */
final class PooledLeastSquares {
  private static final long MOST_CELLS = 40_000_000;

  private final SeriesModel model;
  private final State state;
  private final double[] y;
  private final double[] response;
  private final Map<Block, double[]> columns = new LinkedHashMap<>();
  // For each free variance, 1 in its rows.
  private final Map<Block, double[]> members = new LinkedHashMap<>();

  PooledLeastSquares(SeriesModel model) {
    this.model = model;
    Panel panel = model.panel().orElseThrow();
    state = model.graph().newState();
    List<int[]> rows = panel.names().stream().map(panel::model).map(CompleteRows::of).toList();
    y = new double[rows.stream().mapToInt(each -> each.length).sum()];
    response = new double[y.length];
    for (int u = 0, first = 0; u < rows.size(); first += rows.get(u++).length) {
      add(panel, panel.names().get(u), rows.get(u), first);
    }
  }

  private void add(Panel panel, String name, int[] rows, int first) {
    SeriesModel unit = panel.model(name);
    double[] own = CompleteRows.pick(SwitchingRegression.modelled(unit), rows);
    System.arraycopy(own, 0, y, first, rows.length);
    for (Equation.Term term : unit.equation().terms()) {
      Block block = panel.blockOf(name, term.coefficient().in(0));
      double[] x = CompleteRows.pick(SwitchingRegression.column(unit, term.regressor()), rows);
      if (model.graph().isFixed(block)) {
        Arrays.setAll(own, t -> own[t] - state.get(block) * x[t]);
      } else {
        System.arraycopy(x, 0, columnOf(columns, block), first, rows.length);
      }
    }
    System.arraycopy(own, 0, response, first, rows.length);
    Block variance = panel.blockOf(name, unit.equation().sigma2().in(0));
    if (!model.graph().isFixed(variance)) {
      Arrays.fill(columnOf(members, variance), first, first + rows.length, 1);
    }
  }

  private double[] columnOf(Map<Block, double[]> all, Block block) {
    if (!all.containsKey(block) && (all.size() + 1L) * y.length > MOST_CELLS) {
      throw new ModelException(
          "The pooled regression has too many columns for its %d rows. Share more coefficients."
              .formatted(y.length));
    }
    return all.computeIfAbsent(block, any -> new double[y.length]);
  }

  /** The fit, with so many lags in the standard errors. */
  LeastSquaresFit fit(int lags) {
    LinearFit linear =
        LinearFit.of(columns.values().toArray(double[][]::new), response)
            .orElseThrow(
                () ->
                    new ModelException(
                        "The units' %d rows are too few, or the regressors are collinear."
                            .formatted(y.length)));
    List<Block> blocks = new ArrayList<>(columns.keySet());
    blocks.addAll(members.keySet());
    int slopes = columns.size();
    double[] values = Arrays.copyOf(linear.coefficients(), blocks.size());
    double[][] covariance = new double[blocks.size()][blocks.size()];
    double[][] sandwich = linear.neweyWest(lags);
    IntStream.range(0, slopes)
        .forEach(i -> System.arraycopy(sandwich[i], 0, covariance[i], 0, slopes));
    double[] e = linear.residuals();
    double correction = y.length / (double) (y.length - slopes);
    int place = slopes;
    for (double[] member : members.values()) {
      double[] squares =
          IntStream.range(0, e.length)
              .filter(t -> member[t] != 0)
              .mapToDouble(t -> e[t] * e[t] * correction)
              .toArray();
      double[] ones = new double[squares.length];
      Arrays.fill(ones, 1);
      LinearFit mean =
          LinearFit.of(new double[][] {ones}, squares)
              .orElseThrow(() -> new ModelException("A unit has too few complete rows."));
      values[place] = mean.coefficients()[0];
      covariance[place][place] = mean.neweyWest(lags)[0][0];
      place++;
    }
    Consumer<double[]> move =
        shift ->
            IntStream.range(0, values.length)
                .forEach(i -> state.set(blocks.get(i), values[i] + shift[i]));
    Estimates estimates =
        new Estimates(model, state, move, covariance, LeastSquares.omissions(model, y.length));
    double sum = linear.sumOfSquares();
    return new LeastSquaresFit(
        estimates,
        sum,
        1 - sum / (y.length * StatUtils.populationVariance(y)),
        lags,
        Optional.empty(),
        Optional.empty(),
        Map.of());
  }
}
