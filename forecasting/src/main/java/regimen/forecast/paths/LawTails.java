package regimen.forecast.paths;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.forecast.risk.Tail;
import regimen.spec.Interval;
import regimen.spec.prior.Distribution;

/**
 * The quantiles and tail means of any law, from its distribution function and its density. A
 * monotone function of the value, such as the way back from a log, has them too. Not thread-safe.
 */
public final class LawTails {
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(12);
  private static final int MOST_STEPS = 200;
  private static final int MOST_PIECES = 500;
  private static final int MOST_DOUBLINGS = 200;
  private static final double ROUNDING = 1e-15;
  // As shares of the tail's probability.
  private static final double QUANTILE_ERROR = 1e-12;
  private static final double MEAN_ERROR = 1e-10;
  // As a share of the spread: after a Newton step this short, the error is about its square.
  private static final double LAST_STEP = 1e-6;

  private final Distribution law;
  private final double[] sorted;
  private final double spread;
  private final DoubleUnaryOperator function;
  private final Map<Double, Double> solved;

  /** A sample of the law gives the search its start and its scale, and no more. */
  public static LawTails of(Distribution law, double[] sample) {
    double[] sorted = sample.clone();
    Arrays.sort(sorted);
    return new LawTails(law, sorted, x -> x, new HashMap<>());
  }

  private LawTails(
      Distribution law, double[] sorted, DoubleUnaryOperator function, Map<Double, Double> solved) {
    this.law = law;
    this.sorted = sorted;
    this.function = function;
    this.solved = solved;
    double range = sorted[3 * sorted.length / 4] - sorted[sorted.length / 4];
    spread = range > 0 ? range : Math.max(1, Math.abs(sorted[0])) / 1024;
  }

  /** The tails of a rising or falling function of the value. */
  public LawTails through(DoubleUnaryOperator monotone) {
    return new LawTails(law, sorted, monotone, solved);
  }

  /** The tails of the absolute value. */
  public LawTails absolute() {
    return of(new Folded(law), Arrays.stream(sorted).map(Math::abs).toArray());
  }

  /** The least value at or below which lies this probability. */
  public double quantile(double level) {
    return function.applyAsDouble(point(level));
  }

  /**
   * The mean of the quantiles beyond a level's, in its own tail. It is infinite if the integral
   * does not settle.
   */
  public double shortfall(double level) {
    int outward = Tail.isLower(level) == rises() ? -1 : 1;
    Excess excess = new Excess(point(level), outward, Tail.probability(level));
    return quantile(level) + (law.isDiscrete() ? excess.summed() : excess.integrated());
  }

  private boolean rises() {
    return function.applyAsDouble(1) > function.applyAsDouble(0);
  }

  /** The value whose function is the quantile. */
  private double point(double level) {
    return solved.computeIfAbsent(
        rises() ? level : 1 - level, p -> law.isDiscrete() ? wholeRoot(p) : root(p));
  }

  private double start(double p) {
    return sorted[Math.min(sorted.length - 1, (int) (p * sorted.length))];
  }

  /** Newton's method, kept inside a bracket. */
  private double root(double p) {
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    double reach = spread;
    double x = start(p);
    for (int i = 0; i < MOST_STEPS; i++) {
      double miss = law.cdf(x) - p;
      if (Math.abs(miss) <= QUANTILE_ERROR * Math.min(p, 1 - p) + ROUNDING * p) {
        break;
      }
      low = miss < 0 ? x : low;
      high = miss < 0 ? high : x;
      double step = -miss / Math.exp(law.logDensity(x));
      if (Math.abs(step) <= LAST_STEP * spread
          && Math.abs(miss) <= LAST_STEP * Math.min(p, 1 - p)) {
        return x + step;
      }
      if (high - low == Double.POSITIVE_INFINITY) {
        step = Math.copySign(Math.abs(step) < reach && step != 0 ? step : reach, -miss);
        reach *= 2;
      } else if (!(x + step > low && x + step < high)) {
        step = (low + high) / 2 - x;
      }
      x += step;
      if (Math.abs(step) <= QUANTILE_ERROR * spread) {
        break;
      }
    }
    return x;
  }

  /** Bisection over the whole numbers. */
  private double wholeRoot(double p) {
    double high = start(p);
    double low = high - 1;
    double enough = p * (1 - QUANTILE_ERROR);
    for (int i = 0; i < MOST_STEPS && law.cdf(high) < enough; i++) {
      low = high;
      high += Math.scalb(1.0, i);
    }
    for (int i = 0; i < MOST_STEPS && law.cdf(low) >= enough; i++) {
      high = low;
      low -= Math.scalb(1.0, i);
    }
    for (int i = 0; i < MOST_STEPS && high - low > 1; i++) {
      double middle = Math.floor((low + high) / 2);
      if (law.cdf(middle) < enough) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  /** The mean change in the function beyond a point, over the probability of the tail. */
  private final class Excess {
    private final double point;
    private final int outward;
    private final double probability;
    private int pieces;

    Excess(double point, int outward, double probability) {
      this.point = point;
      this.outward = outward;
      this.probability = probability;
    }

    private double change(double x) {
      return function.applyAsDouble(x) - function.applyAsDouble(point);
    }

    private double beyond(double x) {
      return outward < 0 ? law.cdf(x) : law.survival(x);
    }

    double summed() {
      double left = beyond(outward < 0 ? point - 1 : point);
      double sum = 0;
      for (long k = 1; left > 0 && !isNegligible(left); k++) {
        double x = point + outward * k;
        double mass = Math.exp(law.logDensity(x));
        sum += mass * change(x);
        // Rounding gathers in the running difference, so it is renewed now and then.
        left = Long.bitCount(k) == 1 ? beyond(outward < 0 ? x - 1 : x) : left - mass;
        if (mass < ROUNDING * probability && k > MOST_STEPS * (1 + spread)) {
          break;
        }
      }
      return sum / probability;
    }

    /**
     * The distribution function is slow, so at first it checks only the whole integral. If that
     * misses some probability, it checks each interval.
     */
    double integrated() {
      double tail = beyond(point);
      Integral quick = spreading(this::gauss, far -> true);
      boolean isWhole = isNegligible(tail - quick.mass());
      return (isWhole
                  ? quick
                  : spreading(
                      (from, to) -> checked(from, to, beyond(from), beyond(to)),
                      far -> isNegligible(beyond(far))))
              .sum()
          / probability;
    }

    /** Over intervals that double in length, until one adds nothing and may be the last. */
    private Integral spreading(
        BiFunction<Double, Double, Integral> over, DoublePredicate mayEndAt) {
      Interval support = law.support();
      Integral whole = new Integral(0, 0);
      double from = point;
      for (int i = 0; i < MOST_DOUBLINGS && Double.isFinite(whole.sum()); i++) {
        double far = from + outward * Math.scalb(spread / 2, i);
        double to = Math.max(support.lower(), Math.min(support.upper(), far));
        Integral part = over.apply(from, to);
        whole = whole.plus(part);
        if (to != far
            || (Double.isFinite(whole.sum())
                && Math.abs(part.sum()) <= MEAN_ERROR * Math.abs(whole.sum())
                && mayEndAt.test(to))) {
          return whole;
        }
        from = to;
      }
      return new Integral(
          whole.mass(), Math.copySign(Double.POSITIVE_INFINITY, change(point + outward * spread)));
    }

    private Integral gauss(double from, double to) {
      double half = (to - from) / 2;
      double mass = 0;
      double sum = 0;
      for (int i = 0; i < RULE.getNumberOfPoints(); i++) {
        double x = from + half * (1 + RULE.getPoint(i));
        double weight = Math.abs(half) * RULE.getWeight(i) * Math.exp(law.logDensity(x));
        mass += weight;
        sum += weight > 0 ? weight * change(x) : 0;
      }
      return new Integral(mass, sum);
    }

    /** Gauss's rule, halved until its probability is that of the distribution function. */
    private Integral checked(double from, double to, double left, double rest) {
      Integral rule = gauss(from, to);
      double middle = (from + to) / 2;
      if (isNegligible(rule.mass() - (left - rest))) {
        return rule;
      }
      if (++pieces > MOST_PIECES) {
        return new Integral(
            left - rest,
            (left - rest) * (rule.mass() > 0 ? rule.sum() / rule.mass() : change(middle)));
      }
      double between = beyond(middle);
      return checked(from, middle, left, between).plus(checked(middle, to, between, rest));
    }

    private boolean isNegligible(double mass) {
      return Math.abs(mass) <= MEAN_ERROR * probability + ROUNDING;
    }
  }

  /** The probability of an interval, and the integral over it of the change in the function. */
  private record Integral(double mass, double sum) {
    Integral plus(Integral other) {
      return new Integral(mass + other.mass, sum + other.sum);
    }
  }

  private record Folded(Distribution law) implements Distribution {
    @Override
    public double logDensity(double x) {
      double mirror = x > 0 || !isDiscrete() ? Math.exp(law.logDensity(-x)) : 0;
      return x < 0 ? Double.NEGATIVE_INFINITY : Math.log(Math.exp(law.logDensity(x)) + mirror);
    }

    @Override
    public double cdf(double x) {
      return x < 0 ? 0 : law.cdf(x) - law.cdf(isDiscrete() ? -x - 1 : -x);
    }

    @Override
    public Interval support() {
      return new Interval(0, Double.POSITIVE_INFINITY);
    }

    @Override
    public double draw(UniformRandomProvider random) {
      return Math.abs(law.draw(random));
    }

    @Override
    public boolean isDiscrete() {
      return law.isDiscrete();
    }
  }
}
