package regimen.forecast.paths;

import java.util.Arrays;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.data.Series;
import regimen.forecast.Future;
import regimen.spec.ModelException;
import regimen.spec.prior.Variates;

/**
 * Returns as a normal mean-variance mixture, r = a + b·σ² + c·σ·ε, where σ is the same row's
 * volatility (Pypko 2015). Each path draws a, b and c from their posterior under the prior 1/c.
 */
public final class ReturnsGivenVolatility implements ColumnPaths {
  private static final int LEAST_ROWS = 5;

  private final Future.Returns law;
  private final UniformRandomProvider random;
  // Volatility is measured against the smallest one seen, which also bounds simulated ones.
  private final double least;
  private final double[] estimate;
  private final double[][] unscaled;
  private final double squares;
  private final int degrees;
  private int path = -1;
  private double a;
  private double b;
  private double c;

  public ReturnsGivenVolatility(
      Future.Returns law, Series known, String column, UniformRandomProvider random) {
    this.law = law;
    this.random = random;
    double[] sigma = Arrays.stream(known.values()).map(law::volatility).toArray();
    least = Arrays.stream(sigma).min().orElseThrow();
    if (!(least > 0) || sigma.length < LEAST_ROWS) {
      String need = "%s needs at least %d rows, and a positive volatility in each.";
      throw new ModelException(
          need.formatted(law.word(), LEAST_ROWS) + " For a log, use returns-given-log-vol.");
    }
    double[] returns = known.column(column);
    double[][] design = new double[sigma.length][];
    for (int t = 0; t < sigma.length; t++) {
      design[t] = new double[] {least / sigma[t], sigma[t] / least};
      returns[t] *= design[t][0];
    }
    OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression();
    regression.setNoIntercept(true);
    try {
      regression.newSampleData(returns, design);
      estimate = regression.estimateRegressionParameters();
      unscaled = regression.estimateRegressionParametersVariance();
    } catch (MathIllegalArgumentException e) {
      throw new ModelException(law.word() + " needs a volatility that varies.", e);
    }
    squares = regression.calculateResidualSumOfSquares();
    degrees = sigma.length - 2;
  }

  @Override
  public double value(int ofPath, int step, double y) {
    if (ofPath != path) {
      path = ofPath;
      drawParameters();
    }
    double volatility = law.volatility(y);
    double sigma = volatility > least ? volatility / least : 1;
    return a + b * sigma * sigma + c * sigma * Variates.normal(random);
  }

  @Override
  public boolean followsY() {
    return true;
  }

  private void drawParameters() {
    c = Math.sqrt(squares / 2 / Variates.gamma(degrees / 2.0, random));
    a = estimate[0] + c * Math.sqrt(unscaled[0][0]) * Variates.normal(random);
    double slope = unscaled[0][1] / unscaled[0][0];
    double spread = Math.sqrt(Math.max(0, unscaled[1][1] - slope * unscaled[0][1]));
    b = estimate[1] + slope * (a - estimate[0]) + c * spread * Variates.normal(random);
  }
}
