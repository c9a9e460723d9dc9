package regimen.report;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import regimen.runs.RunException;
import regimen.spec.Internal;
import regimen.spec.ModelException;

/** Reads the JSON in which a comparison or a backtest leaves its results. */
@Internal
public final class ResultsJson {
  private static final int VERSION = 1;

  private ResultsJson() {}

  /** An object that has a list of models, in a format that this version knows. */
  public static JsonNode read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      JsonNode json = new ObjectMapper().readTree(in);
      if (json.path("format_version").asInt() > VERSION) {
        throw new ModelException(file + " is of a later format. Use a later Regimen.");
      }
      if (!json.path("models").isArray()) {
        throw new IOException("it lists no models");
      }
      return json;
    } catch (IOException e) {
      boolean malformed = e instanceof JsonProcessingException;
      throw damaged(file, malformed ? "it is not JSON" : RunException.reason(e), e);
    }
  }

  public static ModelException damaged(Path file, String reason, Exception cause) {
    return new ModelException(
        "The results are damaged: cannot read %s (%s). Restore the file, or run it again."
            .formatted(file, reason),
        cause);
  }

  public static List<JsonNode> items(JsonNode json, String field) {
    return json.path(field).valueStream().toList();
  }

  public static List<String> texts(JsonNode json, String field) {
    return json.path(field).valueStream().map(JsonNode::asText).toList();
  }

  /** The number at a JSON pointer; NaN if there is none. */
  public static double number(JsonNode json, String pointer) {
    return json.at(pointer).asDouble(Double.NaN);
  }

  public static String fixed(JsonNode json, String pointer, int decimals) {
    return Rounding.fixed(number(json, pointer), decimals);
  }

  public static ToDoubleFunction<JsonNode> at(String pointer) {
    return json -> number(json, pointer);
  }

  public static String name(JsonNode model) {
    return model.path("model").asText();
  }
}
