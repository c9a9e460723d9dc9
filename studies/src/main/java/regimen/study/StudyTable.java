package regimen.study;

import com.google.common.collect.ImmutableList;
import java.util.List;
import regimen.runs.io.Cells;

/**
 * A summary of a study, which its folder holds as {@code name.csv}.
 *
 * @param rows cells that are each a String, an Integer or a Double; NaN marks what is undefined
 */
public record StudyTable(String name, List<String> header, List<List<Object>> rows) {
  static List<Object> row(List<String> names, Object... values) {
    return ImmutableList.<Object>builder().addAll(names).add(values).build();
  }

  static String cell(Object value) {
    if (value instanceof Number number) {
      return Double.isNaN(number.doubleValue()) ? "" : Cells.number(number.doubleValue());
    }
    return Cells.text(value.toString());
  }
}
