package regimen.cli.fit;

import java.util.List;
import java.util.Optional;
import regimen.cli.shell.ModelText;
import regimen.cli.shell.Printout;
import regimen.diagnostics.Dic;
import regimen.report.Rounding;
import regimen.report.page.Table;
import regimen.runs.ModelledColumn;
import regimen.runs.compare.BayesFactor;
import regimen.runs.compare.Ranking;
import regimen.runs.compare.Standing;

/** A ranking as tables for a terminal. */
final class RankingText {
  private RankingText() {}

  static Printout of(Ranking ranking) {
    List<Standing> models = ranking.models();
    String heldOut = ranking.heldOut() == 0 ? "" : ", then " + ranking.heldOut() + " held out";
    Printout out = new Printout();
    out.line(ranking.rows().name() + ": " + ModelText.rows(ranking.rows(), 0) + heldOut);
    if (models.stream().anyMatch(each -> each.score().logJacobian() != 0)) {
      out.section()
          .line("Every score is on the scale of " + ModelledColumn.of(ranking.rows()) + ".");
      out.numbers(
          Table.of(models)
              .column("model", each -> each.score().name())
              .column("fitted to", each -> each.score().series())
              .column("log Jacobian", 2, each -> each.score().logJacobian()));
    }
    out.section().numbers(evidence(models));
    if (!models.stream().allMatch(each -> each.score().converged())) {
      out.line("(!) NOT CONVERGED");
    }
    out.section().numbers(criteria(models));
    out.line("Lower DIC and MBIC are better. WAIC and LOO are log densities, so higher is better.");
    out.line("DIC has any Markov path summed out; thresholds and break dates count as parameters.");
    if (!models.stream().allMatch(each -> dic(each).plugIn() == Dic.PlugIn.MEAN)) {
      out.line("* Half the variance of the deviance, since the posterior mean fits badly.");
    }
    if (ranking.heldOut() > 0) {
      out.section().numbers(holdout(models));
    }
    out.section();
    ranking.failures().forEach(failure -> out.line("FAILED: " + failure.name()));
    return out;
  }

  private static Table<?> evidence(List<Standing> models) {
    return Table.of(models)
        .column("model", each -> each.score().name() + (each.score().converged() ? "" : " (!)"))
        .column("log evidence", 2, each -> each.score().evidence().logMl())
        .column("se", 2, each -> each.score().evidence().se())
        .column("log BF", 2, each -> each.bayesFactor().map(BayesFactor::log).orElse(Double.NaN))
        .column("se", 2, each -> each.bayesFactor().map(BayesFactor::se).orElse(Double.NaN))
        .column("evidence against", each -> words(each.bayesFactor()))
        .column("probability", 3, Standing::probability);
  }

  private static Table<?> criteria(List<Standing> models) {
    return Table.of(models)
        .column("model", each -> each.score().name())
        .column("DIC", 1, each -> dic(each).value())
        .column("pD", each -> effectiveParameters(dic(each)))
        .column("MBIC", 1, each -> each.score().mbic())
        .column("WAIC", 1, each -> each.score().criteria().waic().value())
        .column("LOO", 1, each -> each.score().criteria().loo().value())
        .column("vs best", 1, Standing::looDifference)
        .column("se", 1, Standing::looDifferenceSe)
        .column("high k", each -> each.score().criteria().unreliableRows());
  }

  private static Table<?> holdout(List<Standing> models) {
    return Table.of(models)
        .column("held-out rows", each -> each.score().name())
        .column("log predictive", 2, each -> each.score().holdout().orElseThrow().logLikelihood())
        .column("se", 2, each -> each.score().holdout().orElseThrow().se())
        .column(
            "log BF", 2, each -> each.predictiveFactor().map(BayesFactor::log).orElse(Double.NaN))
        .column("evidence against", each -> words(each.predictiveFactor()))
        .column("log score", 2, each -> each.score().holdout().orElseThrow().logScore());
  }

  private static Dic dic(Standing model) {
    return model.score().criteria().dic();
  }

  private static String effectiveParameters(Dic dic) {
    return Rounding.fixed(dic.parameters(), 1) + (dic.plugIn() == Dic.PlugIn.MEAN ? "" : "*");
  }

  private static String words(Optional<BayesFactor> factor) {
    return factor
        .map(
            each -> each.log() == 0 ? "(best)" : each.words().replace("not worth more than a ", ""))
        .orElse("(unreliable)");
  }
}
