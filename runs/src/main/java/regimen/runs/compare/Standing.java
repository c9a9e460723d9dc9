package regimen.runs.compare;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import regimen.diagnostics.Criteria;
import regimen.diagnostics.Elpd;
import regimen.diagnostics.PredictiveLikelihood;
import regimen.diagnostics.evidence.Evidence;

/**
 * A model's place in a ranking.
 *
 * @param bayesFactor against the model of highest reliable evidence; absent if its own is not
 * @param probability among the models with reliable evidence, equally likely beforehand; or NaN
 * @param looDifference its LOO less the highest
 * @param looDifferenceSe the error of that difference, from the rows' paired terms
 * @param predictiveFactor against the best reliable predictive likelihood of the held-out rows
 */
public record Standing(
    ModelScore score,
    Optional<BayesFactor> bayesFactor,
    double probability,
    double looDifference,
    double looDifferenceSe,
    Optional<BayesFactor> predictiveFactor) {

  /** Reliable evidence first, and the highest first within each kind. */
  static List<Standing> of(List<ModelScore> scores) {
    Comparator<ModelScore> byTrust = Comparator.comparing(s -> !s.evidence().reliable());
    List<ModelScore> ranked =
        scores.stream().sorted(byTrust.thenComparingDouble(s -> -s.evidence().logMl())).toList();
    return ranked.stream().map(score -> among(ranked, score)).toList();
  }

  private static Standing among(List<ModelScore> ranked, ModelScore score) {
    ModelScore best = ranked.get(0);
    Evidence own = score.evidence();
    double log = own.logMl() - best.evidence().logMl();
    Optional<BayesFactor> factor =
        own.reliable()
            ? Optional.of(factor(log, own.se(), best.evidence().se(), score.equals(best)))
            : Optional.empty();
    double total =
        ranked.stream()
            .map(ModelScore::evidence)
            .filter(Evidence::reliable)
            .mapToDouble(each -> Math.exp(each.logMl() - best.evidence().logMl()))
            .sum();
    Criteria sharpest =
        Collections.min(
            ranked.stream().map(ModelScore::criteria).toList(),
            Comparator.comparingDouble(each -> -each.loo().value()));
    Optional<PredictiveLikelihood> holdout = score.holdout().filter(PredictiveLikelihood::reliable);
    return new Standing(
        score,
        factor,
        factor.map(each -> Math.exp(each.log()) / total).orElse(Double.NaN),
        score.criteria().loo().value() - sharpest.loo().value(),
        Elpd.errorOfDifference(score.criteria().rows(), sharpest.rows()),
        holdout.map(each -> predictive(each, ranked)));
  }

  private static BayesFactor predictive(PredictiveLikelihood own, List<ModelScore> all) {
    PredictiveLikelihood best =
        all.stream()
            .flatMap(score -> score.holdout().stream())
            .filter(PredictiveLikelihood::reliable)
            .max(Comparator.comparingDouble(PredictiveLikelihood::logLikelihood))
            .orElseThrow();
    return factor(
        own.logLikelihood() - best.logLikelihood(), own.se(), best.se(), own.equals(best));
  }

  private static BayesFactor factor(double log, double se, double bestSe, boolean isBest) {
    return new BayesFactor(log, isBest ? 0 : Math.hypot(se, bestSe));
  }
}
