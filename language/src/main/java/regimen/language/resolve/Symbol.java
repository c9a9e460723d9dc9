package regimen.language.resolve;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import regimen.language.tree.Variable;

/**
 * What a name means.
 *
 * @param shape its extents; the first of a series is the number of rows
 * @param members its one variable or, for a family of series, one for each further index
 */
record Symbol(String name, List<Integer> shape, boolean isSeries, IntFunction<Variable> members) {
  static Symbol of(Variable variable) {
    List<Integer> shape = Arrays.stream(variable.shape()).boxed().toList();
    return new Symbol(variable.name(), shape, false, member -> variable);
  }

  /** Its variable, or the first of a family. */
  Variable variable() {
    return members.apply(0);
  }

  boolean isFamily() {
    return isSeries && shape.size() > 1;
  }
}
