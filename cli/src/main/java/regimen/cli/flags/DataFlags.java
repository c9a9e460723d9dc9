package regimen.cli.flags;

import static regimen.cli.shell.UsageException.refuseIf;

import com.beust.jcommander.Parameter;
import com.beust.jcommander.Parameters;
import com.beust.jcommander.ParametersDelegate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import regimen.cli.shell.Flag;
import regimen.cli.shell.Terminal;
import regimen.cli.shell.UsageException;
import regimen.data.DataException;
import regimen.data.FileForm;
import regimen.data.Missing;
import regimen.data.Reading;
import regimen.data.Series;
import regimen.data.Transform;
import regimen.data.Units;
import regimen.runs.ModelData;
import regimen.runs.ModelledColumn;
import regimen.zoo.Recipe;

/** The flags that say how to read a series. */
@Parameters(commandDescription = "Data")
public final class DataFlags {
  @Parameter(
      names = "--column NAME",
      description = "The modelled column. Default: the only numeric one, or else y.")
  private @Nullable String column;

  @Parameter(names = "--scale K", description = "Multiply the column by K, before its transform.")
  private @Nullable Double scale;

  @Parameter(
      names = "--transform T",
      description = "sqrt, log, log-sqrt, diff, log-return, abs-return or squared-return.")
  private @Nullable String transform;

  @Parameter(
      names = "--missing drop|refuse|model",
      description = "Leave out rows that lack a value, stop, or estimate it. Default: drop.")
  private @Nullable String missing;

  @ParametersDelegate private RowFlags rows = new RowFlags();
  private boolean formIsUsed;

  /** Reads the same column as for this series, scaled and transformed alike, unless told not to. */
  public void defaultTo(Series fitted) {
    Units units = fitted.units();
    column = column == null ? fitted.name() : column;
    if (scale == null && units.scale() != 1) {
      scale = units.scale();
    }
    if (transform == null && units.transform() != Transform.NONE) {
      transform = units.transform().word();
    }
  }

  /** Reads the file, if there is one. Without one, these flags are refused, not ignored. */
  public Optional<Series> readIfGiven(Optional<String> file, Recipe recipe, Terminal terminal) {
    boolean used =
        rows.selects()
            || !(formIsUsed || rows.form().equals(FileForm.UNKNOWN))
            || Stream.of(column, scale, transform, missing).anyMatch(Objects::nonNull);
    refuseIf(
        file.isEmpty() && used,
        "Flags such as --column and --transform need a data file. Name one.");
    return file.map(name -> read(name, recipe, terminal));
  }

  /** Reads one model's series with the columns that it needs, and says what was read. */
  public Series read(String file, Recipe recipe, Terminal terminal) {
    Series series =
        read(file, List.of(recipe), reading -> ModelData.read(reading, recipe), terminal);
    ModelledColumn read = ModelledColumn.of(series);
    boolean overridden =
        (column != null && !read.isFrom(column))
            || (scale != null && scale != read.scale())
            || (transform != null && Transform.named(transform) != read.transform());
    if (recipe.series().isPresent() && overridden) {
      terminal.warn(
          "%s has its own series, %s, which wins over the flags.".formatted(recipe.name(), read)
              + " To use --column, --scale and --transform, pass --set series=none.");
    }
    return series;
  }

  /** The same for several models, on the same rows. */
  public Series read(String file, List<Recipe> recipes, Terminal terminal) {
    return read(file, recipes, List.of(), terminal);
  }

  /** The same, with any column against which a backtest scores them. */
  public Series read(String file, List<Recipe> recipes, List<String> proxies, Terminal terminal) {
    Series series =
        read(file, recipes, reading -> ModelData.read(reading, recipes, proxies), terminal);
    for (Recipe recipe : recipes) {
      ModelledColumn own = ModelledColumn.of(series, recipe);
      if (!own.matches(ModelledColumn.of(series))) {
        terminal.say(recipe.name() + " models " + own + ".");
      }
    }
    return series;
  }

  private Series read(
      String file, List<Recipe> recipes, Function<Reading, Series> reader, Terminal terminal) {
    Series series;
    try {
      series = reader.apply(reading(file, terminal));
    } catch (DataException e) {
      String regressor = e.unknownRegressor().orElseThrow(() -> e);
      Recipe asking =
          recipes.stream().filter(r -> r.columns().contains(regressor)).findFirst().orElseThrow();
      throw new UsageException(asking.placeOf(regressor) + ": " + e.getMessage(), e);
    }
    String name = ModelledColumn.of(series).toString();
    List<String> others = series.withoutColumns(ModelledColumn::isHolder).columnNames();
    name += others.isEmpty() ? "" : " with " + String.join(", ", others);
    String source = file.equals("-") ? FileFormFlags.STANDARD_INPUT : file;
    String span = series.label(0) + " to " + series.label(series.size() - 1);
    terminal.say("Read %s from %s: %d rows, %s.".formatted(name, source, series.size(), span));
    series.warnings().forEach(terminal::warn);
    return series;
  }

  /**
   * Another file in the form that these flags give. Its sheet and time column are its own, unless
   * it is alone.
   */
  public Reading otherFile(String file, boolean alone, Terminal terminal) {
    formIsUsed = true;
    return RowFlags.open(file, terminal).form(alone ? rows.form() : rows.form().forOtherFile());
  }

  private Reading reading(String file, Terminal terminal) {
    Reading reading = rows.reading(file, terminal);
    reading = column == null ? reading : reading.column(column);

    reading = scale == null ? reading : reading.scale(scale);
    reading = transform == null ? reading : reading.transform(Transform.named(transform));
    if (missing != null) {
      reading =
          reading.missing(
              Flag.choice(
                  "--missing", missing, List.of(Missing.DROP, Missing.REFUSE, Missing.MODEL)));
    }
    return reading;
  }
}
