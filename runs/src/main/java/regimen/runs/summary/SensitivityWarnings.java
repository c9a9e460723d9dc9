package regimen.runs.summary;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import regimen.diagnostics.sensitivity.PowerScaling;
import regimen.diagnostics.sensitivity.PriorSensitivity;
import regimen.diagnostics.sensitivity.PriorSensitivity.Finding;
import regimen.diagnostics.sensitivity.StartSensitivity;
import regimen.sampler.Posterior;
import regimen.spec.Block;
import regimen.spec.ModelException;
import regimen.spec.series.Outline;
import regimen.zoo.SeriesModel;

/**
 * Warns where something that the user never chose decides the answer: a default prior, or a zero
 * start. A prior that the model file states gets a note instead.
 */
public record SensitivityWarnings(List<String> warnings, List<String> notes) {
  // Any proper prior pulls a little, so a conflict must move the draws by this many sd.
  private static final double STRONG_PULL = 1;
  // With fewer effective draws, the measures are mostly noise, and the fit warns anyway.
  private static final double LEAST_ESS = 100;
  private static final double LARGE_SHIFT = 0.5;
  private static final double LARGE_WIDENING = 1.2;

  public static SensitivityWarnings of(
      SeriesModel model, Posterior posterior, List<Estimate> parameters) {
    List<Estimate> sound =
        parameters.stream().filter(each -> each.summary().essBulk() >= LEAST_ESS).toList();
    if (sound.isEmpty()) {
      return new SensitivityWarnings(List.of(), List.of());
    }
    List<String> defaults = Warnings.defaults(model.priors());
    Map<String, List<PriorSensitivity>> byDefault = new LinkedHashMap<>();
    List<String> byOwn = new ArrayList<>();
    for (PriorSensitivity moved : moved(model.outline(), posterior, sound)) {
      moved.mostSensitiveTo().stream()
          .filter(defaults::contains)
          .findFirst()
          .ifPresentOrElse(
              prior -> byDefault.computeIfAbsent(prior, any -> new ArrayList<>()).add(moved),
              () -> byOwn.add(moved.parameter()));
    }
    List<String> warnings = new ArrayList<>();
    byDefault.forEach((prior, moved) -> warnings.add(ofPrior(prior, moved)));
    start(model, posterior, sound).ifPresent(warnings::add);
    String note =
        "The priors that the model states weigh heavily on %s. 'regimen diagnose' shows how.";
    return new SensitivityWarnings(
        warnings, byOwn.isEmpty() ? List.of() : List.of(note.formatted(Warnings.listed(byOwn))));
  }

  /** The parameters that a prior decides, or pulls far. */
  private static List<PriorSensitivity> moved(
      Outline outline, Posterior posterior, List<Estimate> parameters) {
    PowerScaling scaling = PowerScaling.of(posterior);
    Set<String> durations = durationPriors(outline);
    return parameters.stream()
        .map(Estimate::name)
        .filter(name -> scaling.toPriors(name) >= PriorSensitivity.THRESHOLD)
        .map(scaling::sensitivity)
        .filter(
            each -> each.finding() == Finding.PRIOR_DECIDES || Math.abs(each.pull()) >= STRONG_PULL)
        .filter(each -> !durations.containsAll(each.mostSensitiveTo()))
        .toList();
  }

  /** A regime that occurs once shows one duration, which no length of series can make decisive. */
  private static Set<String> durationPriors(Outline outline) {
    return outline.blocks(Outline.Kind.DATE).isEmpty()
        ? Set.of()
        : outline.blocks(Outline.Kind.TRANSITION).stream()
            .map(Block::name)
            .collect(Collectors.toSet());
  }

  private static String ofPrior(String prior, List<PriorSensitivity> moved) {
    PriorSensitivity worst =
        moved.stream().max(Comparator.comparingDouble(PriorSensitivity::prior)).orElseThrow();
    String names = Warnings.listed(moved.stream().map(PriorSensitivity::parameter).toList());
    return String.format(
        Locale.ROOT,
        "The default prior of %s %s (power-scaling sensitivity %.2f). Give it a prior of your own"
            + " under 'priors' in the model file, and see how the answer changes.",
        prior,
        worst.finding() == Finding.CONFLICT
            ? "conflicts with the data or outweighs them, and pulls " + names
            : "decides " + names + ", of which the data say little",
        worst.prior());
  }

  private static Optional<String> start(
      SeriesModel model, Posterior posterior, List<Estimate> parameters) {
    if (!model.recipe().form().startsFromZero()) {
      return Optional.empty();
    }

    Optional<SeriesModel> wider = afterUnknownPast(model);
    Optional<SeriesModel> untruncated =
        wider.isEmpty() && model.recipe().has("memory.lags")
            ? afterUnknownPast(model, "memory.lags=all")
            : Optional.empty();
    List<String> names =
        parameters.stream()
            .filter(each -> !each.estimand().discrete())
            .map(Estimate::name)
            .toList();
    List<StartSensitivity> all =
        wider
            .or(() -> untruncated)
            .map(other -> StartSensitivity.of(posterior, other.graph(), names))
            .orElse(List.of());
    // The measures are rough, and their errors grow with the largest.
    double least =
        Math.max(1, all.stream().mapToDouble(SensitivityWarnings::size).max().orElse(0) / 3);
    List<String> decided =
        all.stream().filter(each -> size(each) >= least).map(StartSensitivity::parameter).toList();
    String text =
        "The start decides %s: the past before the first row is taken as zero, which ties the fit"
            + " to the first rows and makes intervals too narrow. Pass --set start=unknown%s, or"
            + " put 'start: unknown' in the model file.";
    return decided.isEmpty()
        ? Optional.empty()
        : Optional.of(
            text.formatted(
                Warnings.listed(decided), untruncated.isPresent() ? " --set memory.lags=all" : ""));
  }

  /** The effect of the start, in units of the least that matters. */
  private static double size(StartSensitivity effect) {
    return Math.max(
        Math.abs(effect.shift()) / LARGE_SHIFT, (effect.widening() - 1) / (LARGE_WIDENING - 1));
  }

  /** Nothing if the model does not say what its past would be. */
  private static Optional<SeriesModel> afterUnknownPast(SeriesModel model, String... changes) {
    try {
      return Optional.of(model.recipe().set(changes).set("start=sampled").on(model.data()));
    } catch (ModelException undefined) {
      return Optional.empty();
    }
  }
}
