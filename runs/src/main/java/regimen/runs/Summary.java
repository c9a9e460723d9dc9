package regimen.runs;

import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import regimen.data.Series;
import regimen.data.Transform;
import regimen.data.Units;
import regimen.diagnostics.ParameterSummary;
import regimen.runs.panel.PanelSeries;
import regimen.runs.summary.Estimand;
import regimen.runs.summary.Estimate;
import regimen.runs.summary.ModeCheck;
import regimen.runs.summary.SensitivityWarnings;
import regimen.runs.summary.ShownDraws;
import regimen.runs.summary.Warnings;
import regimen.sampler.Posterior;
import regimen.spec.Draws;
import regimen.spec.ModelException;
import regimen.spec.Spelling;
import regimen.spec.series.Outline;
import regimen.zoo.Panel;
import regimen.zoo.SeriesModel;

/**
 * What a fit's draws say.
 *
 * @param parameters each free parameter, in the order of the equation; then what a written model
 *     derives from them
 * @param derived other quantities computed from each draw, such as a regime's expected duration
 * @param regimeShares each regime's expected share of the modelled rows; empty without regimes
 * @param converged whether no R-hat exceeds 1.01, no ESS is under 400, no chain is stuck, each mode
 *     has its due share of the draws, and the numbering does not mix the regimes
 * @param warnings what may be wrong with the fit, and what to do about it
 * @param notes what else a reader should know
 * @param states the latent series, and those that the model file keeps
 * @param modes the posterior's modes by falling mass, if several were found; else empty
 */
public record Summary(
    Map<String, ParameterSummary> parameters,
    Map<String, ParameterSummary> derived,
    List<Double> regimeShares,
    List<BreakDate> breaks,
    boolean converged,
    List<String> warnings,
    List<String> notes,
    Map<String, StateSummary> states,
    List<PosteriorMode> modes) {

  /** A summary without modes. */
  public Summary(
      Map<String, ParameterSummary> parameters,
      Map<String, ParameterSummary> derived,
      List<Double> regimeShares,
      List<BreakDate> breaks,
      boolean converged,
      List<String> warnings,
      List<String> notes,
      Map<String, StateSummary> states) {
    this(parameters, derived, regimeShares, breaks, converged, warnings, notes, states, List.of());
  }

  /** A summary without states. */
  public Summary(
      Map<String, ParameterSummary> parameters,
      Map<String, ParameterSummary> derived,
      List<Double> regimeShares,
      List<BreakDate> breaks,
      boolean converged,
      List<String> warnings,
      List<String> notes) {
    this(parameters, derived, regimeShares, breaks, converged, warnings, notes, Map.of());
  }

  /** A parameter or derived quantity; an unknown name is an error that suggests the nearest. */
  public ParameterSummary parameter(String name) {
    ParameterSummary found = parameters.getOrDefault(name, derived.get(name));
    if (found == null) {
      String hint = Spelling.suggest(name, parameters.keySet());
      throw new ModelException("There is no free parameter " + name + ". " + hint);
    }
    return found;
  }

  /** Summarises the draws of any graph, with the same tests of convergence as a fit's. */
  public static Summary of(Posterior posterior) {
    return of(
        posterior,
        Estimate.of(posterior, Estimand.watched(posterior.model()), 1),
        List.of(),
        Map.of());
  }

  private static Summary of(
      Posterior posterior,
      List<Estimate> watched,
      List<BreakDate> breaks,
      Map<String, StateSummary> states) {
    ModeCheck check = ModeCheck.of(posterior, 1);
    List<String> failures = Warnings.convergence(watched, posterior, check);
    return new Summary(
        Estimate.byName(parametersAmong(watched), Estimate::summary),
        Estimate.byName(
            Estimate.of(posterior, Estimand.derived(posterior.model()), 1), Estimate::summary),
        shares(posterior.regimeProbability()),
        breaks,
        failures.isEmpty(),
        List.copyOf(failures),
        Stream.concat(ModeCheck.note(check.modes()).stream(), posterior.notes().stream()).toList(),
        states,
        check.modes());
  }

  static Summary of(
      Series series, SeriesModel model, Posterior posterior, List<Estimate> watched, int threads) {
    Map<String, StateSummary> states = StateSummary.of(model, posterior, threads);
    Summary summary = of(posterior, watched, breaks(series, model, posterior), states);
    List<Estimate> parameters = parametersAmong(watched);
    List<String> warnings = new ArrayList<>();
    ShownDraws shown = ShownDraws.of(posterior);
    summary = summary.adding(shown.warnings(), shown.notes());
    if (!parameters.isEmpty() && shown.count().isEmpty()) {
      warnings.addAll(Warnings.emptyRegimes(summary.regimeShares, model.rows()));
    }
    warnings.addAll(
        Warnings.bounds(
            parameters.stream().filter(each -> !shown.isCount(each.name())).toList(),
            model.priors().stream()
                .filter(p -> !p.isDefault() || !model.recipe().form().mayRestOnBound(p.parameter()))
                .toList(),
            model.outline()));
    SensitivityWarnings sensitivity = SensitivityWarnings.of(model, shown.givenCount(), parameters);
    summary =
        summary
            .adding(warnings, Warnings.notes(parameters, model.priors()))
            .adding(sensitivity.warnings(), sensitivity.notes());
    return model.recipe().isWritten() ? summary.ofWritten(series, model) : summary;
  }

  /**
   * What a written model defines with {@code =} is its author's to name, so it joins the
   * parameters.
   */
  private Summary ofWritten(Series series, SeriesModel model) {
    Map<String, ParameterSummary> all =
        ImmutableMap.<String, ParameterSummary>builder()
            .putAll(parameters)
            .putAll(derived)
            .buildOrThrow();
    SeriesModel one = model.panel().map(Panel::first).orElse(model);
    List<String> doubts = new ArrayList<>(one.program().orElseThrow().warnings());
    Units units = series.units();
    if (!ModelData.usesY(model.recipe())
        && (units.scale() != 1 || units.transform() != Transform.NONE)) {
      doubts.add(
          "--scale and --transform change only y, which the equations do not use. Write y for "
              + series.name()
              + ", or convert it under 'columns'.");
    }
    // The first finding says which series are observed, and which are latent.
    List<String> roles = one.program().orElseThrow().findings().subList(0, 1);
    return new Summary(
            all, Map.of(), regimeShares, breaks, converged, warnings, notes, states, modes)
        .adding(doubts, roles);
  }

  /** A plain table of the parameters, then any modes and the warnings. */
  @Override
  public String toString() {
    StringJoiner text = new StringJoiner("\n");
    String header = "%-16s %11s %11s %11s %11s %6s %8s";
    text.add(header.formatted("", "mean", "sd", "q5", "q95", "rhat", "ess_bulk"));
    parameters.forEach((name, each) -> text.add(line(name, each)));
    derived.forEach((name, each) -> text.add(line(name, each)));
    for (int k = 0; k < modes.size(); k++) {
      text.add(line(k + 1, modes.get(k)));
    }
    warnings.forEach(warning -> text.add("Warning: " + warning));
    return text.toString();
  }

  private static String line(String name, ParameterSummary s) {
    return String.format(
        Locale.ROOT,
        "%-16s %11.4g %11.4g %11.4g %11.4g %6.3f %8.0f",
        name,
        s.mean(),
        s.sd(),
        s.q5(),
        s.q95(),
        s.rhat(),
        s.essBulk());
  }

  private static String line(int number, PosteriorMode mode) {
    String mass = String.format(Locale.ROOT, "Mode %d, mass %.3f: ", number, mode.mass());
    StringJoiner text = new StringJoiner(", ", mass, "");
    mode.parameters()
        .forEach((name, at) -> text.add(String.format(Locale.ROOT, "%s %.4g", name, at.mean())));
    return text.toString();
  }

  Summary adding(List<String> moreWarnings, List<String> moreNotes) {
    return new Summary(
        parameters,
        derived,
        regimeShares,
        breaks,
        converged,
        Stream.concat(warnings.stream(), moreWarnings.stream()).toList(),
        Stream.concat(notes.stream(), moreNotes.stream()).toList(),
        states,
        modes);
  }

  private static List<Estimate> parametersAmong(List<Estimate> watched) {
    return watched.stream().filter(each -> !each.name().equals(Draws.LOG_LIKELIHOOD)).toList();
  }

  private static List<Double> shares(double[][] probability) {
    return IntStream.range(0, probability.length == 0 ? 0 : probability[0].length)
        .mapToObj(j -> Arrays.stream(probability).mapToDouble(row -> row[j]).sum())
        .map(rows -> rows / probability.length)
        .toList();
  }

  private static List<BreakDate> breaks(Series series, SeriesModel model, Posterior posterior) {
    ShownDraws shown = ShownDraws.of(posterior);
    return model.outline().blocks(Outline.Kind.DATE).stream()
        .filter(block -> !model.graph().isFixed(block) && shown.shows(block.name()))
        .map(
            block ->
                BreakDate.of(
                    block.name(),
                    shown.column(block.name()),
                    PanelSeries.rowsOf(series, model, block).labels()))
        .toList();
  }
}
