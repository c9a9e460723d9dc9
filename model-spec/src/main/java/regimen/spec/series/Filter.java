package regimen.spec.series;

import java.util.function.ObjDoubleConsumer;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.ModelException;
import regimen.spec.State;

/**
 * All that is known before the next row, at one value of the parameters. A row holds the
 * {@linkplain Outline#columns() outline's columns}: the observed series, then the inputs. A filter
 * keeps no row that it is given. It and its copies serve one thread.
 *
 * <p>A model without latent states writes {@link #next}, {@link #advance} and {@link #copy}.
 */
public interface Filter {

  /**
   * The law of the next modelled row, with its latent states summed out. Of the row it reads only
   * the inputs that enter without a lag. The law is valid until the filter is next used; a
   * distribution taken from it stays valid.
   */
  RowLaw next(double[] row);

  /** Absorbs a row of the presample, or a modelled row whose latent states are given or drawn. */
  void advance(double[] row);

  /** A filter that goes on from here independently. */
  Filter copy();

  /**
   * Absorbs a modelled row, and returns its log density given the rows before it. After a row
   * without density, the filter is of no further use.
   */
  default double observe(double[] row, UniformRandomProvider random) {
    double logDensity;
    try {
      logDensity = next(row).logDensity(row);
    } catch (ModelException outsideDomain) {
      return Double.NEGATIVE_INFINITY;
    }
    advance(row);
    return logDensity;
  }

  /** Draws the latent states up to the next row, and returns that row's law given them. */
  default RowLaw drawStates(double[] row, UniformRandomProvider random) {
    return next(row);
  }

  /** Draws the latent states and the observed series of a row with given inputs, and absorbs it. */
  default void simulate(double[] row, UniformRandomProvider random) {
    drawStates(row, random).draw(row, random);
    advance(row);
  }

  /** Gives a state the continuous latent series that this filter has simulated since its start. */
  default void storeLatent(State state) {}

  /** Hands over the filters that this one is a mixture of, with weights that sum to one. */
  default void components(ObjDoubleConsumer<Filter> each) {
    each.accept(this, 1);
  }

  /** The regime, from zero, of the row last absorbed, if it was given, drawn or follows a rule. */
  default int regime() {
    return 0;
  }

  /** The regime of a row of the presample, just after the first modelled row was simulated. */
  default int presampleRegime(int row) {
    return regime();
  }

  /** The value of one of the {@linkplain Outline#states() outline's states} in that row. */
  default double state(int index) {
    throw new IndexOutOfBoundsException(index);
  }
}
