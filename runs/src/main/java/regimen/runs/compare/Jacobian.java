package regimen.runs.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import regimen.data.Series;
import regimen.data.Units;
import regimen.diagnostics.Criteria;
import regimen.diagnostics.Dic;
import regimen.diagnostics.PredictiveLikelihood;
import regimen.diagnostics.RowScore;
import regimen.diagnostics.evidence.Evidence;
import regimen.likelihood.Observations;
import regimen.runs.ModelledColumn;
import regimen.spec.ModelException;
import regimen.zoo.Recipe;

/**
 * Turns the scores of a model of z = g(x) into those of y = f(x), by adding log |dz/dy| to each
 * row's log density. A difference is one-to-one given the row before, so its Jacobian is triangular
 * and the same rule holds.
 */
final class Jacobian {
  private final ModelledColumn own;
  // The modelled rows, and then the held-out ones. A gap has no density, and so no term.
  private final double[] terms;
  private final boolean[] gaps;
  private final int fitted;

  /**
   * The terms of one model.
   *
   * @param series the model's own, with so many held-out rows at its end
   * @throws ModelException if a row lies where the change has no slope
   */
  Jacobian(
      String model,
      Recipe recipe,
      Series series,
      ModelledColumn common,
      int presample,
      int heldOut) {
    own = ModelledColumn.of(series);
    if (own.matches(common)) {
      terms = new double[0];
      gaps = new boolean[0];
      fitted = 0;
      return;
    }
    String name = "original value";
    Series rows =
        SameRows.modelled(
            series.withColumn(name, ModelledColumn.original(series)), recipe, presample);
    double[] x = rows.column(name);
    gaps = gapsOf(rows);
    terms = new double[x.length];
    fitted = x.length - heldOut;
    for (int t = 0; t < x.length; t++) {
      terms[t] = gaps[t] ? 0 : logSlope(common, x[t]) - logSlope(own, x[t]);
      if (!Double.isFinite(terms[t])) {
        throw new ModelException(
            ("%s models %s, which cannot be put on the scale of %s: at %s, %s is %s, where the"
                    + " change has no finite Jacobian. Leave out that row, or choose another"
                    + " transform.")
                .formatted(model, own, common, rows.label(t), own.name(), x[t]));
      }
    }
  }

  static boolean[] gapsOf(Series series) {
    String name = Series.gapColumn(Observations.Y);
    boolean[] gaps = new boolean[series.size()];
    double[] marks = series.columnNames().contains(name) ? series.column(name) : new double[0];
    IntStream.range(0, marks.length).forEach(t -> gaps[t] = marks[t] != 0);
    return gaps;
  }

  /** The log of |dx/dy| at x, which for no transform depends on the row before. */
  private static double logSlope(ModelledColumn column, double x) {
    Units units = new Units(column.scale(), column.transform(), x);
    return Math.log(units.slope(x, units.modelled(x, x)));
  }

  /** The scores on the common scale. */
  ModelScore applyTo(ModelScore score) {
    double sum = Arrays.stream(terms, 0, fitted).sum();
    double later = Arrays.stream(terms, fitted, terms.length).sum();
    Evidence evidence = score.evidence();
    return new ModelScore(
        score.name(),
        score.parameters(),
        score.converged(),
        new Evidence(
            evidence.method(),
            evidence.logMl() + sum,
            evidence.se(),
            evidence.reliable(),
            evidence.note()),
        terms.length == 0 ? score.criteria() : shifted(score.criteria(), sum),
        score.mbic() - 2 * sum,
        score.mbicMethod(),
        score.holdout().map(own -> shifted(own, later)),
        score.defaultPriors(),
        own.toString(),
        sum);
  }

  private Criteria shifted(Criteria criteria, double sum) {
    // The criteria may have no term for a row without any observed value.
    int[] scored =
        IntStream.range(0, fitted)
            .filter(t -> criteria.rows().size() == fitted || !gaps[t])
            .toArray();
    if (scored.length != criteria.rows().size()) {
      throw new ModelException(
          "Its criteria do not have a term for each row, so they cannot change their scale.");
    }
    List<RowScore> rows = new ArrayList<>();
    for (RowScore row : criteria.rows()) {
      double term = terms[scored[rows.size()]];
      rows.add(
          new RowScore(row.logDensity() + term, row.loo() + term, row.variance(), row.paretoK()));
    }
    Dic dic = criteria.dic();
    return new Criteria(
        new Dic(dic.meanDeviance() - 2 * sum, dic.parameters(), dic.se(), dic.plugIn()),
        List.copyOf(rows),
        criteria.draws(),
        criteria.exact());
  }

  private static PredictiveLikelihood shifted(PredictiveLikelihood own, double sum) {
    return new PredictiveLikelihood(
        own.rows(),
        own.logLikelihood() + sum,
        own.se(),
        own.paretoK(),
        own.reliable(),
        own.logScore() + sum);
  }
}
