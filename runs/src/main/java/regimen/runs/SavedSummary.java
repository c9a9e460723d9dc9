package regimen.runs;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.ImmutableList;
import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import regimen.diagnostics.ParameterSummary;
import regimen.diagnostics.evidence.Evidence;
import regimen.runs.folder.RunFiles;
import regimen.runs.summary.Estimand;
import regimen.sampler.KernelReport;
import regimen.sampler.Posterior;
import regimen.sampler.modes.ModeSearch;
import regimen.zoo.SeriesModel;

/** What a saved run's {@code summary.json} says. */
public final class SavedSummary {
  private final JsonNode json;

  private SavedSummary(JsonNode json) {
    this.json = json;
  }

  /**
   * Reads a run's summary.
   *
   * @throws RunException if it is missing or damaged
   */
  public static SavedSummary of(RunFolder run) {
    Path file = run.folder().resolve(RunFiles.SUMMARY);
    return RunFolder.read(file, in -> of(run.model(), new ObjectMapper().readTree(in)));
  }

  private static SavedSummary of(SeriesModel model, JsonNode json) throws IOException {
    // Where the count is sampled, a summary leaves out the regimes beyond the most probable one.
    List<String> names =
        new ArrayList<>(Estimand.parameters(model.graph()).stream().map(Estimand::name).toList());
    names.removeIf(name -> json.has("count_probability") && !json.path("parameters").has(name));
    if (!json.at("/sampler/warmup").isInt()
        || json.path("regime_probability").size() != model.rows()
        || json.path("regime_share").size() != model.outline().regimes().count()
        || Collections.indexOfSubList(
                ImmutableList.copyOf(json.path("parameters").fieldNames()), names)
            != 0) {
      throw new IOException("it does not describe this run");
    }
    return new SavedSummary(json);
  }

  /** The summary that the fit printed. */
  public Summary summary() {
    List<Double> shares = list("/regime_share", JsonNode::asDouble);
    return new Summary(
        byName("parameters", SavedSummary::parameter),
        byName("derived", SavedSummary::parameter),
        shares.size() > 1 ? shares : List.of(),
        json.path("breaks").propertyStream().map(SavedSummary::date).toList(),
        json.path("converged").asBoolean(),
        list("/warnings", JsonNode::asText),
        list("/notes", JsonNode::asText),
        byName("states", (name, fields) -> state(fields)),
        list("/modes", SavedSummary::posteriorMode));
  }

  /** The estimates of the evidence that were asked for, the preferred one first. */
  public List<Evidence> evidence() {
    Stream<JsonNode> saved =
        json.has("evidence_methods")
            ? json.path("evidence_methods").valueStream()
            : Stream.ofNullable(json.get("evidence"));
    return saved
        .map(
            each ->
                new Evidence(
                    each.path("method").asText(),
                    each.path("log_ml").asDouble(Double.NaN),
                    each.path("se").asDouble(Double.NaN),
                    each.path("reliable").asBoolean(),
                    each.path("note").asText()))
        .toList();
  }

  /** Each modelled row's probability of a regime, counted from zero, over all the draws. */
  public double[] probabilityOf(int regime) {
    return Doubles.toArray(list("/regime_probability", row -> row.path(regime).asDouble()));
  }

  /** The run's draws, with this record of the sampler. */
  Posterior posterior(RunFolder run) {
    return new Posterior(
        run.model().graph(),
        run.chains().stream().map(SavedChain::draws).toList(),
        json.at("/sampler/warmup").asInt(),
        run.settings().thin(),
        list("/sampler/ladder", JsonNode::asDouble),
        list("/sampler/kernels", SavedSummary::kernel),
        List.of(),
        ModeSearch.of(run.model().graph(), run.settings().seed()));
  }

  private static PosteriorMode posteriorMode(JsonNode mode) {
    Map<String, PosteriorMode.Location> parameters = new LinkedHashMap<>();
    mode.path("parameters")
        .forEachEntry(
            (name, at) ->
                parameters.put(
                    name,
                    new PosteriorMode.Location(
                        at.path("mean").asDouble(Double.NaN), at.path("sd").asDouble(Double.NaN))));
    return new PosteriorMode(
        mode.path("mass").asDouble(Double.NaN),
        mode.path("mass_se").asDouble(Double.NaN),
        mode.path("share").asDouble(Double.NaN),
        Collections.unmodifiableMap(parameters));
  }

  private static KernelReport kernel(JsonNode kernel) {
    return new KernelReport(
        kernel.path("kernel").asText(),
        kernel.path("blocks").asText(),
        kernel.path("acceptance").asDouble(Double.NaN),
        kernel.path("seconds").asDouble(Double.NaN));
  }

  private <T> List<T> list(String pointer, Function<JsonNode, T> item) {
    return json.at(pointer).valueStream().map(item).toList();
  }

  private <T> Map<String, T> byName(String field, BiFunction<String, JsonNode, T> item) {
    Map<String, T> all = new LinkedHashMap<>();
    json.path(field).forEachEntry((name, fields) -> all.put(name, item.apply(name, fields)));
    return Collections.unmodifiableMap(all);
  }

  private static StateSummary state(JsonNode fields) {
    Function<String, List<Double>> of =
        field -> fields.path(field).valueStream().map(x -> x.asDouble(Double.NaN)).toList();
    return new StateSummary(
        of.apply("mean"), of.apply("sd"), of.apply("q5"), of.apply("median"), of.apply("q95"));
  }

  private static ParameterSummary parameter(String name, JsonNode fields) {
    ToDoubleFunction<String> of = field -> fields.path(field).asDouble(Double.NaN);
    return new ParameterSummary(
        name,
        of.applyAsDouble("mean"),
        of.applyAsDouble("sd"),
        of.applyAsDouble("q5"),
        of.applyAsDouble("median"),
        of.applyAsDouble("q95"),
        of.applyAsDouble("hpd_low"),
        of.applyAsDouble("hpd_high"),
        of.applyAsDouble("rhat"),
        of.applyAsDouble("ess_bulk"),
        of.applyAsDouble("ess_tail"),
        of.applyAsDouble("mcse_mean"),
        of.applyAsDouble("inefficiency"));
  }

  private static BreakDate date(Map.Entry<String, JsonNode> entry) {
    JsonNode date = entry.getValue();
    List<BreakDate.Mode> modes = date.path("modes").valueStream().map(SavedSummary::mode).toList();
    return new BreakDate(entry.getKey(), mode(date), modes);
  }

  private static BreakDate.Mode mode(JsonNode mode) {
    return new BreakDate.Mode(
        mode.path("row").asInt(),
        mode.path("date").asText(),
        mode.path("from").asText(),
        mode.path("to").asText(),
        mode.path("weight").asDouble(1));
  }
}
