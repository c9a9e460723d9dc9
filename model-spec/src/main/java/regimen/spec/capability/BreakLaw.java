package regimen.spec.capability;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import regimen.spec.Block;
import regimen.spec.Internal;
import regimen.spec.Model;
import regimen.spec.RegimeLabels;
import regimen.spec.State;

/**
 * "My cuts are break dates, and given my other blocks their density is a product of one weight for
 * each date", provided that every regime lasts long enough.
 */
public interface BreakLaw extends Cuts {
  /**
   * The value of a date that does not occur. A {@link #selector} of dates is the number of regimes,
   * and the dates of the regimes beyond it are absent.
   */
  int ABSENT = 1_000_000_000;

  /** The value of a date at which a regime would start on the first modelled row. */
  int firstDate();

  int minDuration();

  /** The log weight, up to a constant, of cut {@code j} falling on {@code date}. */
  double logWeight(State state, int j, int date);

  /** For each block that belongs to a regime or a break, the least count at which that occurs. */
  @Internal
  default Map<Block, Integer> leastCounts(Model model) {
    Map<Block, Integer> least = new HashMap<>();
    for (List<Block> family : model.labels().map(RegimeLabels::switching).orElse(List.of())) {
      family.forEach(block -> least.put(block, family.indexOf(block) + 1));
    }
    for (List<Block> family :
        List.of(cuts(), this instanceof Counts chain ? chain.probabilities() : cuts())) {
      family.forEach(block -> least.put(block, family.indexOf(block) + 2));
    }
    return least;
  }

  /** A model's law of dates, if their number is sampled. */
  @Internal
  static Optional<BreakLaw> withSampledCount(Model model) {
    return model.priors().stream()
        .flatMap(prior -> prior.capability(BreakLaw.class).stream())
        .filter(law -> law.selector().isPresent())
        .findFirst();
  }
}
