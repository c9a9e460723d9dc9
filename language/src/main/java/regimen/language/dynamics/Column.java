package regimen.language.dynamics;

import regimen.language.tree.Variable;

/** A column of a model's rows: a series of the data or, in a model without t, one element. */
public record Column(Variable variable, int cell) {
  public String name() {
    return variable.isSeries() ? variable.name() : variable.elementName(cell);
  }

  /** Its value in a row of the data, counted from zero. */
  public double at(int row) {
    return variable.values()[cell + row];
  }
}
