package regimen.spec.series;

/** Some rows of a model's data, presample included, in the order of its outline's columns. */
public interface Rows {

  int size();

  /** A fresh copy of a row, counted from zero. */
  double[] row(int t);
}
