package regimen.runs.stan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import regimen.runs.summary.Estimate;
import regimen.runs.summary.NutsWarnings;
import regimen.runs.summary.Warnings;

/** What stands against the convergence of chains that come without their model. */
public final class StanWarnings {
  /** From the first sentence that names one of Regimen's flags: any sampler may have made these. */
  private static final Pattern OUR_REMEDY = Pattern.compile("(?<=\\. )[^.]*--.*");

  private StanWarnings() {}

  /** The warnings. Constants give none, and a value that is not finite is located. */
  public static List<String> of(StanChains chains, List<Estimate> estimates) {
    List<String> constants = chains.constants();
    List<String> warnings = new ArrayList<>();
    List<Estimate> judged = new ArrayList<>();
    for (Estimate estimate : estimates) {
      if (!constants.contains(estimate.name())) {
        Optional<String> place = chains.firstNonFinite(estimate.name());
        place.ifPresentOrElse(
            where ->
                warnings.add(
                    ("%s is %s, so its R-hat and ESS are undefined. More draws cannot"
                            + " help: see how the model computes it.")
                        .formatted(estimate.name(), where)),
            () -> judged.add(estimate));
      }
    }
    for (String warning : Warnings.convergence(judged, false)) {
      warnings.add(
          OUR_REMEDY
              .matcher(warning)
              .replaceFirst("Run longer chains; if that fails, reparameterise the model."));
    }
    warnings.addAll(NutsWarnings.of(chains::column));
    return warnings;
  }
}
