package regimen.likelihood.regime;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Block;
import regimen.spec.State;
import regimen.spec.capability.Counts;
import regimen.spec.prior.Fixed;
import regimen.spec.prior.Variates;

/**
 * The left-to-right chain of Chib (1998): each regime but the last lasts L rows with weight
 * stay^(L−1)·(1−stay). Minimum durations, and the end of the sample, truncate the joint prior of
 * the dates and the staying probabilities.
 */
public final class ChibDates extends DatesPrior implements Counts {
  private final List<Block> stay;

  /** The chain, with some dates fixed at the given values. */
  public ChibDates(BreakDates dates, int minDuration, List<Block> stay, Map<Block, Fixed> fixed) {
    super(dates, minDuration, new HashMap<>(fixed));
    this.stay = List.copyOf(stay);
  }

  @Override
  public String name() {
    return Block.names(cuts()) + " ~ Chib's chain, at least " + minDuration() + " rows apart";
  }

  @Override
  public List<Block> blocks() {
    return Stream.concat(cuts().stream(), stay.stream()).toList();
  }

  @Override
  public double logDensity(State state) {
    if (!isAdmissible(state)) {
      return Double.NEGATIVE_INFINITY;
    }
    double sum = 0;
    for (int j = 0; j < stay.size(); j++) {
      double p = state.get(stay.get(j));
      sum += (dates.duration(state, j) - 1) * Math.log(p) + Math.log(1 - p);
    }
    return sum;
  }

  @Override
  public double logWeight(State state, int j, int date) {
    double following = j + 1 < stay.size() ? state.get(stay.get(j + 1)) : 1;
    return givenWeight(j, date) + date * Math.log(state.get(stay.get(j)) / following);
  }

  @Override
  public boolean draw(State state, UniformRandomProvider random) {
    double date = firstDate();
    for (int j = 0; j < stay.size(); j++) {
      double rate = Math.abs(Math.log(state.get(stay.get(j))));
      date += 1 + Math.floor(Variates.exponential(random) / rate);
      if (!range().contains(date) || givenWeight(j, (int) date) < 0) {
        return false;
      }
      state.set(cuts().get(j), date);
    }
    return isAdmissible(state);
  }

  /** Draws each length from its geometric law, cut to what the dates around it leave room for. */
  @Override
  public double drawWeighted(State state, UniformRandomProvider random) {
    double weight = 1;
    double date = firstDate();
    for (int j = 0; j < stay.size(); j++) {
      Block cut = cuts().get(j);
      boolean free = targets().contains(cut);
      double shortest = free ? minDuration() : state.get(cut) - date;
      double longest =
          free ? range().upper() - (stay.size() - 1.0 - j) * minDuration() - date : shortest;
      double logStay = Math.log(state.get(stay.get(j)));
      double within = -Math.expm1((longest - shortest + 1) * logStay);
      if (shortest < minDuration() || !(within > 0)) {
        return 0;
      }
      weight *= Math.pow(state.get(stay.get(j)), shortest - 1) * within;
      date += shortest + Math.floor(Math.log1p(-within * random.nextDouble()) / logStay);
      state.set(cut, date);
    }
    return weight;
  }

  @Override
  public List<Block> probabilities() {
    return stay;
  }

  @Override
  public void addCounts(State state, Block probability, double[] counts) {
    counts[0] += dates.duration(state, stay.indexOf(probability)) - 1;
    counts[1] += 1;
  }

  @Override
  public boolean countsAreAll() {
    return true;
  }
}
