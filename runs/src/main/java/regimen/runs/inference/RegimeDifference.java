package regimen.runs.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import regimen.diagnostics.ParameterSummary;
import regimen.diagnostics.ThinnedDraws;
import regimen.spec.Block;
import regimen.spec.Derived;
import regimen.spec.Model;
import regimen.spec.series.Outline;

/**
 * The posterior of a parameter in a later regime less the same parameter in an earlier one.
 *
 * @param summary named like {@code d[2] - d[1]}
 */
public record RegimeDifference(ParameterSummary summary, double probabilityPositive) {
  private static final Set<Outline.Kind> COEFFICIENTS =
      EnumSet.of(Outline.Kind.OTHER, Outline.Kind.VARIANCE, Outline.Kind.MEMORY_ORDER);

  static List<RegimeDifference> of(Outline outline, ThinnedDraws draws, int regimes) {
    Map<String, List<Derived>> families = new LinkedHashMap<>();
    for (Block block : outline.roles().keySet()) {
      Outline.Role role = outline.role(block);
      if (role.regime() != Outline.Role.SHARED
          && role.regime() < regimes
          && COEFFICIENTS.contains(role.kind())) {
        families
            .computeIfAbsent(Block.inUnit(block.family(), block.unit()), any -> new ArrayList<>())
            .add(shown(draws.model(), block));
      }
    }
    List<RegimeDifference> differences = new ArrayList<>();
    for (List<Derived> shown : families.values()) {
      for (int later = 1; later < shown.size(); later++) {
        for (int earlier = 0; earlier < later; earlier++) {
          differences.add(between(shown.get(later), shown.get(earlier), draws));
        }
      }
    }
    return List.copyOf(differences);
  }

  private static RegimeDifference between(Derived later, Derived earlier, ThinnedDraws draws) {
    double[][] gaps =
        draws.byChain(
            draws.model().newState(),
            state -> later.value().applyAsDouble(state) - earlier.value().applyAsDouble(state));
    double positive =
        (double) Arrays.stream(gaps).flatMapToDouble(Arrays::stream).filter(gap -> gap > 0).count();
    return new RegimeDifference(
        ParameterSummary.of(later.name() + " - " + earlier.name(), gaps), positive / draws.size());
  }

  /** A centred constant is reported as the constant that it stands for. */
  private static Derived shown(Model model, Block block) {
    return model.derived().stream()
        .filter(quantity -> quantity.standsFor().equals(Optional.of(block)))
        .findFirst()
        .orElse(new Derived(block.name(), state -> state.get(block), Optional.empty()));
  }
}
