package regimen.runs.compare;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import regimen.diagnostics.Criteria;

/** Says what may be wrong with a ranking, and what to do about it. */
final class RankingWarnings {
  // A flat prior made three times as wide divides the evidence by three.
  private static final double WIDENING = Math.log(3);

  private RankingWarnings() {}

  static List<String> of(List<Standing> models, List<Ranking.Failure> failures) {
    List<String> warnings = new ArrayList<>();
    failures.forEach(
        each -> warnings.add(each.name() + " failed, and is left out. " + each.reason()));
    models.forEach(each -> warnings.addAll(about(each.score())));
    List<Standing> rivals = models.stream().filter(each -> each.bayesFactor().isPresent()).toList();
    if (rivals.size() > 1) {
      warnings.addAll(defaultPriors(rivals.get(0).score(), rivals.subList(1, rivals.size())));
    }
    return List.copyOf(warnings);
  }

  private static List<String> about(ModelScore score) {
    List<String> warnings = new ArrayList<>();
    Criteria criteria = score.criteria();
    if (!score.converged()) {
      warnings.add(
          "the chains have not converged, so every score is in doubt. Raise --draws, or fit it"
              + " alone to see why.");
    }
    if (!score.evidence().reliable()) {
      String note = score.evidence().note();
      warnings.add("its evidence is unreliable, so it has no Bayes factor or probability. " + note);
    }
    if (criteria.unreliableRows() > 0) {
      String share = criteria.unreliableRows() + " of the " + criteria.rows().size() + " rows";
      warnings.add(
          "Pareto k is above %s in %s, so LOO and WAIC may be too high. Check them with --holdout."
              .formatted(Math.round(100 * criteria.paretoLimit()) / 100.0, share));
    }
    if (score.holdout().filter(each -> !each.reliable()).isPresent()) {
      warnings.add(
          "a few draws dominate the predictive likelihood, so it has no predictive Bayes factor."
              + " Shorten --holdout, or compare the log scores.");
    }
    return warnings.stream().map(warning -> score.name() + ": " + warning).toList();
  }

  private static List<String> defaultPriors(ModelScore best, List<Standing> rivals) {
    Set<String> leanedOn = new LinkedHashSet<>();
    List<String> fragile = new ArrayList<>();
    for (Standing rival : rivals) {
      List<String> ofBest = unshared(best, rival.score());
      List<String> ofRival = unshared(rival.score(), best);
      Stream.concat(ofBest.stream(), ofRival.stream())
          .forEach(name -> leanedOn.add(name.replaceFirst("\\[.*", "")));
      if (-rival.bayesFactor().orElseThrow().log()
          < WIDENING * Math.max(ofBest.size(), ofRival.size())) {
        fragile.add(rival.score().name());
      }
    }
    if (leanedOn.isEmpty()) {
      return List.of();
    }
    String risk =
        "Priors three times as wide or narrow could put %s above %s. "
            .formatted(String.join(" or ", fragile), best.name());
    return List.of(
        "The Bayes factors lean on default priors that the models do not share, for %s. %sGive your"
                .formatted(String.join(", ", leanedOn), fragile.isEmpty() ? "" : risk)
            + " own priors, or compare predictive scores.");
  }

  /** A prior that both models give the same parameter largely cancels from their Bayes factor. */
  private static List<String> unshared(ModelScore one, ModelScore other) {
    return one.defaultPriors().entrySet().stream()
        .filter(prior -> !other.defaultPriors().entrySet().contains(prior))
        .map(Map.Entry::getKey)
        .toList();
  }
}
