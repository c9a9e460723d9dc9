package regimen.study.task;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import regimen.data.Series;
import regimen.diagnostics.Criteria;
import regimen.diagnostics.evidence.Evidence;
import regimen.diagnostics.evidence.EvidenceMethod;
import regimen.runs.FitResult;
import regimen.runs.FittedModel;
import regimen.runs.compare.Comparison;
import regimen.runs.compare.ModelScore;
import regimen.zoo.YamlValue;

/**
 * A fit, and then the marginal likelihood and the information criteria of its draws.
 *
 * @param method null for the default estimator of each model
 */
public record EvidenceTask(FitTask fit, @Nullable EvidenceMethod method) implements Task {
  public static final List<String> KEYS = List.of("sampling", "method");

  public static EvidenceTask of(Keys keys, SamplingOptions sampling) {
    return new EvidenceTask(
        new FitTask(sampling), keys.get("method").map(EvidenceTask::named).orElse(null));
  }

  @Override
  public boolean ranks() {
    return true;
  }

  @Override
  public List<Statistic> run(Job job, Series series, int threads) {
    FitResult result = fit.fit(job, series, threads);
    Comparison comparison =
        method == null ? Comparison.DEFAULT : Comparison.DEFAULT.evidence(method);
    Map<String, FittedModel> alone = Map.of(result.model().recipe().name(), FittedModel.of(result));
    ModelScore score = comparison.threads(threads).rank(alone).models().get(0).score();
    Evidence evidence = score.evidence();
    Criteria criteria = score.criteria();
    List<Statistic> figures = new ArrayList<>(FitTask.figures(result));
    figures.addAll(
        List.of(
            Statistic.of("log_ml", evidence.logMl()).saying(evidence.method()),
            Statistic.of("log_ml_se", evidence.se()),
            Statistic.flag("reliable", evidence.reliable()).saying(evidence.note()),
            Statistic.of("dic", criteria.dic().value()),
            Statistic.of("dic_se", criteria.dic().se()),
            Statistic.of("p_d", criteria.dic().parameters()),
            Statistic.of("elpd_waic", criteria.waic().value()),
            Statistic.of("elpd_loo", criteria.loo().value()),
            Statistic.of("mbic", score.mbic()).saying(score.mbicMethod())));
    return figures;
  }

  private static EvidenceMethod named(YamlValue value) {
    String word = value.text();
    return value.attempt(() -> EvidenceMethod.named(word));
  }
}
