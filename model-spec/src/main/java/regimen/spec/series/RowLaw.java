package regimen.spec.series;

import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.prior.Distribution;

/** The joint law of a row's observed series, as a product of one conditional law for each. */
public interface RowLaw {

  /** The number of observed series. */
  int size();

  /**
   * The law of one series given those before it in the row, which are the only ones that it reads.
   *
   * @throws regimen.spec.ModelException if the parameters and earlier rows give it no valid law
   */
  Distribution of(int series, double[] row);

  default double logDensity(double[] row) {
    double sum = 0;
    for (int series = 0; series < size(); series++) {
      sum += of(series, row).logDensity(row[series]);
    }
    return sum;
  }

  /** Fills in the observed series. */
  default void draw(double[] row, UniformRandomProvider random) {
    for (int series = 0; series < size(); series++) {
      row[series] = of(series, row).draw(random);
    }
  }

  /** Series that are independent given the earlier rows. */
  static RowLaw independent(Distribution... laws) {
    return new RowLaw() {
      @Override
      public int size() {
        return laws.length;
      }

      @Override
      public Distribution of(int series, double[] row) {
        return laws[series];
      }
    };
  }
}
