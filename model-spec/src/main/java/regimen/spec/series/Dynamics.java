package regimen.spec.series;

import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.State;
import regimen.spec.prior.Distribution;
import regimen.spec.prior.Distributions;

/** How a model's rows follow one another. Immutable, and shared by all threads. */
public interface Dynamics {

  Outline outline();

  /**
   * A filter before the first row, presample included, that knows no latent state. It copies what
   * it needs of the parameters, so the state may change afterwards.
   *
   * @param length the most rows that it will absorb, which sets the reach of a long memory
   */
  Filter start(State parameters, int length);

  /**
   * The same, but the rows that the model was bound to take their latent states from a posterior
   * draw. A model whose states hold no latent series has no need to override this.
   */
  default Filter startGiven(State draw, int length) {
    return start(draw, length);
  }

  /** The filter of {@link #startGiven}, after the rows that the model was bound to. */
  default Filter after(State draw, Rows data, int length) {
    Filter filter = startGiven(draw, length);
    for (int t = 0; t < data.size(); t++) {
      filter.advance(data.row(t));
    }
    return filter;
  }

  /** A filter that has absorbed some rows, with their latent states summed out. */
  default Filter filter(State parameters, Rows data, int length, UniformRandomProvider random) {
    Filter filter = start(parameters, length);
    int presample = outline().presample();
    for (int t = 0; t < data.size(); t++) {
      if (t < presample) {
        filter.advance(data.row(t));
      } else {
        filter.observe(data.row(t), random);
      }
    }
    return filter;
  }

  /** The law of an observed series in the presample of a simulation that starts without data. */
  default Distribution presampleLaw(State parameters, int series) {
    return Distributions.fixed(0);
  }
}
