package regimen.likelihood.step;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import regimen.likelihood.Equation;
import regimen.likelihood.NoiseLaw;
import regimen.likelihood.Parameter;
import regimen.likelihood.VarianceLaw;
import regimen.likelihood.memory.LagMemory;
import regimen.likelihood.start.PastEffects;
import regimen.spec.State;

/**
 * The equation, one row at a time. Its filter state holds one history, or one for each regime if
 * regimes keep their own. A history is: the lag memory, the last values of u and of e, GARCH's
 * three terms, and the slots of any plug-in's parts. After a sampled past, the state ends with the
 * first regime, counted from 1.
 */
public final class EquationStep implements RowStep {
  private final Design design;
  private final double[] y;
  private final double[][] columns;
  private final int levels;
  private final int presample;
  private final int start;
  private final int memoryStart;
  private final boolean own;
  private final boolean recursive;
  private final boolean garch;
  private final int orderMask;
  private final double[][] beta;
  private final double[][] phi;
  private final double[][] theta;
  private final double[] sigma2;
  private final double[] precision;
  private final double[] logSd;
  private final VarianceLaw[] laws;
  private final NoiseLaw[] noise;
  private final LagMemory[] memories;
  private final int arAt;
  private final int maAt;
  private final int garchAt;
  private final int historyWidth;
  private final @Nullable PartViews parts;
  private final @Nullable PastEffects earlier;
  private final double[] sd;

  public EquationStep(Design design, State state, boolean rough) {
    Equation equation = design.equation();
    int count = equation.regimes().count();
    this.design = design;
    y = design.y();
    columns = design.columns();
    levels = equation.level().size();
    presample = equation.presample();
    start = equation.start();
    memoryStart = equation.memoryStart();
    own = equation.ownHistory();
    recursive = equation.isRecursive();
    garch = equation.garch().isPresent();
    beta = Parameter.table(Equation.coefficients(equation.terms()), state, count);
    phi = Parameter.table(equation.ar(), state, count);
    theta = Parameter.table(equation.ma(), state, count);
    sigma2 = equation.sigma2().values(state, count);
    precision = Arrays.stream(sigma2).map(v -> 1 / v).toArray();
    logSd = Arrays.stream(sigma2).map(v -> 0.5 * Math.log(v)).toArray();
    laws = VarianceLaw.byRegime(equation, state);

    orderMask = !own && equation.memory().filter(m -> m.d().switches()).isPresent() ? -1 : 0;
    memories = new LagMemory[own ? count : 1];
    for (int j = 0; j < memories.length; j++) {
      memories[j] = memory(design, state, j, rough);
    }
    arAt = memories[0].width();
    maAt = arAt + equation.ar().size();
    garchAt = maAt + equation.ma().size();
    int slotsAt = garchAt + (garch ? 3 : 0);
    parts = equation.parts().map(some -> new PartViews(design, some, state, slotsAt)).orElse(null);
    noise = parts == null ? NoiseLaw.byRegime(equation, state) : parts.noise();
    historyWidth = parts == null ? slotsAt : parts.end();
    sd = Arrays.stream(sigma2).map(Math::sqrt).toArray();
    earlier =
        equation.sampledPast().isPresent()
            ? PastEffects.ofSampled(equation, design.length())
            : null;
    if (earlier != null) {
      earlier.use(state);
    }
  }

  private static LagMemory memory(Design design, State state, int history, boolean rough) {
    Equation equation = design.equation();
    Equation.Memory memory = equation.memory().orElse(null);
    if (memory == null) {
      return LagMemory.of(new double[1], 0, Integer.MAX_VALUE);
    }
    double[] d =
        equation.ownHistory()
            ? new double[] {state.get(memory.d().in(history))}
            : memory.d().values(state, memory.d().blocks().size());
    if (equation.isRecursive()) {
      return LagMemory.of(
          Arrays.stream(d).map(x -> -x).toArray(), memory.lags(state), design.length());
    }
    return rough
        ? LagMemory.rough(d, memory.lags(state), design.length())
        : LagMemory.of(d, memory.lags(state), design.length());
  }

  @Override
  public int width() {
    return historyWidth * memories.length + (earlier == null ? 0 : 1);
  }

  @Override
  public int presample() {
    return presample;
  }

  @Override
  public void clear(double[] past) {
    Arrays.fill(past, 0, width(), 0);
    for (int at = 0; at < historyWidth * memories.length; at += historyWidth) {
      if (garch) {
        past[at + garchAt] = 1;
        past[at + garchAt + 1] = VarianceLaw.NEUTRAL_FALL;
        past[at + garchAt + 2] = 1;
      }
      if (parts != null) {
        parts.clear(past, at);
      }
    }
  }

  @Override
  public double mean(double[] past, int row, int regime) {
    int at = own ? regime * historyWidth : 0;
    int place = design.place(presample + row);
    double mean =
        terms(0, columns.length, place, regime)
            - remembered(past, at, regime)
            + arma(past, at, regime);
    if (earlier != null) {
      int first = first(past, regime);
      int t = presample + row;
      mean +=
          sd[first] * (earlier.onArma(first, 0, regime, t) - earlier.onMemory(first, regime)[0][t]);
    }
    return parts == null ? mean : mean + parts.mean(past, at, place, regime);
  }

  @Override
  public double variance(double[] past, int row, int regime) {
    int at = own ? regime * historyWidth : 0;
    return sigma2[regime] * factor(past, at, design.place(presample + row), regime);
  }

  @Override
  public NoiseLaw noise(int regime) {
    return noise[regime];
  }

  @Override
  public double logDensity(double[] past, int row, int regime) {
    int place = design.place(presample + row);
    double e = y[place] - mean(past, row, regime);
    if (parts != null) {
      double sd = Math.sqrt(variance(past, row, regime));
      double density = noise[regime].logDensity(e / sd) - Math.log(sd);
      return Double.isFinite(density) ? density : Double.NEGATIVE_INFINITY;
    }
    double square = e * e * precision[regime];
    if (!garch) {
      return noise[regime].logDensityOfSquare(square) - logSd[regime];
    }
    double h = factor(past, own ? regime * historyWidth : 0, place, regime);
    return noise[regime].logDensityOfSquare(square / h) - logSd[regime] - 0.5 * Math.log(h);
  }

  @Override
  public void advance(double[] past, int row, int regime, double[] next) {
    // A plug-in's parts change their slots in place.
    boolean inPlace = parts != null && past != next;
    if (inPlace) {
      System.arraycopy(past, 0, next, 0, width());
    }
    for (int k = 0; k < memories.length; k++) {
      advance(inPlace ? next : past, k, presample + row, own ? k : regime, next);
    }
    if (earlier != null) {
      next[width() - 1] = first(past, regime) + 1;
    }
  }

  private void advance(double[] past, int history, int t, int regime, double[] next) {
    int at = history * historyWidth;
    int place = design.place(t);
    double z = y[place] - terms(0, levels, place, regime);
    double v = z + remembered(past, at, regime);
    int first = earlier == null ? 0 : first(past, regime);
    if (earlier != null) {
      v += sd[first] * earlier.onMemory(first, regime)[0][t];
    }
    memories[history].push(past, at, t < memoryStart ? 0 : recursive ? v : z, next);
    if (t < start || arAt == historyWidth) {
      return;
    }
    double u = v - terms(levels, columns.length, place, regime);
    if (parts != null) {
      u -= parts.mean(past, at, place, regime);
    }
    double e = u - arma(past, at, regime);
    if (earlier != null) {
      e -= sd[first] * earlier.onArma(first, 0, regime, t);
    }
    double h = factor(past, at, place, regime);
    shift(past, at + arAt, at + maAt, u, next);
    shift(past, at + maAt, at + garchAt, e, next);
    if (garch) {
      double square = e * e * precision[regime];
      next[at + garchAt] = square;
      next[at + garchAt + 1] = e < 0 ? square : 0;
      next[at + garchAt + 2] = h;
    }
    if (parts != null) {
      parts.advanceMeans(next, at, place, regime, v, e);
      parts.advanceVariance(next, at, place, regime, e / Math.sqrt(sigma2[regime]), h);
    }
  }

  private double terms(int from, int to, int t, int regime) {
    double[] coefficients = beta[regime];
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += coefficients[i] * columns[i][t];
    }
    return sum;
  }

  /** The regime in which a sampled past ran. A proposal may have averaged filter states. */
  private int first(double[] past, int regime) {
    int kept = (int) Math.round(past[width() - 1]);
    return own || kept == 0 ? regime : kept - 1;
  }

  /** What the past adds to z to give v. */
  private double remembered(double[] past, int at, int regime) {
    double sum = past[at + (regime & orderMask)];
    return recursive ? -sum : sum;
  }

  private double arma(double[] past, int at, int regime) {
    double sum = 0;
    for (int i = arAt; i < maAt; i++) {
      sum += phi[regime][i - arAt] * past[at + i];
    }
    for (int i = maAt; i < garchAt; i++) {
      sum += theta[regime][i - maAt] * past[at + i];
    }
    return sum;
  }

  private double factor(double[] past, int at, int place, int regime) {
    if (!garch) {
      return parts == null ? 1 : parts.factor(past, at, place, regime);
    }
    return laws[regime].next(past[at + garchAt], past[at + garchAt + 1], past[at + garchAt + 2]);
  }

  /** Moves a range of lags back by one and puts the newest value first. */
  static void shift(double[] past, int from, int to, double newest, double[] next) {
    for (int i = to - 1; i >= from; i--) {
      next[i] = i == from ? newest : past[i - 1];
    }
  }
}
