package regimen.likelihood.step;

import java.util.Arrays;
import java.util.stream.Stream;
import regimen.likelihood.Equation;
import regimen.likelihood.NoiseLaw;
import regimen.likelihood.Parameter;
import regimen.likelihood.memory.FractionalFilter;
import regimen.likelihood.memory.FractionalWeights;
import regimen.likelihood.memory.LagMemory;
import regimen.spec.State;

/**
 * {@link StationaryInnovations}, one row at a time. Its filter state is: the lag memory of g·w, the
 * last values of z and of w, and the running estimate of what came before the sample.
 */
public final class StationaryStep implements RowStep {
  private final Design design;
  private final StationaryInnovations innovations;
  private final LagMemory memory;
  private final int presample;
  private final double[] beta;
  private final double[] arma;
  private final double sigma2;
  private final int maAt;
  private final int estimateAt;

  public StationaryStep(Design design, State state) {
    this.design = design;
    Equation equation = design.equation();
    int length = design.length();
    innovations = new StationaryInnovations(equation, state, new FractionalFilter(length), length);
    double[] d = equation.memory().orElseThrow().d().values(state, 1);
    memory = LagMemory.of(d, FractionalWeights.ALL_LAGS, length);
    presample = equation.presample();
    beta = Parameter.table(Equation.coefficients(equation.level()), state, 1)[0];
    arma =
        Parameter.table(
            Stream.concat(equation.ar().stream(), equation.ma().stream()).toList(), state, 1)[0];
    sigma2 = state.get(equation.sigma2().in(0));
    maAt = memory.width() + equation.ar().size();
    estimateAt = maAt + equation.ma().size();
  }

  @Override
  public int width() {
    return estimateAt + innovations.rank();
  }

  @Override
  public int presample() {
    return presample;
  }

  @Override
  public void clear(double[] past) {
    Arrays.fill(past, 0);
  }

  @Override
  public double mean(double[] past, int row, int regime) {
    int t = presample + row;
    return level(t) + arma(past) + expectedNoise(past, t);
  }

  @Override
  public double variance(double[] past, int row, int regime) {
    return sigma2 * innovations.variance(presample + row);
  }

  @Override
  public NoiseLaw noise(int regime) {
    return NoiseLaw.normal();
  }

  @Override
  public double logDensity(double[] past, int row, int regime) {
    double e = design.y()[design.place(presample + row)] - mean(past, row, regime);
    double variance = variance(past, row, regime);
    return noise(regime).logDensityOfSquare(e * e / variance) - 0.5 * Math.log(variance);
  }

  @Override
  public void advance(double[] past, int row, int regime, double[] next) {
    int t = presample + row;
    double z = design.y()[design.place(t)] - level(t);
    double w = z - arma(past);
    double innovation = (w - expectedNoise(past, t)) / innovations.noiseSd(t);
    innovations.update(past, estimateAt, t, innovation, next);
    memory.push(past, 0, innovations.weight(t) * w, next);
    EquationStep.shift(past, memory.width(), maAt, z, next);
    EquationStep.shift(past, maAt, estimateAt, w, next);
  }

  private double level(int t) {
    double sum = 0;
    for (int i = 0; i < beta.length; i++) {
      sum += beta[i] * design.columns()[i][design.place(t)];
    }
    return sum;
  }

  private double arma(double[] past) {
    double sum = 0;
    for (int i = 0; i < arma.length; i++) {
      sum += arma[i] * past[memory.width() + i];
    }
    return sum;
  }

  private double expectedNoise(double[] past, int t) {
    return innovations.noiseSd(t) * innovations.expected(past, estimateAt, t)
        - past[0] / innovations.weight(t);
  }
}
