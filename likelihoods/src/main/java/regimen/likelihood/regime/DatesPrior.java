package regimen.likelihood.regime;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Block;
import regimen.spec.CutLattice;
import regimen.spec.Interval;
import regimen.spec.ModelException;
import regimen.spec.Prior;
import regimen.spec.State;
import regimen.spec.capability.BreakLaw;
import regimen.spec.prior.Distribution;
import regimen.spec.prior.Fixed;

/** What the two priors on break dates share: minimum durations, and dates that may be fixed. */
public abstract sealed class DatesPrior implements Prior, BreakLaw permits UniformDates, ChibDates {
  final BreakDates dates;
  private final int minDuration;
  private final Map<Block, Distribution> given;
  private final List<Block> targets;
  private final CutLattice lattice;
  // The log of the total of givenWeight over admissible sets of dates.
  final double logTotal;

  DatesPrior(BreakDates dates, int minDuration, Map<Block, Distribution> given) {
    if ((long) minDuration * dates.count() > dates.rows()) {
      throw new ModelException(
          ("%d regimes of at least %d rows do not fit in %d modelled rows. Lower"
                  + " min_duration or count.")
              .formatted(dates.count(), minDuration, dates.rows()));
    }
    this.dates = dates;
    this.minDuration = minDuration;
    this.given = Map.copyOf(given);
    targets = dates.blocks().stream().filter(b -> !(given.get(b) instanceof Fixed)).toList();
    lattice = new CutLattice(dates.count() - 1, dates.rows(), minDuration);
    for (int j = 0; j < dates.count() - 1; j++) {
      Distribution law = given.get(dates.blocks().get(j));
      if (law != null) {
        Arrays.setAll(lattice.logWeights(j), p -> law.logDensity(dates.presample() + 1.0 + p));
      }
    }
    logTotal = lattice.sum();
    if (logTotal == Double.NEGATIVE_INFINITY) {
      throw new ModelException(
          ("No break dates in rising order meet their priors and leave each"
                  + " regime %d of rows %d to %d.")
              .formatted(minDuration, dates.presample() + 1, dates.presample() + dates.rows()));
    }
  }

  @Override
  public List<Block> targets() {
    return targets;
  }

  @Override
  public List<Block> cuts() {
    return dates.blocks();
  }

  @Override
  public Interval range() {
    return new Interval(firstDate() + minDuration, firstDate() + dates.rows() - minDuration);
  }

  @Override
  public Interval support(Block target) {
    return range();
  }

  @Override
  public int firstDate() {
    return dates.presample() + 1;
  }

  @Override
  public int minDuration() {
    return minDuration;
  }

  /** Draws admissible dates, uniformly but for the laws given to single dates. */
  @Override
  public boolean start(State state, UniformRandomProvider random) {
    int[] positions = new int[dates.count() - 1];
    lattice.draw(random, positions);
    for (int j = 0; j < positions.length; j++) {
      state.set(cuts().get(j), firstDate() + positions[j]);
    }
    return true;
  }

  double givenWeight(int j, int date) {
    Distribution law = given.get(cuts().get(j));
    return law == null ? 0 : law.logDensity(date);
  }

  boolean isAdmissible(State state) {
    for (int j = 0; j < dates.count(); j++) {
      if (dates.duration(state, j) < minDuration) {
        return false;
      }
    }
    return true;
  }
}
