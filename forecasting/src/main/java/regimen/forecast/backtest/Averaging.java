package regimen.forecast.backtest;

import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import regimen.forecast.Ensemble;
import regimen.forecast.Predictive;
import regimen.forecast.Quantity;
import regimen.forecast.Scored;
import regimen.forecast.paths.ImportanceWeights;
import regimen.forecast.risk.Tail;
import regimen.forecast.score.PosteriorErrors;

/**
 * The mixture of the models' predictive distributions. A model's weight at an origin is its
 * predictive likelihood of the outcomes known by then, at the shortest horizon.
 */
public final class Averaging {
  private static final int ATOMS = 100;
  private static final int ATOMS_FOR_TAILS = 200;

  private Averaging() {}

  /** The quantiles that stand for a law in the mixture; none if there is to be no average. */
  static ImmutableDoubleArray atoms(Predictive law, BacktestOptions options) {
    int count = !options.average ? 0 : options.quantiles.isEmpty() ? ATOMS : ATOMS_FOR_TAILS;
    return ImmutableDoubleArray.copyOf(
        IntStream.range(0, count)
            .mapToDouble(i -> law.sampleQuantile((edge(i, count) + edge(i + 1, count)) / 2)));
  }

  /** The probability below an atom's share. Where tails are wanted, the shares narrow in them. */
  private static double edge(int atom, int count) {
    return count == ATOMS_FOR_TAILS
        ? (1 - Math.cos(Math.PI * atom / count)) / 2
        : (double) atom / count;
  }

  /** The models' forecasts with their weights, and then those of the average. */
  public static List<List<Scored>> added(List<List<Scored>> models, double discount) {
    List<List<Scored>> result =
        Stream.<List<Scored>>generate(ArrayList::new).limit(models.size() + 1L).toList();
    List<Scored> first = models.get(0);
    int shortest = first.get(0).horizon();
    double[] logWeights = new double[models.size()];
    int unseen = 0;
    for (int i = 0; i < first.size(); i++) {
      for (; first.get(unseen).origin() + shortest <= first.get(i).origin(); unseen++) {
        if (first.get(unseen).horizon() == shortest
            && first.get(unseen).quantity() == Quantity.VALUE) {
          for (int m = 0; m < logWeights.length; m++) {
            logWeights[m] = discount * logWeights[m] + models.get(m).get(unseen).logScore();
          }
        }
      }
      double[] weights = ImportanceWeights.normalised(logWeights, 1);
      List<Scored> parts = new ArrayList<>();
      for (int m = 0; m < weights.length; m++) {
        parts.add(models.get(m).get(i).weighing(weights[m]));
        result.get(m).add(parts.get(m));
      }
      parts.removeIf(part -> !(part.weight() > 0));
      result.get(models.size()).add(mixture(parts));
    }
    return result;
  }

  private record Atom(double value, double weight) {}

  private static Scored mixture(List<Scored> parts) {
    Scored any = parts.get(0);
    double mean = average(parts, Scored::mean);
    if (any.quantity().isProxy()) {
      return Scored.point(any.origin(), any.horizon(), any.quantity(), any.actual(), mean);
    }
    double variance =
        average(parts, part -> part.sd() * part.sd() + Math.pow(part.mean() - mean, 2));
    double peak = parts.stream().mapToDouble(Scored::logScore).max().orElseThrow();
    double logScore = peak + Math.log(average(parts, part -> Math.exp(part.logScore() - peak)));
    List<Atom> atoms = new ArrayList<>();
    for (Scored part : parts) {
      int count = part.atoms().length();
      for (int i = 0; i < count; i++) {
        atoms.add(
            new Atom(part.atoms().get(i), part.weight() * (edge(i + 1, count) - edge(i, count))));
      }
    }
    atoms.sort(Comparator.comparingDouble(Atom::value));
    double crps = 0;
    double below = 0;
    for (Atom atom : atoms) {
      double level = below + atom.weight() / 2;
      double error = atom.value() - any.actual();
      crps += 2 * atom.weight() * ((error > 0 ? 1 : 0) - level) * error;
      below += atom.weight();
    }
    return new Scored(
        any.origin(),
        any.horizon(),
        any.quantity(),
        any.actual(),
        mean,
        Math.sqrt(variance),
        quantile(atoms, 0.05),
        quantile(atoms, 0.5),
        quantile(atoms, 0.95),
        logScore,
        crps,
        any.standardised(),
        PosteriorErrors.NONE,
        Ensemble.Update.CONDITIONED,
        0,
        Double.NaN,
        ImmutableDoubleArray.of(),
        any.tails().stream().map(tail -> tail(atoms, tail.level())).toList());
  }

  private static Tail tail(List<Atom> atoms, double level) {
    double left = Tail.probability(level);
    double sum = 0;
    for (Atom atom : Tail.isLower(level) ? atoms : Lists.reverse(atoms)) {
      double share = Math.min(left, atom.weight());
      sum += share > 0 ? share * atom.value() : 0;
      left -= share;
    }
    return new Tail(level, quantile(atoms, level), sum / Tail.probability(level));
  }

  private static double average(List<Scored> parts, ToDoubleFunction<Scored> value) {
    return parts.stream().mapToDouble(part -> part.weight() * value.applyAsDouble(part)).sum();
  }

  /** Interpolates between the middles of the atoms' steps in the distribution function. */
  private static double quantile(List<Atom> atoms, double probability) {
    double level = atoms.get(0).weight() / 2;
    for (int i = 1; i < atoms.size(); i++) {
      Atom low = atoms.get(i - 1);
      double rise = (low.weight() + atoms.get(i).weight()) / 2;
      if (level + rise > probability) {
        return low.value()
            + Math.max(0, probability - level) / rise * (atoms.get(i).value() - low.value());
      }
      level += rise;
    }
    return atoms.get(atoms.size() - 1).value();
  }
}
