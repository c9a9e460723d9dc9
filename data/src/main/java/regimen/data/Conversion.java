package regimen.data;

import java.util.Optional;
import regimen.data.table.NumberColumn;
import regimen.data.table.Row;

/** Turns a column's cells into values that a model can use: scale, then transform. */
record Conversion(double scale, Transform transform) {
  static final Conversion IDENTITY = new Conversion(1, Transform.NONE);

  Conversion {
    if (scale == 0 || !Double.isFinite(scale)) {
      throw new DataException("--scale is " + scale + ". Give a finite number other than 0.");
    }
  }

  /** A row's value. Only a transform that differences reads the row before it. */
  double apply(NumberColumn column, Row before, Row row) {
    double previous = transform.differences() ? scaled(column, before) : Double.NaN;
    double value = transform.apply(previous, scaled(column, row));
    if (!Double.isFinite(value)) {
      throw fault(column, row, ", which overflows once scaled and transformed. Change the units.");
    }
    return value;
  }

  private double scaled(NumberColumn column, Row row) {
    double x = scale * column.value(row);
    Optional<String> objection = transform.objection(x);
    if (objection.isPresent()) {
      String scaled = scale < 0 ? " and its scale is negative" : "";
      throw fault(column, row, scaled + ", so " + objection.get());
    }
    return x;
  }

  private static DataException fault(NumberColumn column, Row row, String problem) {
    return column.table().error(row, column.name() + " is " + row.cell(column.index()) + problem);
  }
}
