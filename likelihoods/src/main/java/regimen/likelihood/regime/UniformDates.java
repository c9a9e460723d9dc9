package regimen.likelihood.regime;

import java.util.List;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Block;
import regimen.spec.State;
import regimen.spec.prior.Distribution;

/** Break dates that are uniform over admissible sets, times any laws given to single dates. */
public final class UniformDates extends DatesPrior {
  public UniformDates(BreakDates dates, int minDuration, Map<Block, Distribution> given) {
    super(dates, minDuration, given);
  }

  @Override
  public String name() {
    return Block.names(cuts()) + " ~ uniform over dates at least " + minDuration() + " rows apart";
  }

  @Override
  public List<Block> blocks() {
    return cuts();
  }

  @Override
  public double logDensity(State state) {
    if (!isAdmissible(state)) {
      return Double.NEGATIVE_INFINITY;
    }
    double sum = -logTotal;
    for (int j = 0; j < cuts().size(); j++) {
      sum += givenWeight(j, (int) state.get(cuts().get(j)));
    }
    return sum;
  }

  @Override
  public double logWeight(State state, int j, int date) {
    return givenWeight(j, date);
  }

  @Override
  public boolean draw(State state, UniformRandomProvider random) {
    return start(state, random);
  }
}
