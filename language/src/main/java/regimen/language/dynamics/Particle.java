package regimen.language.dynamics;

import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.series.Filter;
import regimen.spec.series.RowLaw;

/** A filter that draws latent rows from their laws as it comes to them. It is its own row law. */
interface Particle extends Filter, RowLaw {
  /** Sets the generator of those draws. */
  void drawWith(UniformRandomProvider random);

  /** The number of rows absorbed. */
  int rows();

  @Override
  Particle copy();

  @Override
  default RowLaw next(double[] row) {
    return this;
  }

  @Override
  default RowLaw drawStates(double[] row, UniformRandomProvider random) {
    drawWith(random);
    return this;
  }
}
