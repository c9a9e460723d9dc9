package regimen.data.table;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import regimen.data.DataException;
import regimen.data.FileForm;
import regimen.data.NamedArray;
import regimen.data.cell.Names;
import regimen.data.source.Limits;

/** Reads data in CmdStan's JSON layout: one object of named numbers and rectangular arrays. */
public final class StanJson {
  private static final int MOST_INDICES = 16;
  private static final Pattern OPENING = Pattern.compile("\\uFEFF?\\s*+\\{\\s*+[\"}]");
  private static final Pattern INFINITY = Pattern.compile("(?i)[+-]?inf(?:inity)?");
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .build();

  private final String file;
  private final JsonParser parser;
  private final List<Integer> shape = new ArrayList<>();
  private final DoubleStream.Builder values = DoubleStream.builder();
  private final String name;
  private int indices = -1;

  private StanJson(String file, JsonParser parser) throws IOException {
    this.file = file;
    this.parser = parser;
    name = Names.quote(parser.currentName());
  }

  static boolean matches(byte[] bytes) {
    return OPENING
        .matcher(new String(bytes, 0, Math.min(bytes.length, 1024), StandardCharsets.UTF_8))
        .lookingAt();
  }

  /** The file's entries in order; none if it is not JSON. */
  public static Map<String, NamedArray> arrays(String file, byte[] bytes) {
    Map<String, NamedArray> arrays = new LinkedHashMap<>();
    if (!matches(bytes)) {
      return arrays;
    }
    // A value may take only two bytes of text, and is then held in a few copies of eight.
    Limits.requireRoom(file, 3L * bytes.length, 0, 0);
    try (JsonParser parser = JSON.createParser(bytes)) {
      parser.nextToken();
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        arrays.put(parser.currentName(), new StanJson(file, parser).entry());
      }
      if (parser.nextToken() != null) {
        throw DataException.at(
            file,
            parser.currentLocation().getLineNr(),
            "more follows the JSON object. Put all the data in one.");
      }
    } catch (JsonProcessingException e) {
      String problem =
          e instanceof JsonEOFException ? "it is cut short" : Names.quote(e.getOriginalMessage());
      throw DataException.at(
          file,
          e.getLocation() == null ? 1 : e.getLocation().getLineNr(),
          "this is not valid JSON: " + problem + ".");
    } catch (IOException e) {
      throw DataException.in(file, "this JSON is not valid UTF-8 text.");
    }
    return arrays;
  }

  /** The vectors that are as long as the first one wanted, or else as y, or else as the longest. */
  static Table table(String file, byte[] bytes, FileForm form, List<String> wanted) {
    Map<String, double[]> vectors = new LinkedHashMap<>();
    arrays(file, bytes)
        .forEach(
            (name, array) -> {
              if (array.shape().length == 1 && array.shape()[0] > 0) {
                vectors.put(name, array.values());
              }
            });
    int length =
        Stream.concat(wanted.stream(), Stream.of("y"))
            .flatMap(name -> Stream.ofNullable(vectors.get(name)))
            .findFirst()
            .or(
                () ->
                    vectors.values().stream().max(Comparator.comparingInt(vector -> vector.length)))
            .map(vector -> vector.length)
            .orElse(0);
    vectors.values().removeIf(vector -> vector.length != length);
    Limits.requireRoom(file, bytes.length, length, (long) length * vectors.size());
    List<String> names = List.copyOf(vectors.keySet());
    List<Row> rows =
        IntStream.range(0, length)
            .mapToObj(
                t ->
                    new Row(
                        t + 1, vectors.values().stream().map(vector -> text(vector[t])).toList()))
            .toList();
    return new Table(
        file,
        new Header(names, names.stream().map(List::of).toList()),
        rows,
        Table.JSON,
        form,
        List.of());
  }

  /** Whole numbers lose their point, so that they can be selected and read as dates. */
  private static String text(double value) {
    return value == (long) value ? Long.toString((long) value) : Double.toString(value);
  }

  private NamedArray entry() throws IOException {
    parser.nextToken();
    read(0);
    return new NamedArray(
        shape.stream().mapToInt(Integer::intValue).toArray(), values.build().toArray());
  }

  private void read(int depth) throws IOException {
    if (!parser.isExpectedStartArrayToken()) {
      values.add(number());
      indices = indices < 0 ? depth : indices;
      requireRectangular(indices == depth && depth == shape.size());
      return;
    }
    if (depth == MOST_INDICES) {
      throw error("has more than " + MOST_INDICES + " indices.");
    }
    requireRectangular(indices < 0 || depth < indices);
    if (depth == shape.size()) {
      shape.add(-1);
    }
    int count = 0;
    for (; parser.nextToken() != JsonToken.END_ARRAY; count++) {
      read(depth + 1);
    }
    int before = shape.set(depth, count);
    requireRectangular(before < 0 || before == count);
  }

  private double number() throws IOException {
    String text = parser.getText();
    if (parser.currentToken().isNumeric() && !Double.isNaN(parser.getDoubleValue())) {
      return parser.getDoubleValue();
    }
    if (INFINITY.matcher(text).matches()) {
      return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    throw error(
        "holds "
            + Names.quote(text)
            + ", which is no number. JSON data must be named numbers and arrays of numbers, as for"
            + " CmdStan. Export anything else as CSV.");
  }

  private void requireRectangular(boolean holds) {
    if (!holds) {
      throw error("is ragged. Give each of its rows the same length.");
    }
  }

  private DataException error(String problem) {
    return DataException.at(file, parser.currentLocation().getLineNr(), name + " " + problem);
  }
}
