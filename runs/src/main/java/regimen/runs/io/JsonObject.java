package regimen.runs.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.google.common.primitives.Doubles;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A JSON object, built field by field. What is absent or not finite is written as null.
 *
 * <p>It is streamed: an object mapper would take longer to load than a small fit takes to run.
 */
public final class JsonObject {
  /** Makes generators that leave their writer open, and parsers. */
  public static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .build();

  private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

  /** Sets a number, boolean, text, null or object, or an optional, list, array or map of these. */
  @CanIgnoreReturnValue
  public JsonObject with(String name, @Nullable Object value) {
    fields.put(name, value);
    return this;
  }

  /** Sets a field to the list of some items, each converted. */
  @CanIgnoreReturnValue
  public <T> JsonObject with(String name, Collection<T> items, Function<T, ?> convert) {
    return with(name, items.stream().map(convert).toList());
  }

  /** Sets a field to an object that holds some items by their names, each converted. */
  @CanIgnoreReturnValue
  public <T> JsonObject with(
      String name, Collection<T> items, Function<T, String> key, Function<T, ?> convert) {
    JsonObject object = new JsonObject();
    items.forEach(item -> object.with(key.apply(item), convert.apply(item)));
    return with(name, object);
  }

  /** Writes the object, indented, and a line end. The writer is flushed and left open. */
  public void write(Writer out) throws IOException {
    try (JsonGenerator json = FACTORY.createGenerator(out)) {
      json.setPrettyPrinter(
          new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n")));
      write(this, json);
      json.writeRaw('\n');
    }
  }

  private static void write(@Nullable Object value, JsonGenerator json) throws IOException {
    if (value instanceof JsonObject object) {
      write(object.fields, json);
    } else if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> field : map.entrySet()) {
        json.writeFieldName(String.valueOf(field.getKey()));
        write(field.getValue(), json);
      }
      json.writeEndObject();
    } else if (value instanceof Collection<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(item, json);
      }
      json.writeEndArray();
    } else if (value instanceof Object[] items) {
      write(Arrays.asList(items), json);
    } else if (value instanceof double[] numbers) {
      write(Doubles.asList(numbers), json);
    } else if (value instanceof Optional<?> optional) {
      write(optional.orElse(null), json);
    } else if (value instanceof OptionalInt count) {
      write(count.isPresent() ? count.getAsInt() : null, json);
    } else if (value instanceof Double number && !Double.isFinite(number)) {
      json.writeNull();
    } else {
      json.writeObject(value);
    }
  }
}
