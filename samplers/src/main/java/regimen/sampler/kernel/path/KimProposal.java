package regimen.sampler.kernel.path;

import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import regimen.spec.State;
import regimen.spec.capability.CausalStep;
import regimen.spec.capability.MarkovLaw;
import regimen.spec.capability.Sequential;
import regimen.spec.prior.Variates;

/** The proposal for any causal step and any number of regimes. */
final class KimProposal implements PathProposal {
  private static final double LEAST_LOG_WEIGHT = -2000;

  private final Sequential sequential;
  private final MarkovLaw law;
  private final int regimes;
  private final int pairs;
  private final double[] first;
  private final double[][] transitions;
  private final double[][] identity;
  // By row of the segment (and the one after it), then previous regime, then regime.
  private final double[] densities;
  private final double[] weights;
  private final double[] filtered;
  private final double[] column;
  private double[][] filterStates = {};
  private double[][] nextStates = {};

  private @Nullable CausalStep current;
  private double power;

  KimProposal(Sequential sequential, MarkovLaw law, int longest) {
    this.sequential = sequential;
    this.law = law;
    regimes = law.regimes();
    pairs = regimes * regimes;
    first = new double[regimes];
    transitions = new double[regimes][regimes];
    identity = new double[regimes][regimes];
    IntStream.range(0, regimes).forEach(j -> identity[j][j] = 1);
    densities = new double[(longest + 1) * pairs];
    weights = new double[densities.length];
    filtered = new double[regimes];
    column = new double[regimes];
  }

  @Override
  public void use(State state, double power, @Nullable CausalStep step) {
    law.probabilities(state, first, transitions);
    current = step == null ? sequential.roughStep(state) : step;
    this.power = power;
  }

  @Override
  public int width() {
    return Objects.requireNonNull(current).width();
  }

  @Override
  public void advance(double[] filterState, byte[] path, int from, int to, double[] next) {
    HorizonSurrogate.advance(Objects.requireNonNull(current), filterState, path, from, to, next);
  }

  @Override
  public void filter(double[] filterState, byte[] path, int from, int to) {
    CausalStep step = Objects.requireNonNull(current);
    if (filterStates.length == 0 || filterStates[0].length != step.width()) {
      filterStates = new double[regimes][step.width()];
      nextStates = new double[regimes][step.width()];
    }
    for (int j = 0; j < regimes; j++) {
      if (from == 0) {
        step.begin(j, filterStates[j]);
      } else {
        System.arraycopy(filterState, 0, filterStates[j], 0, filterState.length);
      }
      filtered[j] = from == 0 ? first[j] : j == path[from - 1] ? 1 : 0;
    }
    for (int t = from, at = 0; t < Math.min(to + 1, path.length); t++, at += pairs) {
      if (regimes == 2 && t > 0 && t < to) {
        stepTwo(step, t, power, at);
        continue;
      }
      weigh(step, t, power, at);
      if (t < to) {
        absorb(step, t, at);
      }
    }
  }

  private void weigh(CausalStep step, int t, double power, int at) {
    double[][] chances = t == 0 ? identity : transitions;
    double peak = Double.NEGATIVE_INFINITY;
    for (int i = 0, k = at; i < regimes; i++) {
      for (int j = 0; j < regimes; j++, k++) {
        densities[k] = step.logDensity(filterStates[i], t, j);
        peak = densities[k] > peak ? densities[k] : peak;
      }
    }
    for (int i = 0, k = at; i < regimes; i++) {
      for (int j = 0; j < regimes; j++, k++) {
        densities[k] = nearExp(power * (densities[k] - peak));
        weights[k] = filtered[i] * chances[i][j] * densities[k];
      }
    }
  }

  /** {@link #weigh} and {@link #absorb} for two regimes, without their loops. */
  private void stepTwo(CausalStep step, int t, double power, int at) {
    double[] low = filterStates[0];
    double[] high = filterStates[1];
    double a = step.logDensity(low, t, 0);
    double b = step.logDensity(low, t, 1);
    double c = step.logDensity(high, t, 0);
    double d = step.logDensity(high, t, 1);
    double peak = Math.max(Math.max(a, b), Math.max(c, d));
    a = weighPair(at, power * (a - peak), filtered[0] * transitions[0][0]);
    b = weighPair(at + 1, power * (b - peak), filtered[0] * transitions[0][1]);
    c = weighPair(at + 2, power * (c - peak), filtered[1] * transitions[1][0]);
    d = weighPair(at + 3, power * (d - peak), filtered[1] * transitions[1][1]);
    double scale = 1 / (a + b + c + d);
    filtered[0] = (a + c) * scale;
    filtered[1] = (b + d) * scale;
    double toLow = c / (a + c + Double.MIN_NORMAL);
    double toHigh = d / (b + d + Double.MIN_NORMAL);
    for (int k = 0; k < low.length; k++) {
      double base = low[k];
      double difference = high[k] - base;
      low[k] = base + toLow * difference;
      high[k] = base + toHigh * difference;
    }
    step.advance(low, t, 0, low);
    step.advance(high, t, 1, high);
  }

  private double weighPair(int k, double logDensity, double chance) {
    densities[k] = nearExp(logDensity);
    weights[k] = chance * densities[k];
    return weights[k];
  }

  /** Within 1% of exp(x) from 0 down to −6, and above it beyond. A proposal needs no more. */
  private static double nearExp(double x) {
    double y = (x > LEAST_LOG_WEIGHT ? x : LEAST_LOG_WEIGHT) * (-1.0 / 16);
    double root = 1 / ((1 + y) + y * y * (0.5 + y * (1.0 / 6)));
    root *= root;
    root *= root;
    root *= root;
    return root * root;
  }

  private void absorb(CausalStep step, int t, int at) {
    double total = 0;
    for (int j = 0; j < regimes; j++) {
      double[] merged = nextStates[j];
      double sum = weights[at + j];
      double[] sofar = filterStates[0];
      for (int i = 1; i < regimes; i++) {
        double added = weights[at + i * regimes + j];
        sum += added;
        blend(sofar, filterStates[i], sum > 0 ? added / sum : 0, merged);
        sofar = merged;
      }
      filtered[j] = sum;
      total += sum;
      step.advance(sofar, t, j, merged);
    }
    double scale = 1 / total;
    for (int j = 0; j < regimes; j++) {
      filtered[j] *= scale;
    }
    double[][] spare = filterStates;
    filterStates = nextStates;
    nextStates = spare;
  }

  private static void blend(double[] from, double[] toward, double share, double[] out) {
    for (int k = 0; k < out.length; k++) {
      out[k] = from[k] + share * (toward[k] - from[k]);
    }
  }

  @Override
  public void draw(int from, int to, UniformRandomProvider random, byte[] proposal) {
    for (int t = to - 1; t >= from; t--) {
      proposal[t] = (byte) Variates.categorical(backward(from, t, proposal), regimes, random);
    }
  }

  /** After {@link #filter}: the weights of a row's regimes, given the path at the next row. */
  private double[] backward(int from, int t, byte[] path) {
    for (int i = 0; i < regimes; i++) {
      column[i] =
          t + 1 == path.length
              ? filtered[i]
              : weights[(t + 1 - from) * pairs + i * regimes + path[t + 1]];
    }
    return column;
  }

  @Override
  public double walk(byte[] path, double[] uniforms, @Nullable UniformRandomProvider random) {
    double sum = 0;
    double product = 1;
    for (int t = path.length - 1; t >= 0; t--) {
      double[] chances = backward(0, t, path);
      double total = 0;
      for (double chance : chances) {
        total += chance;
      }
      int regime = 0;
      double below = 0;
      while (random == null
          ? regime < chances.length - 1 && below + chances[regime] <= uniforms[t] * total
          : regime < path[t]) {
        below += chances[regime++];
      }
      path[t] = (byte) regime;
      if (random != null) {
        uniforms[t] = (below + random.nextDouble() * chances[regime]) / total;
      }
      product *= chances[regime] / total;
      if (product < 1e-100) {
        sum += Math.log(product);
        product = 1;
      }
    }
    return sum + Math.log(product);
  }

  @Override
  public double assumedChange(byte[] before, byte[] after, int from, int to) {
    double sum = 0;
    for (int t = from, at = 0; t < Math.min(to + 1, before.length); t++, at += pairs) {
      int previous = Math.max(t - 1, 0);
      if (before[t] != after[t] || before[previous] != after[previous]) {
        double proposed = densities[at + after[previous] * regimes + after[t]];
        sum += Math.log(proposed / densities[at + before[previous] * regimes + before[t]]);
      }
    }
    return sum;
  }
}
