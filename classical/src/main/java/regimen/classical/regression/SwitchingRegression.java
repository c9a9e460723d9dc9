package regimen.classical.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import regimen.likelihood.Equation;
import regimen.likelihood.Observations;
import regimen.likelihood.Parameter;
import regimen.likelihood.Regressor;
import regimen.spec.Block;
import regimen.spec.Derived;
import regimen.spec.Model;
import regimen.spec.ModelException;
import regimen.spec.State;
import regimen.zoo.SeriesModel;

/** A model that is linear in its coefficients once each row's regime is known. */
public final class SwitchingRegression {
  private final Model graph;
  private final State given;
  private final int regimes;
  private final List<Equation.Term> terms = new ArrayList<>();
  private final int own;
  private final double[][] columns;
  private final double[][] centred;
  private final double[][] fixed;
  private final double[] response;
  private final double centre;

  public SwitchingRegression(SeriesModel model) {
    this(model, CompleteRows.all(model));
  }

  /** The regression on some of the modelled rows. */
  public SwitchingRegression(SeriesModel model, int[] used) {
    graph = model.graph();
    given = graph.newState();
    Equation equation = model.equation();
    regimes = equation.regimes().count();
    response = CompleteRows.pick(modelled(model), used);
    equation.terms().stream().filter(term -> term.coefficient().switches()).forEach(terms::add);
    own = terms.size();
    for (Equation.Term term : equation.terms()) {
      Block block = term.coefficient().in(0);
      if (term.coefficient().switches()) {
        continue;
      }
      if (graph.isFixed(block)) {
        double[] x = CompleteRows.pick(column(model, term.regressor()), used);
        Arrays.setAll(response, t -> response[t] - given.get(block) * x[t]);
      } else {
        terms.add(term);
      }
    }
    columns =
        terms.stream()
            .map(term -> CompleteRows.pick(column(model, term.regressor()), used))
            .toArray(double[][]::new);
    boolean anyFixed = terms.stream().anyMatch(term -> !isFree(term));
    fixed = new double[anyFixed ? regimes : 0][terms.size()];
    for (int j = 0; j < fixed.length; j++) {
      for (int i = 0; i < terms.size(); i++) {
        Block block = terms.get(i).coefficient().in(j);
        fixed[j][i] = graph.isFixed(block) ? given.get(block) : Double.NaN;
      }
    }
    // Running sums lose digits to large means, so those that a free constant absorbs are removed.
    Optional<Equation.Term> constant =
        terms.stream().filter(term -> term.regressor().isConstant() && isFree(term)).findFirst();
    centre = constant.isPresent() ? StatUtils.mean(response) : 0;
    centred = new double[columns.length][];
    for (int i = 0; i < columns.length; i++) {
      boolean absorbed =
          constant.isPresent()
              && !terms.get(i).regressor().isConstant()
              && (i >= own || constant.get().coefficient().switches());
      double mean = absorbed ? StatUtils.mean(columns[i]) : 0;
      centred[i] = Arrays.stream(columns[i]).map(x -> x - mean).toArray();
    }
  }

  /** A regressor's values in the modelled rows. */
  public static double[] column(SeriesModel model, Regressor regressor) {
    return IntStream.range(model.equation().presample(), model.data().size())
        .mapToDouble(row -> regressor.at(model.data(), row))
        .toArray();
  }

  /** The values of y in the modelled rows. */
  public static double[] modelled(SeriesModel model) {
    return column(model, Regressor.lag(Observations.Y, 0));
  }

  /** The modelled values, less the shared terms whose coefficients are fixed. */
  public double[] response() {
    return response;
  }

  /** The number of coefficients that switch. */
  public int switching() {
    return own;
  }

  /** Whether no switching coefficient is fixed, so that regimes can be added or removed. */
  public boolean regimesAreAlike() {
    return fixed.length == 0;
  }

  /** The running sums of the response, or of a series that stands in for it. */
  public SplitSums sums(Arrangement arrangement, double[] y) {
    double mean = centre == 0 ? 0 : StatUtils.mean(y);
    return new SplitSums(
        centred, own, fixed, Arrays.stream(y).map(v -> v - mean).toArray(), arrangement.order());
  }

  private List<Block> freeBlocks() {
    return terms.stream()
        .flatMap(term -> term.coefficient().blocks().stream())
        .filter(block -> !graph.isFixed(block))
        .toList();
  }

  /**
   * Least squares with each row in the given regime.
   *
   * @param fitted receives the coefficients, in the order of the fit
   * @param idle receives those that their own regime's rows do not determine, which are left out
   */
  public LinearFit fit(byte[] assignment, List<Block> fitted, List<Block> idle) {
    List<double[]> design = new ArrayList<>();
    double[] y = response.clone();
    for (int i = 0; i < columns.length; i++) {
      Parameter coefficient = terms.get(i).coefficient();
      for (Block block : coefficient.blocks()) {
        double[] all = columns[i];
        double[] x = new double[y.length];
        Arrays.setAll(x, t -> coefficient.in(assignment[t]).equals(block) ? all[t] : 0);
        if (graph.isFixed(block)) {
          Arrays.setAll(y, t -> y[t] - given.get(block) * x[t]);
        } else {
          design.add(x);
          fitted.add(block);
        }
      }
    }
    return LinearFit.of(design.toArray(double[][]::new), y)
        .orElseGet(() -> withoutIdle(design, y, fitted, idle));
  }

  /** Regressors that are collinear over all the rows are the model's fault, and are refused. */
  private LinearFit withoutIdle(
      List<double[]> design, double[] y, List<Block> fitted, List<Block> idle) {
    if (LinearFit.of(columns, response).isEmpty()) {
      throw unidentified();
    }
    for (int kept = 0; kept < design.size(); ) {
      if (LinearFit.of(design.subList(0, kept + 1).toArray(double[][]::new), y).isPresent()) {
        kept++;
      } else {
        design.remove(kept);
        idle.add(fitted.remove(kept));
      }
    }
    return LinearFit.of(design.toArray(double[][]::new), y).orElseThrow(this::unidentified);
  }

  /** The residuals with no regimes. */
  double[] pooledResiduals() {
    return LinearFit.of(columns, response).orElseThrow(this::unidentified).residuals();
  }

  public ModelException unidentified() {
    String names = String.join(", ", freeBlocks().stream().map(this::shownName).toList());
    return new ModelException(
        ("%d rows do not determine %s: there are too few, or the regressors are collinear%s. Drop a"
                + " term.")
            .formatted(response.length, names, regimes > 1 ? " in a regime" : ""));
  }

  public String shownName(Block block) {
    return graph.shownFor(block).map(Derived::name).orElse(block.name());
  }

  private boolean isFree(Equation.Term term) {
    return term.coefficient().blocks().stream().noneMatch(graph::isFixed);
  }
}
