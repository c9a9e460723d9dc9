package regimen.runs;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import regimen.data.Reading;
import regimen.data.Series;
import regimen.data.Transform;
import regimen.data.Units;
import regimen.data.cell.Names;
import regimen.likelihood.Observations;
import regimen.spec.Internal;
import regimen.spec.ModelException;
import regimen.zoo.Recipe;
import regimen.zoo.SeriesKey;

/**
 * What a model takes as y: a column of the file, scaled and then transformed.
 *
 * <p>Models of different columns share one {@link Series}, so that they have the same rows. It
 * holds each of their y beside its own, under a name such as {@code series(ret * 100)}.
 */
@Internal
public record ModelledColumn(String name, double scale, Transform transform) {
  private static final String PREFIX = "series(";

  /** That of a series. */
  public static ModelledColumn of(Series series) {
    return new ModelledColumn(series.name(), series.units().scale(), series.units().transform());
  }

  /** That of a model, when this series is the command's. */
  public static ModelledColumn of(Series series, Recipe recipe) {
    return recipe.series().map(of(series)::under).orElseGet(() -> of(series));
  }

  /** A column in the file's units. */
  public static ModelledColumn asRead(String name) {
    return new ModelledColumn(name, 1, Transform.NONE);
  }

  /** This, with what a model's key says in the place of its own. */
  ModelledColumn under(SeriesKey key) {
    return new ModelledColumn(
        key.column().orElse(name),
        key.scale().orElse(scale),
        key.transform().map(Transform::named).orElse(transform));
  }

  /** Whether it comes from this column, however the name is spelt. */
  public boolean isFrom(String column) {
    return name.equals(column)
        || (!Names.key(name).isEmpty() && Names.key(name).equals(Names.key(column)));
  }

  /** Whether the column can be recovered from its modelled values. */
  public boolean isOneToOne() {
    return transform != Transform.ABS_RETURN && transform != Transform.SQUARED_RETURN;
  }

  /** Whether the two have the same values. */
  public boolean matches(ModelledColumn other) {
    return isFrom(other.name) && scale == other.scale && transform == other.transform;
  }

  /** Such as {@code log-sqrt(rv * 10000)}. */
  @Override
  public String toString() {
    String factor = BigDecimal.valueOf(scale).stripTrailingZeros().toPlainString();
    String scaled = scale == 1 ? name : name + " * " + factor;
    return transform == Transform.NONE ? scaled : transform.word() + "(" + scaled + ")";
  }

  /** The columns of a shared series that hold it. Differences need their levels too. */
  public List<String> heldIn() {
    return transform.differences() ? List.of(holder(), asRead(name).holder()) : List.of(holder());
  }

  /** Whether a column of a shared series holds a model's y or a proxy, or marks their gaps. */
  public static boolean isHolder(String column) {
    return column.startsWith(PREFIX) || column.startsWith("missing(" + PREFIX);
  }

  private String holder() {
    return PREFIX + this + ")";
  }

  /** Lets a reading take the columns that hold it. */
  Reading definedIn(Reading reading) {
    Reading own = reading.defining(holder(), name, scale, transform);
    return transform.differences() ? asRead(name).definedIn(own) : own;
  }

  /**
   * Its values on the rows of a shared series, with that one's regressors.
   *
   * @throws ModelException if the series does not hold them, nor the column to compute them from
   */
  public Series in(Series shared) {
    Series rest = shared.withoutColumns(ModelledColumn::isHolder);
    boolean held = shared.columnNames().containsAll(heldIn());
    if (matches(of(shared))) {
      return rest;
    }
    Units units = new Units(scale, transform, 0);
    double[] values;
    String source;
    if (held) {
      source = holder();
      values = shared.column(source);
      if (transform.differences()) {
        units = spanning(values, shared.column(asRead(name).holder()));
      }
    } else {
      source = sourceIn(shared).orElseThrow(() -> absentFrom(shared));
      values = source.equals(Observations.Y) ? original(shared) : shared.column(source);
      for (int t = 0; t < values.length; t++) {
        values[t] = units.modelled(values[t]);
      }
    }
    String gaps = Series.gapColumn(Observations.Y);
    Series own = rest.withoutColumns(gaps::equals).withValues(name, values).withUnits(units);
    String marks = Series.gapColumn(source);
    return shared.columnNames().contains(marks) ? own.withColumn(gaps, shared.column(marks)) : own;
  }

  /** Makes differences span the dropped rows, so that they add up to the column's level. */
  private Units spanning(double[] differences, double[] levels) {
    Units units = new Units(scale, transform, 0);
    for (int t = 1; t < levels.length; t++) {
      differences[t] = units.modelled(levels[t - 1], levels[t]);
    }
    double before = units.hasOriginal() ? units.original(levels[0], -differences[0]) : 0;
    return new Units(scale, transform, before);
  }

  /** The plain column that it can be computed from; y for the series' own. */
  private Optional<String> sourceIn(Series series) {
    boolean own = isFrom(series.name()) && of(series).isOneToOne();
    return series.columnNames().stream()
        .filter(this::isFrom)
        .findFirst()
        .or(() -> own ? Optional.of(Observations.Y) : Optional.empty())
        .filter(any -> !transform.differences());
  }

  /** A series' values in the units of its file; NaN if its transform lost their signs. */
  public static double[] original(Series series) {
    double[] values = series.values();
    for (int t = 0; t < values.length; t++) {
      double previous = t == 0 ? series.units().before() : values[t - 1];
      values[t] = series.units().original(previous, values[t]);
    }
    return values;
  }

  private ModelException absentFrom(Series series) {
    return new ModelException(
        "%s is needed, but the series is %s. Read the data with ModelData.read."
            .formatted(this, of(series)));
  }
}
