package regimen.likelihood.start;

import static regimen.likelihood.start.PastLaw.NODES;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.jspecify.annotations.Nullable;
import regimen.likelihood.Equation;
import regimen.likelihood.Parameter;
import regimen.likelihood.memory.FractionalFilter;
import regimen.likelihood.memory.FractionalWeights;
import regimen.likelihood.memory.MovingAverageInverse;
import regimen.likelihood.memory.RowSums;
import regimen.spec.Block;
import regimen.spec.Runs;
import regimen.spec.State;

/**
 * What an unknown past adds to the recursion that starts from zero. The past is a few independent
 * standard normal values (Davidson and Hashimzade 2009), and each has a column of effects, in units
 * of the shocks' sd in the first regime. Computed when first needed; not thread-safe.
 *
 * <p>With all lags, a past value of v at lag s adds t·π_t(d)·ψ_s(1+d)/(t+s) to v at row t.
 */
public final class PastEffects {
  private final Equation equation;
  private final int length;
  private final int count;
  private final int rank;
  private final @Nullable Block combination;
  private final int memoryAt;
  private final int origin;
  private final int start;
  private final int lagLimit;
  private double[] orders = {};
  private double[][] phi = {};
  private double[][] theta = {};
  private double[] weights = {};
  private int lags;
  // By the first regime; then by the row's regime. Empty until needed.
  private final double[][][] factors;
  private final double[][][][] onMemory;
  private double[][] kernel = {};
  private double[][] onShocks = {};
  private @Nullable FractionalFilter filter;

  private PastEffects(Equation equation, int length, @Nullable Block combination) {
    this.equation = equation;
    this.length = length;
    this.combination = combination;
    count = equation.regimes().count();
    rank = equation.past().orElseThrow().rank();
    lagLimit = equation.past().orElseThrow().mostLags();
    memoryAt = equation.ar().size() + equation.ma().size();
    origin = equation.memoryStart();
    start = equation.start();
    factors = new double[count][0][];
    onMemory = new double[count][count][0][];
  }

  /** With a column for each of the past's values. */
  public static PastEffects ofEach(Equation equation, int length) {
    return new PastEffects(equation, length, null);
  }

  /** With one column: the effect of the values that a state holds. */
  public static PastEffects ofSampled(Equation equation, int length) {
    return new PastEffects(equation, length, equation.past().orElseThrow().values().orElseThrow());
  }

  /** Takes a state's parameters, and keeps whatever they leave unchanged. */
  public void use(State state) {
    double[][] ar = Parameter.table(equation.ar(), state, count);
    double[][] ma = Parameter.table(equation.ma(), state, count);
    double[] d = equation.memory().map(m -> m.d().values(state, count)).orElse(new double[count]);
    int truncation = equation.memory().map(m -> m.lags(state)).orElse(0);
    Block block = combination;
    double[] values = new double[block == null ? 0 : rank];
    for (int j = 0; block != null && j < rank; j++) {
      values[j] = state.get(block, j);
    }
    boolean sameArma = Arrays.deepEquals(ar, phi) && Arrays.deepEquals(ma, theta);
    boolean sameMemory = Arrays.equals(d, orders) && truncation == lags;
    if (!sameArma || (!sameMemory && remembersLevels())) {
      Arrays.fill(factors, new double[0][]);
    }
    if (!sameArma || !sameMemory || !Arrays.equals(values, weights)) {
      Arrays.stream(onMemory).forEach(each -> Arrays.fill(each, new double[0][]));
    }
    phi = ar;
    theta = ma;
    orders = d;
    lags = truncation;
    weights = values;
  }

  /** Whether the memory's inputs are the last values of z, whose law depends on d. */
  private boolean remembersLevels() {
    return lagLimit > 0 && lagLimit != FractionalWeights.ALL_LAGS && !equation.isRecursive();
  }

  private double[][] factor(int first) {
    if (factors[first].length == 0) {
      double[] pi = FractionalWeights.of(orders[first], remembersLevels() ? lags : 0);
      factors[first] = new PastLaw(equation, phi[first], theta[first]).factor(rank, pi);
    }
    return factors[first];
  }

  /** One of the values that the past leaves behind, in a column. */
  private double left(int first, int column, int index) {
    double[][] factor = factor(first);
    double sum = combination == null ? factor[column][index] : 0;
    for (int j = 0; j < weights.length; j++) {
      sum += weights[j] * factor[j][index];
    }
    return sum;
  }

  private int columns() {
    return combination == null ? rank : 1;
  }

  /** What lags from before the recursion's start add to the ARMA prediction of row {@code t}. */
  public double onArma(int first, int column, int regime, int t) {
    int age = t - start;
    double sum = 0;
    for (int i = age; i >= 0 && i < phi[regime].length; i++) {
      sum += phi[regime][i] * left(first, column, i - age);
    }
    for (int i = age; i >= 0 && i < theta[regime].length; i++) {
      sum += theta[regime][i] * left(first, column, phi[regime].length + i - age);
    }
    return sum;
  }

  /** What lags from before the memory's start add to v, as [column][row], in a regime. */
  public double[][] onMemory(int first, int regime) {
    int own = orders[regime] == orders[first] ? first : regime;
    if (onMemory[first][own].length == 0) {
      onMemory[first][own] = memoryEffects(first, own);
    }
    return onMemory[first][own];
  }

  private double[][] memoryEffects(int first, int regime) {
    double[][] effects = new double[columns()][length];
    boolean recursive = equation.isRecursive();
    double sign = recursive ? -1 : 1;
    if (lagLimit != FractionalWeights.ALL_LAGS) {
      double[] pi = FractionalWeights.of(sign * orders[regime], lags);
      for (int c = 0; c < effects.length; c++) {
        for (int lag = 0; lag < lags; lag++) {
          double value = sign * left(first, c, memoryAt + lag);
          for (int t = 0; t + lag < lags && origin + t < length; t++) {
            effects[c][origin + t] += pi[t + lag + 1] * value;
          }
        }
      }
      return effects;
    }
    if (kernel.length == 0) {
      kernel = new double[NODES.size()][length];
    }
    if (recursive) {
      weightKernel(-orders[regime]);
    } else if (regime == first) {
      ownKernel(orders[first]);
    } else {
      // Another order is the first one's filter, followed by that of the difference.
      double difference = orders[regime] - orders[first];
      double[][] own = onMemory(first, first);
      filter = filter == null ? new FractionalFilter(length) : filter;
      for (int c = 0; c < effects.length; c++) {
        filter.load(own[c]);
        filter.apply(difference, FractionalWeights.ALL_LAGS, effects[c]);
      }
      weightKernel(difference);
    }
    double[] values = new double[kernel.length];
    for (int c = 0; c < effects.length; c++) {
      int column = c;
      Arrays.setAll(values, node -> sign * left(first, column, memoryAt + node));
      RowSums.add(kernel, values, 0, values.length, effects[c], origin, length);
    }
    return effects;
  }

  /** Fills in t·π_t(d)·ψ_s(1+d)/(t+s) at each node s. */
  private void ownKernel(double d) {
    double[] pi = FractionalWeights.of(d, length - origin);
    double[] rows = IntStream.range(0, length).mapToDouble(t -> t + 1 - origin).toArray();
    double[] scaled = new double[length];
    for (int t = origin; t < length; t++) {
      scaled[t] = rows[t] * pi[t + 1 - origin];
    }
    for (int node = 0; node < kernel.length; node++) {
      double lag = NODES.lag(node);
      double size = weight(lag, -1 - d);
      double[] row = kernel[node];
      for (int t = origin; t < length; t++) {
        row[t] = size * scaled[t] / (rows[t] + lag);
      }
    }
  }

  /** Fills in π_(t+s)(d) at each node s. */
  private void weightKernel(double d) {
    for (int node = 0; node < kernel.length; node++) {
      double lag = NODES.lag(node) + 1;
      double pi = weight(lag, d);
      for (int t = origin; t < length; t++, lag++) {
        kernel[node][t] = pi;
        pi *= (lag - d) / (lag + 1);
      }
    }
  }

  /** π_k(d) = Γ(k−d)/(Γ(k+1)·Γ(−d)), also between whole lags. */
  private static double weight(double lag, double d) {
    if (lag == Math.rint(lag)) {
      return FractionalWeights.of(d, (int) lag)[(int) lag];
    }
    double reciprocal = d >= 0 && d == Math.rint(d) ? 0 : 1 / Gamma.gamma(-d);
    return reciprocal * Math.exp(Gamma.logGamma(lag - d) - Gamma.logGamma(lag + 1));
  }

  /**
   * What the past adds to the shocks, as [column][row], valid until the next call.
   *
   * @param path the regime of every row, presample included
   */
  public double[][] onShocks(byte[] path) {
    if (onShocks.length == 0) {
      onShocks = new double[columns()][length];
    }
    int first = path[0];
    double[][][] memory = new double[count][0][];
    double[] u = new double[length];
    for (int c = 0; c < onShocks.length; c++) {
      double[] e = onShocks[c];
      for (int from = 0, to; lagLimit > 0 && from < length; from = to) {
        int regime = path[from];
        to = Runs.end(path, from);
        memory[regime] = memory[regime].length == 0 ? onMemory(first, regime) : memory[regime];
        System.arraycopy(memory[regime][c], from, e, from, to - from);
      }
      if (equation.isRecursive()) {
        MovingAverageInverse.solve(e.clone(), orders, path, lags, start, e);
      }
      if (memoryAt > 0) {
        System.arraycopy(e, 0, u, 0, lagLimit > 0 ? length : 0);
        arma(u, path, c, e);
      }
    }
    return onShocks;
  }

  private void arma(double[] u, byte[] path, int column, double[] e) {
    for (int t = start; t < length; t++) {
      double[] ar = phi[path[t]];
      double[] ma = theta[path[t]];
      double shock = u[t] + FractionalFilter.TINY;
      for (int i = Math.min(ar.length, t - start); i > 0; i--) {
        shock -= ar[i - 1] * u[t - i];
      }
      for (int i = Math.min(ma.length, t - start); i > 0; i--) {
        shock -= ma[i - 1] * e[t - i];
      }
      e[t] = t - start < memoryAt ? shock - onArma(path[0], column, path[t], t) : shock;
    }
  }
}
