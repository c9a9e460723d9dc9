package regimen.cli.fit;

import com.beust.jcommander.ParametersDelegate;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import regimen.cli.flags.OutputFlags;
import regimen.cli.shell.Arguments;
import regimen.cli.shell.Command;
import regimen.cli.shell.Printout;
import regimen.cli.shell.Terminal;
import regimen.diagnostics.DriftTests;
import regimen.diagnostics.ParameterSummary;
import regimen.report.Rounding;
import regimen.report.fit.FitTables;
import regimen.report.page.Table;
import regimen.runs.Diagnosis;
import regimen.runs.FittedModel;
import regimen.runs.RunFolder;
import regimen.runs.inference.Inference;
import regimen.runs.inference.Persistence;
import regimen.runs.inference.RegimeDifference;
import regimen.runs.summary.DiagnosisJson;
import regimen.runs.summary.ModeCheck;
import regimen.sampler.KernelReport;

/** Judges the chains of a run folder or of CmdStan files. */
public final class DiagnoseCommand implements Command {
  @ParametersDelegate private OutputFlags output = new OutputFlags();

  @Override
  public int run(Arguments arguments, Terminal terminal) throws IOException {
    List<Path> paths = arguments.operands().stream().map(terminal::path).toList();
    boolean isRun = paths.stream().anyMatch(Files::isDirectory);
    if (paths.isEmpty() || (isRun && paths.size() > 1)) {
      throw arguments.misuse("Name one run folder, or a CSV file for each chain.");
    }
    Diagnosis diagnosis =
        isRun
            ? Diagnosis.of(FittedModel.of(RunFolder.open(paths.get(0))))
            : Diagnosis.ofStan(paths);
    output.print(
        out -> DiagnosisJson.write(diagnosis, out),
        () -> tables(diagnosis),
        diagnosis.warnings(),
        terminal);
    return DONE;
  }

  private static Printout tables(Diagnosis diagnosis) {
    Printout out = new Printout();
    out.line(
        SummaryText.verdict(diagnosis.converged(), diagnosis.chains(), diagnosis.draws()) + ".");
    out.section().numbers(parameters(diagnosis));
    out.line(
        diagnosis.parameters().isEmpty()
            ? "Every parameter is fixed."
            : "The last three are p-values for drift. About one in twenty is below 0.05 by"
                + " chance.");
    out.section().numbers(FitTables.modes(diagnosis.modes()));
    ModeCheck.note(diagnosis.modes()).ifPresent(out::line);
    out.lines(diagnosis.notes());
    if (!diagnosis.sensitivity().isEmpty()) {
      out.section().numbers(FitTables.sensitivity(diagnosis.sensitivity()));
      out.line(FitTables.SENSITIVITY_NOTE);
    }
    out.section().numbers(kernels(diagnosis.kernels()));
    diagnosis.inference().ifPresent(inference -> inference(inference, out));
    return out;
  }

  private static void inference(Inference inference, Printout out) {
    out.section().numbers(persistence(inference.persistence()));
    if (!inference.persistence().isEmpty()) {
      out.line("Yes means throughout the intervals; beside it is the posterior probability.");
    }
    out.lines(inference.notes());
    out.section().numbers(differences(inference.differences()));
    out.section().numbers(residuals(inference));
  }

  private static Table<?> parameters(Diagnosis diagnosis) {
    Function<ParameterSummary, DriftTests> drift =
        each -> Objects.requireNonNull(diagnosis.drift().get(each.name()));
    return Table.of(diagnosis.parameters().values())
        .column("parameter", ParameterSummary::name)
        .column("mean", ParameterSummary::mean, ParameterSummary::sd)
        .column("MCSE", ParameterSummary::mcseMean, each -> 10 * each.mcseMean())
        .column("R-hat", 3, ParameterSummary::rhat)
        .column("bulk ESS", 0, ParameterSummary::essBulk)
        .column("tail ESS", 0, ParameterSummary::essTail)
        .column("ineff.", 1, ParameterSummary::inefficiency)
        .column("Geweke", 3, each -> drift.apply(each).geweke())
        .column("KS", 3, each -> drift.apply(each).kolmogorovSmirnov())
        .column("fluct.", 3, each -> drift.apply(each).fluctuation());
  }

  private static Table<?> kernels(List<KernelReport> kernels) {
    return Table.of(kernels)
        .column("kernel", each -> each.kernel() + ": " + each.blocks())
        .column("accepted", each -> Rounding.percent(each.acceptance()))
        .column("seconds", 3, KernelReport::seconds);
  }

  private static Table<?> persistence(List<Persistence> regimes) {
    return Table.of(regimes)
        .column("regime", Persistence::regime)
        .column("AR root (95% HPD)", each -> withInterval(each.root()))
        .column("d (95% HPD)", each -> withInterval(each.d()))
        .column("stationary", each -> verdict(each.stationary()))
        .column("mean-reverting", each -> verdict(each.meanReverting()))
        .column("long memory", each -> verdict(each.longMemory()));
  }

  private static String withInterval(ParameterSummary each) {
    String interval = Rounding.fixed(each.hpdLow(), 3) + ", " + Rounding.fixed(each.hpdHigh(), 3);
    return Rounding.fixed(each.mean(), 3)
        + (each.hpdLow() == each.hpdHigh() ? "" : " (" + interval + ")");
  }

  private static String verdict(Persistence.Verdict verdict) {
    return (verdict.holds() ? "yes " : "no ") + Rounding.fixed(verdict.probability(), 2);
  }

  private static Table<?> differences(List<RegimeDifference> differences) {
    ToDoubleFunction<RegimeDifference> sd = each -> each.summary().sd();
    return Table.of(differences)
        .column("difference", each -> each.summary().name())
        .column("mean", each -> each.summary().mean(), sd)
        .column("sd", sd, sd)
        .column("95% HPD from", each -> each.summary().hpdLow(), sd)
        .column("to", each -> each.summary().hpdHigh(), sd)
        .column("P(> 0)", 3, RegimeDifference::probabilityPositive);
  }

  private static Table<?> residuals(Inference inference) {
    return FitTables.residuals("residuals", inference)
        .column("df", test -> test.getValue().degreesOfFreedom())
        .column("median statistic", 1, test -> test.getValue().medianStatistic())
        .column("median p", 3, test -> test.getValue().medianP())
        .column("share below 0.05", 2, test -> test.getValue().shareRejected());
  }
}
