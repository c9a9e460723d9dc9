package regimen.runs;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import regimen.diagnostics.DriftTests;
import regimen.diagnostics.ParameterSummary;
import regimen.diagnostics.sensitivity.PriorSensitivity;
import regimen.runs.inference.Inference;
import regimen.runs.stan.StanChains;
import regimen.runs.stan.StanWarnings;
import regimen.runs.summary.Estimand;
import regimen.runs.summary.Estimate;
import regimen.runs.summary.ModeCheck;
import regimen.runs.summary.ShownDraws;
import regimen.runs.summary.Warnings;
import regimen.sampler.KernelReport;
import regimen.sampler.Posterior;
import regimen.spec.Draws;

/**
 * Whether some chains have converged, and what their draws imply.
 *
 * <pre>{@code
 * Diagnosis diagnosis = Diagnosis.of(FittedModel.of(RunFolder.open(folder)));
 * }</pre>
 *
 * @param draws of each chain
 * @param drift each parameter's tests that its chains have stopped drifting
 * @param converged by the limits of {@link Summary}; the drift tests are shown, but do not decide
 * @param inference absent for CmdStan files, which do not hold their model
 * @param modes as in {@link Summary}; empty for CmdStan files
 * @param notes on CmdStan files, such as which of their columns are constants
 * @param sensitivity of each parameter to the priors; empty for CmdStan files
 */
public record Diagnosis(
    int chains,
    int draws,
    Map<String, ParameterSummary> parameters,
    Map<String, DriftTests> drift,
    List<KernelReport> kernels,
    boolean converged,
    List<String> warnings,
    Optional<Inference> inference,
    List<PosteriorMode> modes,
    List<String> notes,
    List<PriorSensitivity> sensitivity) {

  /** A diagnosis without modes, notes or sensitivities. */
  public Diagnosis(
      int chains,
      int draws,
      Map<String, ParameterSummary> parameters,
      Map<String, DriftTests> drift,
      List<KernelReport> kernels,
      boolean converged,
      List<String> warnings,
      Optional<Inference> inference) {
    this(
        chains,
        draws,
        parameters,
        drift,
        kernels,
        converged,
        warnings,
        inference,
        List.of(),
        List.of(),
        List.of());
  }

  public static Diagnosis of(FittedModel fitted) {
    Posterior posterior = fitted.posterior();
    List<Estimand> watched = Estimand.watched(posterior.model());
    List<Estimate> estimates = Estimate.of(posterior, watched, 1);
    ShownDraws shown = ShownDraws.of(posterior);
    ModeCheck check = ModeCheck.of(posterior, 1);
    List<String> warnings = Warnings.convergence(estimates, posterior, check);
    return new Diagnosis(
        posterior.chains().size(),
        posterior.chains().get(0).size(),
        Estimate.byName(estimates, Estimate::summary),
        Estimate.byName(estimates, each -> DriftTests.of(shown.column(each.name()))),
        posterior.kernels(),
        warnings.isEmpty(),
        List.copyOf(warnings),
        Optional.of(Inference.of(fitted.model(), posterior)),
        check.modes(),
        List.of(),
        fitted.priorSensitivity());
  }

  /**
   * Diagnoses files in CmdStan's layout, one for each chain.
   *
   * @throws RunException if a file cannot be read, or they are not chains of one run
   */
  public static Diagnosis ofStan(List<Path> files) {
    StanChains chains = StanChains.read(files);
    List<Estimate> estimates = estimates(chains.estimands(), chains::column);
    List<String> warnings = StanWarnings.of(chains, estimates);
    return new Diagnosis(
        files.size(),
        chains.column(Draws.LOG_DENSITY)[0].length,
        Estimate.byName(estimates, Estimate::summary),
        Estimate.byName(estimates, each -> DriftTests.of(chains.column(each.name()))),
        chains.kernels(),
        warnings.isEmpty(),
        List.copyOf(warnings),
        Optional.empty(),
        List.of(),
        chains.notes(),
        List.of());
  }

  private static List<Estimate> estimates(List<Estimand> all, Function<String, double[][]> draws) {
    return all.stream().map(each -> Estimate.of(each, draws.apply(each.name()))).toList();
  }
}
