package regimen.study.task;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.UncheckedIOException;
import java.util.Optional;

/** The JSON in which cells and outcomes travel and rest. It can name no class to construct. */
public final class CellJson {
  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
          .build();

  private CellJson() {}

  public static String write(Object value) {
    try {
      return JSON.writeValueAsString(value);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The value; empty if the text is not one of this type. */
  public static <T> Optional<T> read(String text, Class<T> type) {
    try {
      ObjectReader reader = JSON.readerFor(type);
      // Only an outcome comes from a file, which may be damaged.
      return Optional.ofNullable(
          (type == Outcome.class
                  ? reader.with(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
                  : reader)
              .readValue(text));
    } catch (JsonProcessingException e) {
      return Optional.empty();
    }
  }
}
