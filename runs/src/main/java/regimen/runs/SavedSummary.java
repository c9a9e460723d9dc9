package regimen.runs;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import regimen.diagnostics.ParameterSummary;
import regimen.runs.folder.RunFiles;
import regimen.runs.summary.Estimand;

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
    try (InputStream in = Files.newInputStream(file)) {
      JsonNode json = new ObjectMapper().readTree(in);
      List<String> names =
          Estimand.parameters(run.model().graph()).stream().map(Estimand::name).toList();
      if (!json.at("/sampler/warmup").isInt()
          || json.path("regime_probability").size() != run.model().rows()
          || json.path("regime_share").size() != run.model().outline().regimes().count()
          || !names.equals(
              json.path("parameters").propertyStream().map(Map.Entry::getKey).toList())) {
        throw new IOException("it does not describe this run");
      }
      return new SavedSummary(json);
    } catch (IOException e) {
      throw RunFolder.damaged(file, e);
    }
  }

  /** The summary that the fit printed. */
  public Summary summary() {
    List<Double> shares = json.path("regime_share").valueStream().map(JsonNode::asDouble).toList();
    return new Summary(
        summaries("parameters"),
        summaries("derived"),
        shares.size() > 1 ? shares : List.of(),
        json.path("breaks").propertyStream().map(SavedSummary::date).toList(),
        json.path("converged").asBoolean(),
        texts("warnings"),
        texts("notes"));
  }

  /** Each modelled row's probability of a regime, counted from zero, over all the draws. */
  public double[] probabilityOf(int regime) {
    return json.path("regime_probability")
        .valueStream()
        .mapToDouble(row -> row.path(regime).asDouble())
        .toArray();
  }

  JsonNode sampler() {
    return json.path("sampler");
  }

  private List<String> texts(String field) {
    return json.path(field).valueStream().map(JsonNode::asText).toList();
  }

  private Map<String, ParameterSummary> summaries(String field) {
    Map<String, ParameterSummary> all = new LinkedHashMap<>();
    json.path(field).forEachEntry((name, fields) -> all.put(name, parameter(name, fields)));
    return Collections.unmodifiableMap(all);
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
    return new BreakDate(
        entry.getKey(),
        mode(entry.getValue()),
        entry.getValue().path("modes").valueStream().map(SavedSummary::mode).toList());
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
