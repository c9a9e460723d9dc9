package regimen.likelihood;

import java.util.ArrayList;
import java.util.List;
import regimen.likelihood.part.MeanTerm;
import regimen.likelihood.part.NoiseModel;
import regimen.likelihood.part.VarianceModel;
import regimen.spec.Internal;

/**
 * The stages of an equation that has a part with no whole-series form. A built-in variance or noise
 * law then takes part through its causal step, like any other.
 */
@Internal
public record CausalParts(
    List<BoundPart<MeanTerm.Step>> means,
    BoundPart<VarianceModel.Step> variance,
    BoundPart<NoiseModel.Step> noise) {

  /** The mean terms, the variance, the noise. */
  public List<BoundPart<?>> all() {
    List<BoundPart<?>> all = new ArrayList<>(means);
    all.add(variance);
    all.add(noise);
    return all;
  }

  boolean meanSwitches() {
    return means.stream().anyMatch(part -> Equation.anySwitches(part.parameters()));
  }
}
