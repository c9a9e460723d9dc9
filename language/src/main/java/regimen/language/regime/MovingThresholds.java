package regimen.language.regime;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.language.law.Flat;
import regimen.likelihood.regime.ThresholdPrior;
import regimen.likelihood.regime.Thresholds;
import regimen.spec.Block;
import regimen.spec.Interval;
import regimen.spec.ModelException;
import regimen.spec.Prior;
import regimen.spec.State;
import regimen.spec.prior.Distribution;
import regimen.spec.prior.Distributions;
import regimen.spec.prior.Fixed;

/**
 * The prior of thresholds on a series that depends on parameters. Given those, it is the {@link
 * ThresholdPrior} of that series' values, and so is normalised for each. Immutable.
 *
 * @param blocks the thresholds, and the parameters that their prior reads
 * @param laws the law of each threshold; a flat one stands for the series' range
 * @param values the series in the modelled rows, in rising order
 */
record MovingThresholds(
    Thresholds thresholds,
    List<Block> blocks,
    List<Distribution> laws,
    int minRows,
    Function<State, double[]> values)
    implements Prior {

  @Override
  public String name() {
    return Block.names(thresholds.cuts()) + " in order, on " + thresholds.variable();
  }

  @Override
  public List<Block> targets() {
    return IntStream.range(0, laws.size())
        .filter(j -> !(laws.get(j) instanceof Fixed))
        .mapToObj(thresholds.cuts()::get)
        .toList();
  }

  @Override
  public Interval support(Block target) {
    return laws.get(thresholds.cuts().indexOf(target)).support();
  }

  @Override
  public double logDensity(State state) {
    return at(state).map(prior -> prior.logDensity(state)).orElse(Double.NEGATIVE_INFINITY);
  }

  @Override
  public boolean draw(State state, UniformRandomProvider random) {
    return at(state).map(prior -> prior.draw(state, random)).orElse(false);
  }

  private Optional<ThresholdPrior> at(State state) {
    double[] sorted = values.apply(state);
    if (!Double.isFinite(Arrays.stream(sorted).sum())) {
      return Optional.empty();
    }
    try {
      List<Distribution> proper =
          laws.stream()
              .map(
                  law ->
                      law instanceof Flat
                          ? Distributions.uniform(sorted[0], sorted[sorted.length - 1])
                          : law)
              .toList();
      Thresholds now =
          new Thresholds(
              thresholds.cuts(),
              thresholds.variable(),
              thresholds.delay(),
              sorted,
              0,
              Map.of(0, sorted));
      return Optional.of(new ThresholdPrior(now, proper, minRows));
    } catch (ModelException noSplit) {
      return Optional.empty();
    }
  }
}
