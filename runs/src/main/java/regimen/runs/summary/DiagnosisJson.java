package regimen.runs.summary;

import com.google.common.collect.Maps;
import java.io.IOException;
import java.io.Writer;
import java.util.Locale;
import regimen.diagnostics.DriftTests;
import regimen.diagnostics.sensitivity.PriorSensitivity;
import regimen.runs.Diagnosis;
import regimen.runs.inference.Inference;
import regimen.runs.inference.Persistence;
import regimen.runs.inference.RegimeDifference;
import regimen.runs.inference.ResidualChecks;
import regimen.runs.io.JsonObject;

/** A diagnosis as JSON. */
public final class DiagnosisJson {
  private DiagnosisJson() {}

  /** Writes one object and a line end. */
  public static void write(Diagnosis diagnosis, Writer out) throws IOException {
    JsonObject json =
        new JsonObject()
            .with("chains", diagnosis.chains())
            .with("draws", diagnosis.draws())
            .with("converged", diagnosis.converged())
            .with("warnings", diagnosis.warnings())
            .with(
                "parameters", Maps.transformValues(diagnosis.parameters(), SummaryJson::statistics))
            .with("drift", Maps.transformValues(diagnosis.drift(), DiagnosisJson::drift))
            .with("modes", diagnosis.modes(), SummaryJson::mode)
            .with(
                "power_scaling",
                diagnosis.sensitivity(),
                PriorSensitivity::parameter,
                DiagnosisJson::sensitivity)
            .with("kernels", diagnosis.kernels(), SummaryJson::kernel);
    diagnosis
        .inference()
        .ifPresentOrElse(
            inference -> add(inference, json), () -> json.with("notes", diagnosis.notes()));
    json.write(out);
  }

  private static void add(Inference inference, JsonObject json) {
    json.with("persistence", inference.persistence(), DiagnosisJson::persistence)
        .with(
            "differences", inference.differences(), gap -> gap.summary().name(), DiagnosisJson::gap)
        .with("residuals", residuals(inference.residuals()))
        .with(
            "other_residuals",
            Maps.transformValues(inference.otherResiduals(), DiagnosisJson::residuals))
        .with("notes", inference.notes());
  }

  private static JsonObject residuals(ResidualChecks checks) {
    return new JsonObject()
        .with("draws", checks.draws())
        .with("ljung_box", check(checks.ljungBox()))
        .with("arch", check(checks.arch()))
        .with("pit", check(checks.pit()))
        .with("pit_histogram", checks.pitHistogram());
  }

  private static JsonObject sensitivity(PriorSensitivity parameter) {
    return new JsonObject()
        .with("prior", parameter.prior())
        .with("likelihood", parameter.likelihood())
        .with("pull", parameter.pull())
        .with("finding", parameter.finding().name().toLowerCase(Locale.ROOT))
        .with("most_sensitive_to", parameter.mostSensitiveTo());
  }

  private static JsonObject drift(DriftTests tests) {
    return new JsonObject()
        .with("geweke_p", tests.geweke())
        .with("ks_p", tests.kolmogorovSmirnov())
        .with("fluctuation_p", tests.fluctuation());
  }

  private static JsonObject persistence(Persistence regime) {
    return new JsonObject()
        .with("regime", regime.regime())
        .with("root", SummaryJson.statistics(regime.root()))
        .with("d", SummaryJson.statistics(regime.d()))
        .with("stationary", verdict(regime.stationary()))
        .with("mean_reverting", verdict(regime.meanReverting()))
        .with("long_memory", verdict(regime.longMemory()));
  }

  private static JsonObject verdict(Persistence.Verdict claim) {
    return new JsonObject().with("verdict", claim.holds()).with("probability", claim.probability());
  }

  private static JsonObject gap(RegimeDifference difference) {
    return SummaryJson.statistics(difference.summary())
        .with("probability_positive", difference.probabilityPositive());
  }

  private static JsonObject check(ResidualChecks.Check check) {
    return new JsonObject()
        .with("df", check.degreesOfFreedom())
        .with("median_statistic", check.medianStatistic())
        .with("median_p", check.medianP())
        .with("share_rejected", check.shareRejected());
  }
}
