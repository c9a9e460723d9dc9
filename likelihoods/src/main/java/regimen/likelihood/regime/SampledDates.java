package regimen.likelihood.regime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import regimen.spec.Block;
import regimen.spec.Interval;
import regimen.spec.ModelException;
import regimen.spec.Prior;
import regimen.spec.State;
import regimen.spec.capability.BreakLaw;
import regimen.spec.capability.Capability;
import regimen.spec.capability.Counts;
import regimen.spec.prior.Distribution;
import regimen.spec.prior.Fixed;

/**
 * Break dates whose number is a parameter. The graph holds the most regimes that the count's prior
 * allows. Given the count, the dates that occur have the normalised prior of a model with so many
 * regimes; the others are {@link BreakLaw#ABSENT}, and the parameters of their regimes follow their
 * priors (Carlin and Chib 1995).
 */
public final class SampledDates implements Prior, BreakLaw, Counts {
  private final Block count;
  private final BreakDates dates;
  private final List<Block> stay;
  // The law of the dates for two regimes, three, and so on.
  private final List<DatesPrior> laws = new ArrayList<>();
  private double @Nullable [] logShares;

  /**
   * Dates that are uniform but for any laws given to single ones or, if there are staying
   * probabilities, follow Chib's chain.
   */
  public SampledDates(
      Block count,
      BreakDates dates,
      int minDuration,
      List<Block> stay,
      Map<Block, Distribution> given) {
    if (given.values().stream().anyMatch(Fixed.class::isInstance)) {
      throw new ModelException("A break date cannot be fixed where the count is sampled.");
    }
    if ((long) minDuration * dates.count() > dates.rows()) {
      throw new ModelException(
          ("The prior of count allows %d regimes of at least %d rows, which do not fit in %d"
                  + " modelled rows. Narrow that prior, or lower min_duration.")
              .formatted(dates.count(), minDuration, dates.rows()));
    }
    this.count = count;
    this.dates = dates;
    this.stay = List.copyOf(stay);
    for (int breaks = 1; breaks < dates.count(); breaks++) {
      BreakDates first =
          new BreakDates(dates.blocks().subList(0, breaks), dates.presample(), dates.rows());
      laws.add(
          stay.isEmpty()
              ? new UniformDates(first, minDuration, given)
              : new ChibDates(first, minDuration, stay.subList(0, breaks), Map.of()));
    }
  }

  @Override
  public String name() {
    return widest().name() + ", given " + count;
  }

  private DatesPrior widest() {
    return laws.get(laws.size() - 1);
  }

  @Override
  public List<Block> blocks() {
    return Stream.of(cuts(), List.of(count), stay).flatMap(List::stream).toList();
  }

  @Override
  public List<Block> targets() {
    return cuts();
  }

  @Override
  public <C extends Capability> Optional<C> capability(Class<C> type) {
    return type == Counts.class && stay.isEmpty() ? Optional.empty() : Prior.super.capability(type);
  }

  @Override
  public double logDensity(State state) {
    int breaks = breaks(state);
    if (breaks < 0
        || breaks > laws.size()
        || cuts().stream().skip(breaks).anyMatch(date -> state.get(date) != ABSENT)) {
      return Double.NEGATIVE_INFINITY;
    }
    return logShare(state) + (breaks == 0 ? 0 : laws.get(breaks - 1).logDensity(state));
  }

  private int breaks(State state) {
    return (int) state.get(count) - 1;
  }

  /**
   * The end of the sample cuts off more of Chib's chain the more breaks it has. This factor cuts
   * off as much at every count, so that the count keeps its own prior.
   */
  private synchronized double logShare(State state) {
    if (stay.isEmpty()) {
      return 0;
    }
    if (logShares == null) {
      double[] logMasses = ChibMass.byBreaks(state.model(), stay, dates.rows(), minDuration());
      logShares = Arrays.stream(logMasses).map(mass -> logMasses[laws.size()] - mass).toArray();
    }
    return logShares[breaks(state)];
  }

  /** Marks the dates beyond the count as absent, and gives the law of any others. */
  private Optional<DatesPrior> vacate(State state) {
    cuts().stream().skip(breaks(state)).forEach(date -> state.set(date, ABSENT));
    return breaks(state) == 0 ? Optional.empty() : Optional.of(laws.get(breaks(state) - 1));
  }

  @Override
  public boolean draw(State state, UniformRandomProvider random) {
    return vacate(state).map(law -> law.draw(state, random)).orElse(true)
        && random.nextDouble() < Math.exp(logShare(state));
  }

  @Override
  public double drawWeighted(State state, UniformRandomProvider random) {
    return vacate(state).map(law -> law.drawWeighted(state, random)).orElse(1.0)
        * Math.exp(logShare(state));
  }

  @Override
  public boolean start(State state, UniformRandomProvider random) {
    return vacate(state).map(law -> law.start(state, random)).orElse(true);
  }

  @Override
  public Interval support(Block target) {
    return new Interval(range().lower(), ABSENT);
  }

  @Override
  public List<Block> cuts() {
    return dates.blocks();
  }

  @Override
  public Optional<Block> selector() {
    return Optional.of(count);
  }

  @Override
  public Interval range() {
    return widest().range();
  }

  @Override
  public int firstDate() {
    return widest().firstDate();
  }

  @Override
  public int minDuration() {
    return widest().minDuration();
  }

  @Override
  public double logWeight(State state, int j, int date) {
    return j < breaks(state) ? laws.get(breaks(state) - 1).logWeight(state, j, date) : 0;
  }

  @Override
  public List<Block> probabilities() {
    return stay;
  }

  @Override
  public void addCounts(State state, Block probability, double[] counts) {
    if (stay.indexOf(probability) < breaks(state) && widest() instanceof ChibDates chain) {
      chain.addCounts(state, probability, counts);
    }
  }

  @Override
  public boolean countsAreAll() {
    return true;
  }
}
