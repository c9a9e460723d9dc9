package regimen.likelihood.sums;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import regimen.likelihood.Equation;
import regimen.likelihood.NoiseLaw;
import regimen.likelihood.Parameter;
import regimen.likelihood.VarianceLaw;
import regimen.likelihood.memory.RowSums;
import regimen.likelihood.start.PastEffects;
import regimen.spec.State;

/** Runs the whole equation along a history, for any variance and noise law. */
public final class Shocks {
  private final CentredDesign centred;
  private final Equation equation;
  private final MemoryStage memory;
  private final List<Parameter> coefficients;
  private final double[] scratch;
  // The shocks e, until the last stage turns them into e²/(sigma2·h).
  private final double[] squares;
  private final double[] h;
  private final @Nullable PastEffects past;

  public Shocks(CentredDesign centred) {
    this.centred = centred;
    equation = centred.design().equation();
    memory = new MemoryStage(centred);
    coefficients = Equation.coefficients(equation.terms());
    scratch = new double[centred.design().length()];
    squares = new double[scratch.length];
    h = new double[equation.garch().isPresent() ? scratch.length : 0];
    past =
        equation.sampledPast().isPresent() ? PastEffects.ofSampled(equation, scratch.length) : null;
  }

  public void run(State state, History history) {
    residuals(state, history);
    standardise(state, history);
  }

  /** The shocks of every row, valid until the next call or run. */
  double[] residuals(State state, History history) {
    byte[] path = history.path();
    int levels = equation.level().size();
    double[][] columns = centred.design().columns();
    boolean levelVaries =
        !history.isConstant() && Equation.anySwitches(coefficients.subList(0, levels));
    if (centred.isInterpolated() && !levelVaries) {
      memory.ofInput(levels, state, history, squares);
      for (int i = 0; i < levels; i++) {
        memory.ofInput(i, state, history, scratch);
        subtract(i, scratch, state, history, squares);
      }
    } else {
      System.arraycopy(centred.input(levels), 0, scratch, 0, scratch.length);
      for (int i = 0; i < levels; i++) {
        subtract(i, columns[i], state, history, scratch);
      }
      memory.of(scratch, state, history, squares);
    }
    for (int i = levels; i < columns.length; i++) {
      subtract(i, columns[i], state, history, squares);
    }
    new ArmaStage(equation, state).apply(squares, path);
    if (past != null) {
      past.use(state);
      double sd = Math.sqrt(state.get(equation.sigma2().in(path[0])));
      RowSums.addOne(past.onShocks(path)[0], sd, squares, 0, squares.length);
    }
    return squares;
  }

  /** After a run: the log density of a regime's rows. */
  public double logDensity(State state, History rows, int regime, NoiseLaw noise) {
    int count = rows.count(regime);
    double logVariances = count * Math.log(state.get(equation.sigma2().in(regime)));
    if (h.length > 0) {
      logVariances += NoiseLaw.sumOfLogs(0, 1, h, rows.rows(regime), count);
    }
    return noise.logDensityOfSquares(squares, rows.rows(regime), count) - 0.5 * logVariances;
  }

  /** After a run along one regime: the log density of every modelled row. */
  public void logDensities(State state, int regime, NoiseLaw noise, double[] out) {
    double logSd = 0.5 * Math.log(state.get(equation.sigma2().in(regime)));
    int presample = equation.presample();
    for (int t = 0; t < out.length; t++) {
      out[t] = noise.logDensityOfSquare(squares[presample + t]) - logSd;
    }
    for (int t = 0; h.length > 0 && t < out.length; t++) {
      out[t] -= 0.5 * Math.log(h[presample + t]);
    }
  }

  private void subtract(int term, double[] column, State state, History history, double[] from) {
    double[] beta = coefficients.get(term).values(state, equation.regimes().count());
    double origin = centred.origin()[term];
    byte[] path = history.path();
    if (history.isConstant() || !coefficients.get(term).switches()) {
      RowSums.addOne(column, origin - beta[path[0]], from, 0, from.length);
      return;
    }
    for (int t = 0; t < from.length; t++) {
      from[t] -= (beta[path[t]] - origin) * column[t];
    }
  }

  private static void squareAndScale(double[] values, double scale) {
    for (int t = 0; t < values.length; t++) {
      values[t] *= values[t] * scale;
    }
  }

  private void standardise(State state, History history) {
    byte[] path = history.path();
    double[] precision = equation.sigma2().values(state, equation.regimes().count());
    Arrays.setAll(precision, j -> 1 / precision[j]);
    if (h.length == 0 && history.isConstant()) {
      squareAndScale(squares, precision[path[0]]);
      return;
    }
    if (h.length == 0) {
      for (int t = equation.presample(); t < squares.length; t++) {
        squares[t] *= squares[t] * precision[path[t]];
      }
      return;
    }
    VarianceLaw[] laws = VarianceLaw.byRegime(equation, state);
    double square = 1;
    double fall = VarianceLaw.NEUTRAL_FALL;
    double factor = 1;
    for (int t = equation.start(); t < squares.length; t++) {
      int j = path[t];
      double e = squares[t];
      factor = laws[j].next(square, fall, factor);
      square = e * e * precision[j];
      fall = 0.5 * (square - e * Math.abs(e) * precision[j]);
      h[t] = factor;
      squares[t] = square / factor;
    }
  }
}
