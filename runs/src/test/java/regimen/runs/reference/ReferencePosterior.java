package regimen.runs.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import regimen.data.Reading;
import regimen.data.Transform;
import regimen.diagnostics.ParameterSummary;
import regimen.runs.Fit;
import regimen.runs.FitResult;
import regimen.runs.ModelData;
import regimen.zoo.Recipe;
import regimen.zoo.Zoo;

/** A model on real data, with its posterior from quadrature or an independent sampler. */
record ReferencePosterior(JsonNode expected, Fit fit) {
  static ReferencePosterior named(String name) throws IOException {
    return in("posteriors", name);
  }

  static ReferencePosterior in(String folder, String name) throws IOException {
    JsonNode json =
        new ObjectMapper()
            .readTree(Shared.file("reference/" + folder + "/" + name + ".json").toFile());
    Recipe recipe = Zoo.parse(json.get("model").toString(), name);
    Reading reading = Reading.of(Shared.file("data/" + json.get("data").asText()));
    if (json.has("column")) {
      reading = reading.column(json.get("column").asText());
    }
    if (json.has("from")) {
      reading = reading.from(json.get("from").asText()).to(json.get("to").asText());
    }
    JsonNode flags = json.path("flags");
    for (int k = 0; k < flags.size(); k += 2) {
      JsonNode value = flags.get(k + 1);
      reading =
          flags.get(k).asText().equals("--scale")
              ? reading.scale(value.asDouble())
              : reading.transform(Transform.named(value.asText()));
    }
    return new ReferencePosterior(json, Fit.of(recipe, ModelData.read(reading, recipe)));
  }

  void assertAgreement(FitResult result) {
    if (expected.has("n")) {
      assertThat(result.model().rows()).isEqualTo(expected.get("n").asInt());
    }
    for (ParameterSummary found : result.summary().parameters().values()) {
      assertThat(found.rhat()).as("R-hat of %s", found.name()).isLessThanOrEqualTo(1.01);
      assertThat(found.essBulk()).as("ESS of %s", found.name()).isGreaterThanOrEqualTo(400);
    }
    for (Map.Entry<String, JsonNode> entry : expected.get("parameters").properties()) {
      ParameterSummary found = result.summary().parameter(entry.getKey());
      JsonNode right = entry.getValue();
      if (right.has("cdf")) {
        right
            .get("cdf")
            .forEach(
                pair -> assertShare(result, found, pair.get(0).asDouble(), pair.get(1).asDouble()));
      } else {
        double sd = right.get("sd").asDouble();
        assertThat(found.mean())
            .as(found.name())
            .isCloseTo(right.get("mean").asDouble(), within(4 * found.mcseMean() + 0.03 * sd));
        assertThat(found.sd()).as("sd of %s", found.name()).isCloseTo(sd, withinPercentage(15));
      }
    }
  }

  private static void assertShare(FitResult result, ParameterSummary found, double x, double p) {
    double share =
        Arrays.stream(result.posterior().column(found.name()))
            .flatMapToDouble(Arrays::stream)
            .map(v -> v <= x ? 1 : 0)
            .average()
            .orElseThrow();
    assertThat(share)
        .as("share of %s up to %s", found.name(), x)
        .isCloseTo(p, within(4 * Math.sqrt(p * (1 - p) / found.essBulk()) + 0.01));
  }
}
