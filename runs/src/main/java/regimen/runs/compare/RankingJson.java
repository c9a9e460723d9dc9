package regimen.runs.compare;

import java.io.IOException;
import java.io.Writer;
import java.util.Locale;
import java.util.Map;
import regimen.data.Series;
import regimen.diagnostics.Criteria;
import regimen.diagnostics.Dic;
import regimen.diagnostics.Elpd;
import regimen.diagnostics.PredictiveLikelihood;
import regimen.diagnostics.RowScore;
import regimen.runs.ModelledColumn;
import regimen.runs.io.JsonObject;
import regimen.runs.summary.SummaryJson;
import regimen.spec.Internal;

/** A ranking as JSON. */
@Internal
public final class RankingJson {
  private RankingJson() {}

  /** Writes one object and a line end. A model that is in {@code runs} names its run folder. */
  public static void write(Ranking ranking, Map<String, String> runs, Writer out)
      throws IOException {
    Series rows = ranking.rows();
    ComparisonFolder.FORMAT
        .header()
        .with("column", rows.name())
        .with("series", ModelledColumn.of(rows).toString())
        .with("n", rows.size())
        .with("first", rows.label(0))
        .with("last", rows.label(rows.size() - 1))
        .with("holdout_rows", ranking.heldOut())
        .with("models", ranking.models(), standing -> model(standing, runs))
        .with(
            "failures",
            ranking.failures(),
            each -> new JsonObject().with("model", each.name()).with("reason", each.reason()))
        .with("warnings", ranking.warnings())
        .write(out);
  }

  private static JsonObject model(Standing standing, Map<String, String> runs) {
    ModelScore score = standing.score();
    Criteria criteria = score.criteria();
    JsonObject json =
        new JsonObject()
            .with("model", score.name())
            .with("run", runs.get(score.name()))
            .with("n", criteria.rows().size())
            .with("series", score.series())
            .with("log_jacobian", score.logJacobian())
            .with("free_parameters", score.parameters())
            .with("converged", score.converged())
            .with("evidence", SummaryJson.evidence(score.evidence()))
            .with("bayes_factor", standing.bayesFactor().map(RankingJson::factor))
            .with("probability", standing.probability())
            .with(
                "mbic",
                new JsonObject().with("value", score.mbic()).with("method", score.mbicMethod()))
            .with("dic", dic(criteria.dic()))
            .with("waic", elpd(criteria.waic()))
            .with("loo", loo(criteria, standing))
            .with(
                "terms",
                new JsonObject().with("draws", criteria.draws()).with("exact", criteria.exact()));
    score.holdout().ifPresent(each -> json.with("holdout", holdout(each, standing)));
    return json.with("default_priors", score.defaultPriors().keySet());
  }

  private static JsonObject dic(Dic dic) {
    return new JsonObject()
        .with("value", dic.value())
        .with("se", dic.se())
        .with("p", dic.parameters())
        .with("kind", "observed")
        .with("plug_in", dic.plugIn().name().toLowerCase(Locale.ROOT));
  }

  private static JsonObject loo(Criteria criteria, Standing standing) {
    double worst = criteria.rows().stream().mapToDouble(RowScore::paretoK).max().orElseThrow();
    return elpd(criteria.loo())
        .with("difference", standing.looDifference())
        .with("difference_se", standing.looDifferenceSe())
        .with("max_pareto_k", worst)
        .with("unreliable_rows", criteria.unreliableRows());
  }

  private static JsonObject elpd(Elpd sum) {
    return new JsonObject()
        .with("elpd", sum.value())
        .with("se", sum.se())
        .with("p", sum.parameters());
  }

  private static JsonObject holdout(PredictiveLikelihood holdout, Standing standing) {
    return new JsonObject()
        .with("log_likelihood", holdout.logLikelihood())
        .with("se", holdout.se())
        .with("pareto_k", holdout.paretoK())
        .with("reliable", holdout.reliable())
        .with("log_score", holdout.logScore())
        .with("bayes_factor", standing.predictiveFactor().map(RankingJson::factor));
  }

  private static JsonObject factor(BayesFactor factor) {
    String words = factor.log() == 0 ? "best" : factor.words();
    return new JsonObject().with("log", factor.log()).with("se", factor.se()).with("words", words);
  }
}
