package regimen.forecast.backtest;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.google.common.collect.Maps;
import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import regimen.data.NamedArray;
import regimen.data.Series;
import regimen.data.Units;
import regimen.forecast.Future;
import regimen.zoo.Recipe;
import regimen.zoo.Zoo;

/** The content of {@code backtest.json}: all that is needed to run a backtest again. */
record BacktestManifest(
    String format,
    int formatVersion,
    BacktestOptions options,
    List<Text> models,
    Map<String, Text> futures,
    Data data) {

  static final ObjectMapper JSON =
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

  /** A model's name and file; or, with no file, the name of a future that is not a model. */
  record Text(String name, String yaml) {
    static Text of(Recipe recipe) {
      return new Text(recipe.name(), recipe.toYaml());
    }

    static Text of(Future future) {
      if (future instanceof Future.Companion companion) {
        return of(companion.recipe());
      }
      String word = future instanceof Future.Held ? "held" : "actual";
      return new Text(future instanceof Future.Returns law ? law.word() : word, "");
    }

    Recipe recipe() {
      return Zoo.parse(yaml, name);
    }

    Future future() {
      return yaml.isEmpty() ? Future.named(name) : new Future.Companion(recipe());
    }
  }

  record Data(
      String column,
      Units units,
      List<String> dates,
      List<Double> y,
      Map<String, List<Double>> others,
      Map<String, NamedArray> arrays) {}

  static BacktestManifest of(BacktestDesign design) {
    Series series = design.series();
    return new BacktestManifest(
        "regimen-backtest",
        BacktestFolder.FORMAT.version(),
        design.options(),
        design.models().stream().map(Text::of).toList(),
        Maps.transformValues(design.futures(), Text::of),
        new Data(
            series.name(),
            series.units(),
            series.labels(),
            Doubles.asList(series.values()),
            Maps.toMap(series.columnNames(), name -> Doubles.asList(series.column(name))),
            series.arrays()));
  }

  BacktestDesign design() {
    Series series =
        Series.of(data.column(), Doubles.toArray(data.y()))
            .withLabels(data.dates())
            .withUnits(data.units())
            .withArrays(data.arrays());
    for (Map.Entry<String, List<Double>> column : data.others().entrySet()) {
      series = series.withColumn(column.getKey(), Doubles.toArray(column.getValue()));
    }
    Map<String, Future> sources = new LinkedHashMap<>(Maps.transformValues(futures, Text::future));
    return new BacktestDesign(series, models.stream().map(Text::recipe).toList(), sources, options);
  }

  byte[] bytes() throws IOException {
    return JSON.writerWithDefaultPrettyPrinter().writeValueAsBytes(this);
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
