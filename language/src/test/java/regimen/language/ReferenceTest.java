package regimen.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import regimen.likelihood.Observations;
import regimen.spec.State;

/** The written references, whose log-likelihoods come from independent code. */
class ReferenceTest {
  private static final Path SHARED = Path.of(System.getProperty("regimen.shared", "../../shared"));

  static JsonNode reference(String name) throws IOException {
    Path file = SHARED.resolve("reference/written/" + name + ".json");
    assumeTrue(Files.exists(file), "the shared references are absent");
    return new ObjectMapper().readTree(file.toFile());
  }

  static Observations data(JsonNode reference) throws IOException {
    List<String> lines =
        Files.readAllLines(SHARED.resolve("data/" + reference.get("data").asText()));
    List<String> header = List.of(lines.get(0).split(",", -1));
    List<String[]> rows =
        lines.stream()
            .skip(1)
            .map(line -> line.split(",", -1))
            .filter(
                row ->
                    row[0].compareTo(reference.get("from").asText()) >= 0
                        && row[0].compareTo(reference.get("to").asText()) <= 0)
            .toList();
    BiFunction<String, Double, double[]> column =
        (name, scale) ->
            rows.stream()
                .mapToDouble(row -> scale * Double.parseDouble(row[header.indexOf(name)]))
                .toArray();
    return Observations.of(
            column.apply(
                reference.get("column").asText(), reference.path("flags").path(1).asDouble(1)))
        .with("ret", column.apply("ret", 1.0))
        .with("r", column.apply("ret", 100.0));
  }

  static BoundProgram model(JsonNode reference) throws IOException {
    return Models.bind(reference.get("model").get("equations").asText(), data(reference));
  }

  static State at(BoundProgram model, JsonNode reference) {
    State state = model.graph().newState();
    reference
        .get("at")
        .properties()
        .forEach(
            entry -> state.set(model.graph().block(entry.getKey()), entry.getValue().asDouble()));
    return state;
  }

  @Test
  void kalmansFilterGivesTheLikelihoodOfNoisyLongMemory() throws IOException {
    JsonNode reference = reference("noisy-arfima");
    BoundProgram model = model(reference);
    assertThat(Models.filtered(model, at(model, reference)))
        .isCloseTo(reference.get("log_likelihood").asDouble(), within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"fi-star", "figarch", "realized-garch"})
  void theLogLikelihoodIsTheReferences(String name) throws IOException {
    JsonNode reference = reference(name);
    BoundProgram model = model(reference);
    State state = at(model, reference);
    assertThat(model.rows()).isEqualTo(reference.get("n").asInt());
    assertThat(state.logLikelihood())
        .isCloseTo(reference.get("log_likelihood").asDouble(), within(1e-6));
    Models.checkRoutes(model, state);
  }
}
