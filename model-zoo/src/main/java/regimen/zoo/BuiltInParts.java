package regimen.zoo;

import java.util.ArrayList;
import java.util.List;
import regimen.spec.Internal;
import regimen.spec.Named;
import regimen.spec.Plugin;
import regimen.zoo.keyed.BuiltInNoise;
import regimen.zoo.keyed.BuiltInTerm;
import regimen.zoo.keyed.BuiltInVariance;
import regimen.zoo.keyed.RegimeRule;

/** Registers the built-in priors, mean terms, variance and noise laws and regime processes. */
@Internal
public final class BuiltInParts implements Plugin {
  @Override
  public String name() {
    return BUILT_IN;
  }

  @Override
  public List<Named> parts() {
    List<Named> parts = new ArrayList<>(List.of(BuiltInPrior.values()));
    parts.addAll(List.of(BuiltInTerm.values()));
    parts.addAll(List.of(BuiltInVariance.values()));
    parts.addAll(List.of(BuiltInNoise.values()));
    parts.addAll(List.of(RegimeRule.Type.values()));
    parts.remove(RegimeRule.Type.ADDED);
    return parts;
  }
}
