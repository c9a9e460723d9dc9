package regimen.runs.summary;

import com.google.common.collect.Maps;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import regimen.diagnostics.ParameterSummary;
import regimen.diagnostics.evidence.Evidence;
import regimen.runs.BreakDate;
import regimen.runs.CountSummary;
import regimen.runs.FitResult;
import regimen.runs.FittedModel;
import regimen.runs.PosteriorMode;
import regimen.runs.StateSummary;
import regimen.runs.Summary;
import regimen.runs.io.JsonObject;
import regimen.sampler.KernelReport;
import regimen.sampler.Posterior;
import regimen.zoo.SeriesModel;

/** A fit's summary as JSON. */
public final class SummaryJson {
  private SummaryJson() {}

  /** Writes one object and a line end. It names the run's folder, if one is given. */
  public static void write(FitResult result, Optional<Path> folder, Writer out) throws IOException {
    Summary summary = result.summary();
    SeriesModel model = result.model();
    JsonObject json = new JsonObject().with("model", model.recipe().name());
    folder.ifPresent(path -> json.with("folder", path.toString()));
    json.with("n", model.rows())
        .with("presample", model.outline().presample())
        .with("converged", summary.converged())
        .with("warnings", summary.warnings())
        .with("notes", summary.notes())
        .with("equation", model.equationText())
        .with("priors", model.priors(), SeriesModel.PriorLine::parameter, SummaryJson::prior)
        .with("parameters", Maps.transformValues(summary.parameters(), SummaryJson::statistics))
        .with("derived", Maps.transformValues(summary.derived(), SummaryJson::statistics))
        .with("modes", summary.modes(), SummaryJson::mode)
        .with("breaks", summary.breaks(), BreakDate::name, SummaryJson::breakDate);
    List<CountSummary> counts = CountSummary.of(FittedModel.of(result));
    if (!counts.isEmpty()) {
      json.with("count_probability", counts.stream().map(CountSummary::probability).toList())
          .with("given_count", counts, SummaryJson::givenCount);
    }
    result.evidence().stream().limit(1).forEach(first -> json.with("evidence", evidence(first)));
    if (result.evidence().size() > 1) {
      json.with("evidence_methods", result.evidence(), SummaryJson::evidence);
    }
    JsonObject seconds =
        new JsonObject().with("sampling", result.seconds()).with("warmup", result.warmupSeconds());
    // A model without regimes has one, which holds every row.
    boolean single = summary.regimeShares().isEmpty();
    json.with("sampler", sampler(result))
        .with("seconds", seconds)
        .with("states", Maps.transformValues(summary.states(), SummaryJson::state))
        .with("regime_share", single ? List.of(1.0) : summary.regimeShares())
        .with(
            "regime_probability",
            single
                ? Collections.nCopies(model.rows(), List.of(1.0))
                : result.posterior().regimeProbability())
        .write(out);
  }

  /** One estimate of the marginal likelihood. */
  public static JsonObject evidence(Evidence evidence) {
    return new JsonObject()
        .with("log_ml", evidence.logMl())
        .with("se", evidence.se())
        .with("method", evidence.method())
        .with("reliable", evidence.reliable())
        .with("note", evidence.note());
  }

  static JsonObject statistics(ParameterSummary summary) {
    return new JsonObject()
        .with("mean", summary.mean())
        .with("sd", summary.sd())
        .with("q5", summary.q5())
        .with("median", summary.median())
        .with("q95", summary.q95())
        .with("hpd_low", summary.hpdLow())
        .with("hpd_high", summary.hpdHigh())
        .with("rhat", summary.rhat())
        .with("ess_bulk", summary.essBulk())
        .with("ess_tail", summary.essTail())
        .with("mcse_mean", summary.mcseMean())
        .with("inefficiency", summary.inefficiency());
  }

  static JsonObject mode(PosteriorMode mode) {
    return new JsonObject()
        .with("mass", mode.mass())
        .with("mass_se", mode.massError())
        .with("share", mode.share())
        .with(
            "parameters",
            Maps.transformValues(
                mode.parameters(),
                at -> new JsonObject().with("mean", at.mean()).with("sd", at.sd())));
  }

  static JsonObject kernel(KernelReport kernel) {
    return new JsonObject()
        .with("kernel", kernel.kernel())
        .with("blocks", kernel.blocks())
        .with("acceptance", kernel.acceptance())
        .with("seconds", kernel.seconds());
  }

  private static JsonObject givenCount(CountSummary given) {
    return new JsonObject()
        .with("count", given.count())
        .with("probability", given.probability())
        .with("mcse", given.mcse())
        .with("parameters", Maps.transformValues(given.parameters(), SummaryJson::statistics))
        .with("breaks", given.breaks(), BreakDate::name, SummaryJson::breakDate);
  }

  private static JsonObject state(StateSummary state) {
    return new JsonObject()
        .with("mean", state.mean())
        .with("sd", state.sd())
        .with("q5", state.q5())
        .with("median", state.median())
        .with("q95", state.q95());
  }

  private static JsonObject prior(SeriesModel.PriorLine prior) {
    return new JsonObject().with("law", prior.law()).with("default", prior.isDefault());
  }

  private static JsonObject breakDate(BreakDate date) {
    return dates(date.overall())
        .with("modes", date.modes(), mode -> dates(mode).with("weight", mode.weight()));
  }

  private static JsonObject dates(BreakDate.Mode mode) {
    return new JsonObject()
        .with("row", mode.row())
        .with("date", mode.date())
        .with("from", mode.from())
        .with("to", mode.to());
  }

  private static JsonObject sampler(FitResult result) {
    Posterior posterior = result.posterior();
    return new JsonObject()
        .with("seed", result.settings().seed())
        .with("chains", posterior.chains().size())
        .with("warmup", posterior.warmup())
        .with("draws", result.draws())
        .with("thin", posterior.thin())
        .with("ladder", posterior.ladder())
        .with("kernels", posterior.kernels(), SummaryJson::kernel);
  }
}
