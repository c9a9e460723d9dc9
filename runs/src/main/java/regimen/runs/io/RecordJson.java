package regimen.runs.io;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.OptionalInt;
import regimen.runs.RunException;

/** Writes a record as a folder's marker file, and reads it back: all that is needed to resume. */
public final class RecordJson {
  private static final ObjectMapper JSON =
      new ObjectMapper()
          .setVisibility(PropertyAccessor.FIELD, JsonAutoDetect.Visibility.NON_PRIVATE)
          .setVisibility(PropertyAccessor.IS_GETTER, JsonAutoDetect.Visibility.NONE)
          .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .enable(
              DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES,
              DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
          .registerModule(
              new SimpleModule()
                  .addSerializer(OptionalInt.class, new CountWriter())
                  .addDeserializer(OptionalInt.class, new CountReader()));

  private RecordJson() {}

  public static String text(Record marker) throws IOException {
    return JSON.writerWithDefaultPrettyPrinter().writeValueAsString(marker);
  }

  /** A folder's marker. It is refused if it is of a later version, or was edited or damaged. */
  public static ObjectNode find(Path folder, FolderFormat format) {
    try {
      JsonNode json =
          format.find(folder).orElseThrow(() -> format.refusal(format.unreadable(folder)));
      if (json.path("format_version").asInt() > format.version()) {
        throw format.refusal(format.tooNew(folder, json.path("format_version").asInt()));
      }
      Checksums.listedIn(json).verifyMarker(folder, format);
      return (ObjectNode) json;
    } catch (IOException e) {
      throw damaged(folder.resolve(format.marker()), format, e);
    }
  }

  /** The record that a folder's marker holds. */
  public static <T extends Record> T read(
      ObjectNode json, Class<T> type, Path folder, FolderFormat format) {
    try {
      return JSON.treeToValue(json.without(Checksums.FIELD), type);
    } catch (IOException e) {
      throw damaged(folder.resolve(format.marker()), format, e);
    }
  }

  /** Says that a file of a folder cannot be read. */
  public static RuntimeException damaged(Path file, FolderFormat format, IOException cause) {
    String reason =
        cause instanceof JsonProcessingException json
            ? json.getOriginalMessage()
            : RunException.reason(cause);
    return format.refusal(
        "The %s is damaged: cannot read %s (%s). Restore the file, or run it again with --force."
            .formatted(format.noun(), file, reason));
  }

  private static final class CountWriter extends JsonSerializer<OptionalInt> {
    @Override
    public void serialize(OptionalInt count, JsonGenerator json, SerializerProvider provider)
        throws IOException {
      provider.defaultSerializeValue(count.isPresent() ? count.getAsInt() : null, json);
    }
  }

  private static final class CountReader extends JsonDeserializer<OptionalInt> {
    @Override
    public OptionalInt deserialize(JsonParser json, DeserializationContext context)
        throws IOException {
      return OptionalInt.of(json.getIntValue());
    }

    @Override
    public OptionalInt getNullValue(DeserializationContext context) {
      return OptionalInt.empty();
    }
  }
}
